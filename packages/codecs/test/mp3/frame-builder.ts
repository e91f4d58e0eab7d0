// Writes legal Layer III frames with random content, to reach the parts of the standard that no common encoder uses.

import { BAND_EDGES, MPEG1_PARTITIONS, MPEG2_PARTITIONS, SLEN1, SLEN2 } from '@sampled/toolkit/mpeg';
import { LINBITS, PAIR_CODE_WORDS, QUADRUPLE_CODE_WORDS } from '../../src/mpeg/layer3/huffman-tables.js';
import { concat, seededRandom } from './support.js';

export const SAMPLE_RATES = [44100, 48000, 32000, 22050, 24000, 16000, 11025, 12000, 8000];
export const TABLES = [...LINBITS.keys()].filter((table) => ![0, 4, 14].includes(table));

const field = (value: number, bitCount: number) => (bitCount ? value.toString(2).padStart(bitCount, '0') : '');
const wordsOf = (text: string) => text.trim().split(/\s+/);
const pairWords = LINBITS.map((_, table) => wordsOf(PAIR_CODE_WORDS[table < 16 ? table : table & ~7] ?? ''));
const toBytes = (bits: string) => (bits.match(/.{1,8}/g) ?? []).map((byte) => parseInt(byte.padEnd(8, '0'), 2));

export interface StreamOptions {
  sampleRate?: number;
  frameCount?: number;
  seed?: number;
  mode?: 'mono' | 'stereo' | 'mid/side' | 'intensity' | 'intensity and mid/side';
  mixedBlocks?: boolean;
  /** Use this table alone, and go through its code words in order. */
  table?: number;
  /** Give every band of the right channel the highest position that its bits can hold. */
  illegalPositions?: boolean;
}

/** The frames of a stream at its highest bit rate. Each holds its own main data. */
export function buildFrames(options: StreamOptions = {}) {
  const { sampleRate = 44100, frameCount = 12, seed = 1, mode = 'stereo', mixedBlocks = false } = options;
  const random = seededRandom(seed);
  const rateIndex = SAMPLE_RATES.indexOf(sampleRate);
  const isMpeg1 = rateIndex < 3;
  const channels = mode === 'mono' ? 1 : 2;
  const modeExtension = (mode.includes('mid/side') ? 2 : 0) + (mode.includes('intensity') ? 1 : 0);
  const frameLength = Math.floor((isMpeg1 ? 144 * 320_000 : 72 * 160_000) / sampleRate);
  const bitBudget = Math.min(4000, Math.floor(((frameLength - 36) * 8) / channels / (isMpeg1 ? 2 : 1)));
  const edges = BAND_EDGES[sampleRate];
  let nextWord = 0;

  function scaleFactorLayout(holdsPositions: boolean) {
    if (isMpeg1) {
      const compress = random(16);
      const slen = [SLEN1[compress], SLEN1[compress], SLEN2[compress], SLEN2[compress]];
      return { compress: field(compress, 4), slen, partitions: MPEG1_PARTITIONS };
    }
    const range = random(3) + (holdsPositions ? 3 : 0);
    // prettier-ignore
    const limits = [[5, 5, 4, 4], [5, 5, 4, 1], [4, 3, 1, 1], [5, 5, 5, 1], [4, 4, 4, 1], [4, 3, 1, 1]][range];
    const slen = limits.map((limit) => (options.illegalPositions && limit > 1 ? 1 + random(limit - 1) : random(limit)));
    const [a, b, c, d] = slen;
    const value = [
      (a * 5 + b) * 16 + c * 4 + d,
      400 + (a * 5 + b) * 4 + c,
      500 + a * 3 + b,
      a * 36 + b * 6 + c,
      180 + a * 16 + b * 4 + c,
      244 + a * 3 + b,
    ][range];
    return {
      compress: field(holdsPositions ? 2 * value + random(2) : value, 9),
      slen,
      partitions: MPEG2_PARTITIONS[range],
    };
  }

  function granule(blockType: number, holdsPositions: boolean, scfsi: number) {
    const isMixed = mixedBlocks && blockType === 2;
    const { compress, slen, partitions } = scaleFactorLayout(holdsPositions);
    let data = '';
    partitions[blockType !== 2 ? 0 : isMixed ? 2 : 1].forEach((count, partition) => {
      const highest = 2 ** slen[partition] - 1;
      // ffmpeg doesn't know MPEG 2's illegal positions, so they come only on request.
      const limit = holdsPositions && !isMpeg1 ? highest : highest + 1;
      if (scfsi & (8 >> partition)) return;
      for (let i = 0; i < count; i++) {
        data += field(holdsPositions && options.illegalPositions ? highest : random(limit), slen[partition]);
      }
    });

    const tables = [0, 1, 2].map(() => options.table ?? TABLES[random(random(2) ? 9 : TABLES.length)]);
    const counts = [random(12), random(8)];
    const ends = blockType
      ? [blockType === 2 ? 3 * edges.short[3] : edges.long[8], 576]
      : [edges.long[counts[0] + 1], edges.long[counts[0] + counts[1] + 2]];
    const lastLine = holdsPositions ? random(3) * random(100) : 576;
    const bigValuesEnd = options.table ? 576 : random(lastLine);
    let line = 0;
    let largest = 1;
    for (; line + 2 <= bigValuesEnd && data.length + 47 < bitBudget * 0.8; line += 2) {
      const table = tables[line < ends[0] ? 0 : line < ends[1] ? 1 : 2];
      const words = pairWords[table];
      const index = options.table ? nextWord++ % words.length : random(words.length);
      data += words[index];
      for (const value of [Math.floor(index / Math.sqrt(words.length)), index % Math.sqrt(words.length)]) {
        const extra = value === 15 ? random(2 ** LINBITS[table]) : 0;
        data += field(extra, value === 15 ? LINBITS[table] : 0) + (value ? random(2) : '');
        largest = Math.max(largest, value + extra);
      }
    }
    const bigValues = line / 2;
    const count1Table = random(2);
    const quadrupleWords = wordsOf(QUADRUPLE_CODE_WORDS[count1Table]);
    for (; line + 4 <= lastLine && data.length + 10 < bitBudget; line += 4) {
      const index = random(16);
      data += quadrupleWords[index] + field(index, 4).replace(/./g, (bit) => (bit === '1' ? `${random(2)}` : ''));
    }

    const gain = Math.round(196 - (16 / 3) * Math.log2(largest));
    const start = field(data.length, 12) + field(bigValues, 9) + field(gain, 8) + compress;
    const blocks = blockType
      ? `1${field(blockType, 2)}${+isMixed}${field(tables[0], 5)}${field(tables[1], 5)}${field(random(512) & 0o333, 9)}`
      : `0${tables.map((table) => field(table, 5)).join('')}${field(counts[0], 4)}${field(counts[1], 3)}`;
    const scalefacScale = holdsPositions ? 0 : random(2);
    return { side: `${start}${blocks}${isMpeg1 ? random(2) : ''}${scalefacScale}${count1Table}`, data };
  }

  const blockTypes = [0, 0, 1, 2, 2, 3, 0];
  let granuleIndex = 0;
  return Array.from({ length: frameCount }, () => {
    const version = ['11', '10', '00'][Math.floor(rateIndex / 3)];
    const modeBits = channels === 1 ? '11' : modeExtension ? '01' : '00';
    const header = `11111111111${version}0111110${field(rateIndex % 3, 2)}00${modeBits}${field(modeExtension, 2)}0000`;
    const types = Array.from({ length: isMpeg1 ? 2 : 1 }, () => blockTypes[granuleIndex++ % blockTypes.length]);
    const canShare = isMpeg1 && !types.includes(2) && !(modeExtension & 1);
    const scfsi = Array.from({ length: channels }, () => (canShare ? random(16) : 0));
    const granules = types.flatMap((type, index) =>
      scfsi.map((shared, channel) => granule(type, channel === 1 && (modeExtension & 1) === 1, index ? shared : 0)),
    );
    const start = isMpeg1
      ? field(0, channels === 1 ? 14 : 12) + scfsi.map((shared) => field(shared, 4)).join('')
      : field(0, 8 + channels);
    const bits = header + start + granules.map(({ side }) => side).join('') + granules.map(({ data }) => data).join('');
    return Uint8Array.from(toBytes(bits.padEnd(8 * frameLength, '0')));
  });
}

