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
  const sourceView = new DataView(source.buffer);
  const sourceFloats = new Float32Array(source.buffer);
  const targetShorts = new Int16Array(target.buffer);
  const targetWords = new Int32Array(target.buffer);
  const targetFloats = new Float32Array(target.buffer);
  const round = quantize;
  // Adding 1.5 * 2^37 leaves a double no bits below 2^-15, so its low word is the sample, scaled and rounded.
  const rounder = 206158430208;
  const doubles = new Float64Array(new ArrayBuffer(32));
  const doubleWords = new Int32Array(doubles.buffer);
  const fits = (sample: number): boolean => Math.abs(sample) < 0.99998;

  const swapPair = (pair: number): number => ((pair & 0xff00ff) << 8) | ((pair >> 8) & 0xff00ff);
  // These two round to nearest with ties to even, as `quantize` does.
  const averagePair = (pair: number): number => {
    const sum = ((pair << 16) >> 16) + (pair >> 16);
    return (sum + ((sum >> 1) & 1)) >> 1;
  };
  const dropLowByte = (word: number): number => {
    const rounded = ((word >> 8) + 0x7f + ((word >> 16) & 1)) >> 8;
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
        const a = sourceFloats[i];
        const b = sourceFloats[i + 1];
        const c = sourceFloats[i + 2];
        const d = sourceFloats[i + 3];
        if (fits(a) && fits(b) && fits(c) && fits(d)) {
          doubles[0] = a + rounder;
          doubles[1] = b + rounder;
          doubles[2] = c + rounder;
          doubles[3] = d + rounder;
          targetShorts[i] = doubleWords[0];
          targetShorts[i + 1] = doubleWords[2];
          targetShorts[i + 2] = doubleWords[4];
          targetShorts[i + 3] = doubleWords[6];
        } else {
          for (let j = i; j < i + 4; j++) targetShorts[j] = round(sourceFloats[j], 0x8000);
        }
      }
    },
    int24ToInt16(count) {
      // Each sample is read as the top of a word, but for the first, which has no byte before it.
      for (let next = 0, from = 0; next < count; next += 8, from = (from + 24) | 0) {
        const i = next & 0x7fff;
        const at = from & 0x1ffff;
        targetShorts[i] = dropLowByte(sourceView.getInt32(at, true) << 8);
        targetShorts[i + 1] = dropLowByte(sourceView.getInt32(at + 2, true));
        targetShorts[i + 2] = dropLowByte(sourceView.getInt32(at + 5, true));
        targetShorts[i + 3] = dropLowByte(sourceView.getInt32(at + 8, true));
        targetShorts[i + 4] = dropLowByte(sourceView.getInt32(at + 11, true));
        targetShorts[i + 5] = dropLowByte(sourceView.getInt32(at + 14, true));
        targetShorts[i + 6] = dropLowByte(sourceView.getInt32(at + 17, true));
        targetShorts[i + 7] = dropLowByte(sourceView.getInt32(at + 20, true));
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
