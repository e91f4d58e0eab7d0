import fc from 'fast-check';
import {
  AudioFormat,
  AudioInputStream,
  AudioSystem,
  ByteArrayInputStream,
  InputStream,
  System,
  waitFor,
} from '@sampled/core';

export const ENCODINGS = ['PCM_SIGNED', 'PCM_UNSIGNED', 'PCM_FLOAT', 'ULAW', 'ALAW'];

type Count = 'rate' | 'bits' | 'channels' | 'frameSize' | 'frameRate';

/** Any other option is a property. */
export function formatOf({
  encoding = 'PCM_SIGNED',
  rate = 8000,
  bits = 16,
  channels = 1,
  frameSize = channels * Math.ceil(bits / 8),
  frameRate = rate,
  bigEndian = false,
  ...properties
}: { encoding?: string; bigEndian?: boolean } & Partial<Record<Count, number>> & Record<string, unknown> = {}) {
  const type = new AudioFormat.Encoding(encoding);
  return new AudioFormat(type, rate, bits, channels, frameSize, frameRate, bigEndian, properties);
}

export const doubles = (options = {}) => formatOf({ encoding: 'PCM_FLOAT', bits: 64, ...options });

export const bytesOf = (view: ArrayBufferView) => new Uint8Array(view.buffer, view.byteOffset, view.byteLength);

export function sourceOf(view: ArrayBufferView, format: AudioFormat, statesLength = true) {
  const length = statesLength ? view.byteLength / format.getFrameSize() : -1;
  return new AudioInputStream(new ByteArrayInputStream(bytesOf(view)), format, length);
}

export function converted(view: ArrayBufferView, from: AudioFormat, to: AudioFormat, statesLength = true) {
  return AudioSystem.getAudioInputStream(to, sourceOf(view, from, statesLength));
}

/** The whole result, in a buffer of its own. */
export function convert(view: ArrayBufferView, from: AudioFormat, to: AudioFormat, statesLength = true) {
  return converted(view, from, to, statesLength).readAllBytesSync().slice().buffer;
}

/** Runs an action with the plain loops in place of the kernels. A stream keeps what it was made with. */
export function withoutSimd<T>(action: () => T) {
  System.setProperty('sampled.simd', 'false');
  try {
    return action();
  } finally {
    System.clearProperty('sampled.simd');
  }
}

export function seededBytes(byteCount: number, seed = 1) {
  return new Uint8Array(byteCount).map(() => (seed = (Math.imul(seed, 1664525) + 1013904223) | 0) >>> 24);
}

/** Loud noise in any format. */
export function noise(format: AudioFormat, frameCount: number) {
  const channels = format.getChannels();
  const source = formatOf({ bits: 32, channels, rate: format.getSampleRate() });
  return new Uint8Array(convert(seededBytes(frameCount * channels * 4), source, format));
}

export const sameBytes = (a: ArrayBufferView, b: ArrayBufferView) => Buffer.compare(bytesOf(a), bytesOf(b)) === 0;

/** Options for `formatOf`: any way to store a sample, with the common ones often. */
export const anyStorage = fc
  .tuple(
    fc.oneof(
      fc.record({ encoding: fc.constantFrom('PCM_SIGNED', 'PCM_UNSIGNED'), bits: fc.integer({ min: 1, max: 32 }) }),
      fc.record({ encoding: fc.constant('PCM_SIGNED'), bits: fc.constantFrom(16, 24) }),
      fc.record({ encoding: fc.constant('PCM_FLOAT'), bits: fc.constantFrom(32, 64) }),
      fc.record({ encoding: fc.constantFrom('ULAW', 'ALAW'), bits: fc.constant(8) }),
    ),
    fc.boolean(),
  )
  .map(([storage, bigEndian]) => ({ ...storage, bigEndian }));

/** Gives its bytes as told, turn by turn: a count is at most that many, 0 is nothing right now, and -1 has to be awaited. */
export class FitfulInput extends InputStream {
  position = 0;
  #turn = 0;

  constructor(
    readonly bytes: Uint8Array,
    readonly turns: number[],
  ) {
    super();
  }

  override *readInto(target: Int8Array, offset: number, length: number) {
    if (this.position === this.bytes.length) return -1;
    const turn = this.turns[this.#turn++ % this.turns.length];
    if (turn < 0) return yield* waitFor(() => 0);
    const chunk = this.bytes.subarray(this.position, this.position + Math.min(turn, length));
    target.set(chunk, offset);
    this.position += chunk.length;
    return chunk.length;
  }
}

/** Reads to the end with the given frame counts over and over, trying again when a Sync read can't be served. */
export function readInFrames(stream: AudioInputStream, frameCounts: number[]) {
  const chunks: Uint8Array[] = [];
  for (let turn = 0; ; turn++) {
    const chunk = new Uint8Array(frameCounts[turn % frameCounts.length] * stream.getFormat().getFrameSize());
    try {
      const count = stream.readSync(chunk);
      if (count < 0) return Buffer.concat(chunks);
      chunks.push(chunk.subarray(0, count));
    } catch (error) {
      if (!/await/.test((error as Error).message)) throw error;
    }
  }
}
