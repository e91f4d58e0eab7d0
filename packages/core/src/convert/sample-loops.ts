import { g711Tables } from './g711.js';
import { quantize } from './quantize.js';
import type { SampleLayout } from './sample-layout.js';

export type Samples = Float32Array | Float64Array;

/** Moves `samples[first]` up to `samples[end]` from or to the bytes. `| 0` keeps a counter in a register. */
export type Loop = (
  view: DataView,
  byteOffset: number,
  samples: Samples,
  first: number,
  end: number,
  layout: SampleLayout,
) => void;

export function loopsFor({ encoding }: SampleLayout): [decode: Loop, encode: Loop] {
  if (encoding === 'PCM_FLOAT') return [decodeFloats, encodeFloats];
  if (encoding === 'PCM_SIGNED' || encoding === 'PCM_UNSIGNED') return [decodeIntegers, encodeIntegers];
  const { samples: expanded, codes } = g711Tables(encoding);
  return [
    (view, at, samples, i, end) => {
      for (; i < end; i++, at++) samples[i] = expanded[view.getUint8(at)] / 0x8000;
    },
    (view, at, samples, i, end) => {
      for (; i < end; i++, at++) view.setUint8(at, codes[quantize(samples[i], 0x8000) & 0xffff]);
    },
  ];
}

const decodeFloats: Loop = (view, byteOffset, samples, first, end, { bits, bigEndian }) => {
  let i = first | 0;
  let at = byteOffset | 0;
  const little = !bigEndian;
  if (bits === 32) for (; i < end; i++, at += 4) samples[i] = view.getFloat32(at, little);
  else for (; i < end; i++, at += 8) samples[i] = view.getFloat64(at, little);
};

let hostIsLittleEndian: boolean | undefined;
const isHostLittleEndian = (): boolean => (hostIsLittleEndian ??= new Uint8Array(Uint16Array.of(1).buffer)[0] === 1);

const encodeFloats: Loop = (view, byteOffset, samples, first, end, { bits, bigEndian }) => {
  let i = first | 0;
  let at = byteOffset | 0;
  const little = !bigEndian;
  if (bits === 32 && samples instanceof Float32Array && end - i >= 64 && little === isHostLittleEndian()) {
    const stored = new Uint8Array(samples.buffer, samples.byteOffset + 4 * i, 4 * (end - i));
    new Uint8Array(view.buffer, view.byteOffset, view.byteLength).set(stored, at);
  } else if (bits === 32) for (; i < end; i++, at += 4) view.setFloat32(at, samples[i], little);
  else for (; i < end; i++, at += 8) view.setFloat64(at, samples[i], little);
};

// Every integer passes through the top of a 32-bit word, where signed and unsigned differ by one flipped bit.

const decodeIntegers: Loop = (view, byteOffset, samples, first, end, { encoding, bytesPerSample, bigEndian }) => {
  let i = first | 0;
  let at = byteOffset | 0;
  const little = !bigEndian;
  const flip = Number(encoding === 'PCM_UNSIGNED') << 31;
  const unit = 1 / 0x80000000;
  if (bytesPerSample === 1) {
    for (; i < end; i++, at++) samples[i] = ((view.getInt8(at) << 24) ^ flip) * unit;
  } else if (bytesPerSample === 2) {
    for (; i < end; i++, at += 2) samples[i] = ((view.getInt16(at, little) << 16) ^ flip) * unit;
  } else if (bytesPerSample === 3) {
    const upperAt = little ? 1 : 0;
    const lowestAt = little ? 0 : 2;
    for (; i < end; i++, at += 3) {
      const word = (view.getInt16(at + upperAt, little) << 16) | (view.getUint8(at + lowestAt) << 8);
      samples[i] = (word ^ flip) * unit;
    }
  } else {
    for (; i < end; i++, at += 4) samples[i] = (view.getInt32(at, little) ^ flip) * unit;
  }
};

const encodeIntegers: Loop = (view, byteOffset, samples, first, end, { encoding, bits, bytesPerSample, bigEndian }) => {
  let i = first | 0;
  let at = byteOffset | 0;
  const little = !bigEndian;
  const flip = Number(encoding === 'PCM_UNSIGNED') << 31;
  const scale = 2 ** (bits - 1);
  const shift = 32 - bits;
  if (bytesPerSample === 1) {
    for (; i < end; i++, at++) view.setInt8(at, ((quantize(samples[i], scale) << shift) ^ flip) >> 24);
  } else if (bytesPerSample === 2) {
    for (; i < end; i++, at += 2) view.setInt16(at, ((quantize(samples[i], scale) << shift) ^ flip) >> 16, little);
  } else if (bytesPerSample === 3) {
    const upperAt = little ? 1 : 0;
    const lowestAt = little ? 0 : 2;
    for (; i < end; i++, at += 3) {
      const word = (quantize(samples[i], scale) << shift) ^ flip;
      view.setInt16(at + upperAt, word >> 16, little);
      view.setInt8(at + lowestAt, word >> 8);
    }
  } else {
    for (; i < end; i++, at += 4) view.setInt32(at, (quantize(samples[i], scale) << shift) ^ flip, little);
  }
};
