import type { AudioFormat } from '../format/audio-format.js';
import type { Bytes } from '../lang/bytes.js';
import { IllegalArgumentException } from '../lang/exceptions.js';
import { layoutOf, type SampleLayout } from './sample-layout.js';
import { type Loop, loopsFor, type Samples } from './sample-loops.js';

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
  const { bytesPerSample } = layout;
  const [decode, encode] = loopsFor(layout);

  function run(loop: Loop, bytes: Bytes, byteOffset: number, samples: Samples, offset: number, count: number): void {
    checkRange(byteOffset, count * bytesPerSample, bytes.length, 'bytes');
    checkRange(offset, count, samples.length, 'samples');
    if (count > 0) loop(viewOf(bytes), byteOffset, samples, offset, offset + count, layout);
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