export function buildStream(options: StreamOptions = {}) {
  return concat(...buildFrames(options));
}

/**
 * MPEG 1 intensity stereo at 44.1 kHz, in which each channel has one quadruple of lines that aren't zero, or none for
 * -1. Every scale factor of the right channel is 1.
 */
export function sparseIntensityStream(leftLine: number, rightLine: number) {
  const quadruples = (line: number) => (line < 0 ? '' : `${'1111'.repeat(line / 4)}00000000`);
  const channels = [
    { compress: 0, data: quadruples(leftLine) },
    { compress: 5, data: '1'.repeat(21) + quadruples(rightLine) },
  ];
  const usesTableB = field(1, 26);
  const side = channels.map(
    ({ compress, data }) => field(data.length, 12) + field(190, 17) + field(compress, 4) + usesTableB,
  );
  const granule = channels.map(({ data }) => data).join('');
  const bits = field(0xfffbe050, 32) + field(0, 20) + side.join('').repeat(2) + granule.repeat(2);
  return concat(...Array(6).fill(toBytes(bits.padEnd(8 * 1044, '0'))));
}

/** A first frame for a stream from `buildFrames` in MPEG 1 stereo, with a Xing, Info or VBRI header. */
export function vbrFrame(kind: string, frames: Uint8Array[], gap?: { delay: number; padding: number }) {
  const frame = Buffer.alloc(frames[0].length);
  const byteCount = (frames.length + 1) * frame.length;
  frame.set(frames[0].subarray(0, 4));
  frame.write(kind, 36);
  if (kind === 'VBRI') {
    frame.writeUInt16BE(1, 40);
    frame.writeUInt32BE(byteCount, 46);
    frame.writeUInt32BE(frames.length, 50);
  } else {
    [3, frames.length, byteCount].forEach((value, index) => frame.writeUInt32BE(value, 40 + 4 * index));
    if (gap) frame.write('LAME3.100', 52);
    if (gap) frame.writeUIntBE(gap.delay * 4096 + gap.padding, 73, 3);
  }
  return new Uint8Array(frame);
}
