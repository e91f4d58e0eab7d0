import type { AudioFormat } from '../format/audio-format.js';
import type { Bytes } from '../io/bytes.js';
import { IllegalArgumentException } from '../io/exceptions.js';
import { g711Tables } from './g711.js';
import { quantize } from './quantize.js';
import { layoutOf, type SampleLayout } from './sample-layout.js';

type Samples = Float32Array | Float64Array;

/**
 * Turns the stored samples of one format into numbers from -1 to 1, and back. Channels stay interleaved, and counts
 * are samples, not frames. Only a `Float64Array` holds 32-bit integers and 64-bit floats exactly.
 */
export interface SampleCodec {
  /** The bytes that one sample takes up. */
  readonly bytesPerSample: number;
  /**
   * Reads `sampleCount` samples. An integer is divided by 2^(bits-1).
   * @throws IllegalArgumentException if either range lies outside its array.
   */
  decode(bytes: Bytes, byteOffset: number, samples: Samples, sampleOffset: number, sampleCount: number): void;
  /**
   * Writes `sampleCount` samples. An integer is rounded to nearest and clamped, and NaN gives 0. A float is stored as
   * it is.
   * @throws IllegalArgumentException if either range lies outside its array.
   */
  encode(samples: Samples, sampleOffset: number, bytes: Bytes, byteOffset: number, sampleCount: number): void;
}

/** Moves `samples[i]` up to `samples[end]` from or to the bytes that start at `at`. */
type Loop = (view: DataView, at: number, samples: Samples, i: number, end: number) => void;
type Loops = [decode: Loop, encode: Loop];

/**
 * The codec for a PCM, float or G.711 format. Samples narrower than their slot (frame size / channels) lie at its top.
 * Its methods allocate nothing once they have seen a buffer, so they are fit for an audio callback.
 * @throws IllegalArgumentException unless {@link isSampleFormat} is true of the format.
 */
export function createSampleCodec(format: AudioFormat): SampleCodec {
  const layout = layoutOf(format);
  if (typeof layout === 'string') throw new IllegalArgumentException(`No sample codec for ${format}: ${layout}`);
  return codecFor(layout);
}

export function codecFor(layout: SampleLayout): SampleCodec {
  const { encoding, bytesPerSample } = layout;
  const [decode, encode] =
    encoding === 'ULAW' || encoding === 'ALAW'
      ? g711Loops(encoding)
      : encoding === 'PCM_FLOAT'
        ? floatLoops(layout)
        : integerLoops(layout);

  function run(loop: Loop, bytes: Bytes, byteOffset: number, samples: Samples, offset: number, count: number): void {
    checkRange(byteOffset, count * bytesPerSample, bytes.length, 'bytes');
    checkRange(offset, count, samples.length, 'samples');
    if (count > 0) loop(viewOf(bytes), byteOffset, samples, offset, offset + count);
  }

  return {
    bytesPerSample,
    decode: (bytes, byteOffset, samples, offset, count) => run(decode, bytes, byteOffset, samples, offset, count),
    encode: (samples, offset, bytes, byteOffset, count) => run(encode, bytes, byteOffset, samples, offset, count),
  };
}

function checkRange(offset: number, count: number, length: number, unit: string): void {
  if (Number.isInteger(offset) && Number.isInteger(count) && offset >= 0 && count >= 0 && offset + count <= length) {
    return;
  }
  throw new IllegalArgumentException(`${count} ${unit} at offset ${offset} do not fit an array of ${length}`);
}

const views = new WeakMap<Bytes, DataView>();

function viewOf(bytes: Bytes): DataView {
  let view = views.get(bytes);
  if (view?.byteLength !== bytes.length) {
    views.set(bytes, (view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length)));
  }
  return view;
}

function g711Loops(law: 'ULAW' | 'ALAW'): Loops {
  const tables = g711Tables(law);
  return [
    (view, at, samples, i, end) => {
      const expanded = tables.samples;
      for (; i < end; i++, at++) samples[i] = expanded[view.getUint8(at)] / 0x8000;
    },
    (view, at, samples, i, end) => {
      const codes = tables.codes;
      for (; i < end; i++, at++) view.setUint8(at, codes[quantize(samples[i], 0x8000) & 0xffff]);
    },
  ];
}

function floatLoops({ bits, bigEndian }: SampleLayout): Loops {
  return [
    (view, at, samples, i, end) => {
      const little = !bigEndian;
      if (bits === 32) for (; i < end; i++, at += 4) samples[i] = view.getFloat32(at, little);
      else for (; i < end; i++, at += 8) samples[i] = view.getFloat64(at, little);
    },
    (view, at, samples, i, end) => {
      const little = !bigEndian;
      if (bits === 32) for (; i < end; i++, at += 4) view.setFloat32(at, samples[i], little);
      else for (; i < end; i++, at += 8) view.setFloat64(at, samples[i], little);
    },
  ];
}

/** Every integer passes through the top of a 32-bit word, where signed and unsigned differ by one flipped bit. */
function integerLoops({ encoding, bits, bytesPerSample, bigEndian }: SampleLayout): Loops {
  const signFlip = encoding === 'PCM_UNSIGNED' ? 1 << 31 : 0;
  const fullScale = 2 ** (bits - 1);
  // Where a 3-byte slot has its upper two bytes, and its lowest one.
  const [upperAt, lowestAt] = bigEndian ? [0, 2] : [1, 0];
  return [
    (view, at, samples, i, end) => {
      const little = !bigEndian;
      const flip = signFlip | 0;
      const unit = 1 / 0x80000000;
      if (bytesPerSample === 1) {
        for (; i < end; i++, at++) samples[i] = ((view.getInt8(at) << 24) ^ flip) * unit;
      } else if (bytesPerSample === 2) {
        for (; i < end; i++, at += 2) samples[i] = ((view.getInt16(at, little) << 16) ^ flip) * unit;
      } else if (bytesPerSample === 3) {
        for (; i < end; i++, at += 3) {
          const word = (view.getInt16(at + upperAt, little) << 16) | (view.getUint8(at + lowestAt) << 8);
          samples[i] = (word ^ flip) * unit;
        }
      } else {
        for (; i < end; i++, at += 4) samples[i] = (view.getInt32(at, little) ^ flip) * unit;
      }
    },
    (view, at, samples, i, end) => {
      const little = !bigEndian;
      const flip = signFlip | 0;
      const scale = +fullScale;
      const shift = 32 - bits;
      if (bytesPerSample === 1) {
        for (; i < end; i++, at++) view.setInt8(at, ((quantize(samples[i], scale) << shift) ^ flip) >> 24);
      } else if (bytesPerSample === 2) {
        for (; i < end; i++, at += 2) view.setInt16(at, ((quantize(samples[i], scale) << shift) ^ flip) >> 16, little);
      } else if (bytesPerSample === 3) {
        for (; i < end; i++, at += 3) {
          const word = (quantize(samples[i], scale) << shift) ^ flip;
          view.setInt16(at + upperAt, word >> 16, little);
          view.setInt8(at + lowestAt, word >> 8);
        }
      } else {
        for (; i < end; i++, at += 4) view.setInt32(at, (quantize(samples[i], scale) << shift) ^ flip, little);
      }
    },
  ];
}
