import type { AudioFormat } from '../format/audio-format.js';
import type { Bytes } from '../lang/bytes.js';
import { IllegalArgumentException } from '../lang/exceptions.js';
import { layoutOf, type SampleLayout } from './sample-layout.js';
import { type Loop, loopsFor, type Samples } from './sample-loops.js';

/**
 * Converts the stored samples of one format to numbers from -1 to 1, and back. {@link createSampleCodec} makes one.
 *
 * Channels stay interleaved, and counts are in samples, not frames. Use a `Float64Array` if 32-bit integers or 64-bit
 * floats must stay exact.
 */
export interface SampleCodec {
  /** The number of bytes that one sample takes up. */
  readonly bytesPerSample: number;
  /**
   * Converts `sampleCount` samples from bytes to numbers. An integer sample is divided by 2^(bits-1).
   * @throws IllegalArgumentException if either range lies outside its array.
   */
  decode(bytes: Bytes, byteOffset: number, samples: Samples, sampleOffset: number, sampleCount: number): void;
  /**
   * Converts `sampleCount` samples from numbers to bytes. For an integer format, each value is rounded to the nearest
   * step and clamped, and NaN becomes 0. For a float format, each value is stored as it is.
   * @throws IllegalArgumentException if either range lies outside its array.
   */
  encode(samples: Samples, sampleOffset: number, bytes: Bytes, byteOffset: number, sampleCount: number): void;
}

/**
 * Creates a codec that converts between numbers and the bytes of a PCM, float or G.711 format.
 *
 * A sample takes up the frame size divided by the number of channels. If it has fewer bits than those bytes can hold,
 * it is stored in the most significant bits. The codec's methods allocate nothing for a buffer that they have been
 * given before, so you can call them in an audio callback.
 * @throws IllegalArgumentException if {@link isSampleFormat} returns false for the format.
 *
 * @example
 * ```ts
 * import { AudioFormat, createSampleCodec } from 'sampled';
 *
 * const codec = createSampleCodec(new AudioFormat(44_100, 16, 1, true, true));
 * const samples = new Float32Array(2);
 * codec.decode(Uint8Array.of(0x40, 0x00, 0x80, 0x00), 0, samples, 0, 2);
 * console.log(Array.from(samples)); // [ 0.5, -1 ]
 * ```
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
