import type { G711Tables } from '../g711.js';
import { quantize } from '../quantize.js';

/** The most samples to handle at once: few enough to stay in the processor's cache. The masks below follow it. */
export const BLOCK_SAMPLES = 0x8000;

type PcmLoopName = 'swap16' | 'int16ToFloat' | 'floatToInt16' | 'int24ToInt16' | 'stereoToMono16' | 'monoToStereo16';

export type WordLoops = Record<'source' | 'target', Int8Array> &
  Record<PcmLoopName, (count: number) => void> &
  Record<'compress' | 'expand', (count: number, law: G711Tables) => void>;

/**
 * Loops from a fixed source buffer to a fixed target buffer, for little-endian samples. Each writes `count` samples,
 * and up to seven more. Call this once: see README.md in this folder.
 */
export function createWordLoops(): WordLoops {
  const source = new Int8Array(4 * BLOCK_SAMPLES + 64);
  const target = new Int8Array(4 * BLOCK_SAMPLES + 64);
  const sourceShorts = new Int16Array(source.buffer);
  const sourceWords = new Int32Array(source.buffer);
  const sourceFloats = new Float32Array(source.buffer);
  const targetShorts = new Int16Array(target.buffer);
  const targetWords = new Int32Array(target.buffer);
  const targetFloats = new Float32Array(target.buffer);
  const round = quantize;

  const swapPair = (pair: number): number => ((pair & 0xff00ff) << 8) | ((pair >> 8) & 0xff00ff);
  // These two round to nearest with ties to even, as `quantize` does.
  const averagePair = (pair: number): number => {
    const sum = ((pair << 16) >> 16) + (pair >> 16);
    return (sum + ((sum >> 1) & 1)) >> 1;
  };
  const dropLowByte = (sample: number): number => {
    const rounded = (sample + 0x7f + ((sample >> 8) & 1)) >> 8;
    return rounded > 0x7fff ? 0x7fff : rounded;
  };

  return {
    source,
    target,
    swap16(count) {
      for (let next = 0; 2 * next < count; next += 4) {
        const i = next & 0x3fff;
        targetWords[i] = swapPair(sourceWords[i]);
        targetWords[i + 1] = swapPair(sourceWords[i + 1]);
        targetWords[i + 2] = swapPair(sourceWords[i + 2]);
        targetWords[i + 3] = swapPair(sourceWords[i + 3]);
      }
    },
    int16ToFloat(count) {
      for (let next = 0; next < count; next += 8) {
        const i = next & 0x7fff;
        targetFloats[i] = sourceShorts[i] * (1 / 0x8000);
        targetFloats[i + 1] = sourceShorts[i + 1] * (1 / 0x8000);
        targetFloats[i + 2] = sourceShorts[i + 2] * (1 / 0x8000);
        targetFloats[i + 3] = sourceShorts[i + 3] * (1 / 0x8000);
        targetFloats[i + 4] = sourceShorts[i + 4] * (1 / 0x8000);
        targetFloats[i + 5] = sourceShorts[i + 5] * (1 / 0x8000);
        targetFloats[i + 6] = sourceShorts[i + 6] * (1 / 0x8000);
        targetFloats[i + 7] = sourceShorts[i + 7] * (1 / 0x8000);
      }
    },
    floatToInt16(count) {
      for (let next = 0; next < count; next += 4) {
        const i = next & 0x7fff;
        targetShorts[i] = round(sourceFloats[i], 0x8000);
        targetShorts[i + 1] = round(sourceFloats[i + 1], 0x8000);
        targetShorts[i + 2] = round(sourceFloats[i + 2], 0x8000);
        targetShorts[i + 3] = round(sourceFloats[i + 3], 0x8000);
      }
    },
    int24ToInt16(count) {
      // Four samples are three words.
      for (let next = 0; next < count; next += 4) {
        const i = next & 0x7fff;
        const at = 3 * (i >> 2);
        const a = sourceWords[at];
        const b = sourceWords[at + 1];
        const c = sourceWords[at + 2];
        targetShorts[i] = dropLowByte((a << 8) >> 8);
        targetShorts[i + 1] = dropLowByte(((b << 16) >> 8) | (a >>> 24));
        targetShorts[i + 2] = dropLowByte(((c << 24) >> 8) | (b >>> 16));
        targetShorts[i + 3] = dropLowByte(c >> 8);
      }
    },
    stereoToMono16(count) {
      for (let next = 0; next < count; next += 4) {
        const i = next & 0x3fff;
        targetShorts[i] = averagePair(sourceWords[i]);
        targetShorts[i + 1] = averagePair(sourceWords[i + 1]);
        targetShorts[i + 2] = averagePair(sourceWords[i + 2]);
        targetShorts[i + 3] = averagePair(sourceWords[i + 3]);
      }
    },
    monoToStereo16(count) {
      for (let next = 0; 2 * next < count; next += 2) {
        const i = next & 0x3fff;
        targetWords[i] = Math.imul(sourceShorts[i] & 0xffff, 0x10001);
        targetWords[i + 1] = Math.imul(sourceShorts[i + 1] & 0xffff, 0x10001);
      }
    },
    compress(count, { codes }) {
      for (let next = 0; 4 * next < count; next++) {
        const i = next & 0x1fff;
        const a = sourceWords[2 * i];
        const b = sourceWords[2 * i + 1];
        targetWords[i] =
          codes[a & 0xffff] | (codes[a >>> 16] << 8) | (codes[b & 0xffff] << 16) | (codes[b >>> 16] << 24);
      }
    },
    expand(count, { samples }) {
      const pairs = pairsFor(samples);
      for (let next = 0; 2 * next < count; next += 4) {
        const i = next & 0x3fff;
        targetWords[i] = pairs[sourceShorts[i] & 0xffff];
        targetWords[i + 1] = pairs[sourceShorts[i + 1] & 0xffff];
        targetWords[i + 2] = pairs[sourceShorts[i + 2] & 0xffff];
        targetWords[i + 3] = pairs[sourceShorts[i + 3] & 0xffff];
      }
    },
  };
}

const pairTables = new Map<Int16Array, Int32Array>();

/** The two samples for every two G.711 codes, which halves the look-ups. */
function pairsFor(samples: Int16Array): Int32Array {
  let pairs = pairTables.get(samples);
  if (!pairs) {
    pairs = new Int32Array(0x10000);
    for (let codes = 0; codes < 0x10000; codes++)
      pairs[codes] = (samples[codes & 0xff] & 0xffff) | (samples[codes >> 8] << 16);
    pairTables.set(samples, pairs);
  }
  return pairs;
}
