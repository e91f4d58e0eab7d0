import { type AudioFormat, type AudioInputStream, createSampleCodec, MAX_CHANNELS, type Steps } from '@sampled/core';
import { check } from './arguments.js';
import { EditedStream } from './edited-stream.js';
import { bytesPerSample, withChannels } from './formats.js';
import { asFrameLength, FrameReader, framesAhead } from './frame-reader.js';
import { systemOf, type SystemOptions } from './system.js';

/** Where one channel of the result comes from. Null is silence. */
export type Route = { input: number; channel: number } | null;

/** Copies channels of inputs that store their samples alike, byte for byte. An input that ends early goes silent. */
export class ChannelRouter extends EditedStream {
  readonly #readers: FrameReader[];
  readonly #routes: readonly Route[];
  readonly #silence: Int8Array;
  #block = new Int8Array(0);

  constructor(inputs: readonly AudioInputStream[], routes: readonly Route[], format?: AudioFormat) {
    check(routes.length <= MAX_CHANNELS, `${routes.length} channels are more than the limit of ${MAX_CHANNELS}`);
    const frameLength = asFrameLength(Math.max(...inputs.map(framesAhead)));
    super(format ?? withChannels(inputs[0].getFormat(), routes.length), frameLength, inputs);
    this.#readers = inputs.map((input) => new FrameReader(input));
    this.#routes = routes;
    this.#silence = new Int8Array(bytesPerSample(this.format));
    createSampleCodec(this.format).encode(new Float64Array(1), 0, this.#silence, 0, 1);
  }

  protected override availableFrames(): number {
    return Math.min(...this.#readers.map((reader) => reader.availableFrames));
  }

  protected override *nextBlock(wantedFrames: number): Steps<Int8Array | null> {
    for (const reader of this.#readers) yield* reader.fill(wantedFrames);
    const frameCount = Math.min(...this.#readers.map((reader) => (reader.hasEnded ? Infinity : reader.readyFrames)));
    if (frameCount === Infinity) return null;

    const byteCount = frameCount * this.frameSize;
    if (this.#block.length < byteCount) this.#block = new Int8Array(byteCount);
    const block = this.#block.subarray(0, byteCount);
    const taken = this.#readers.map((reader) => (reader.hasEnded ? null : reader.takeBytes(frameCount)));
    const width = this.#silence.length;
    this.#routes.forEach((route, channel) => {
      const bytes = route && taken[route.input];
      const stride = route && bytes ? this.#readers[route.input].stream.getFormat().getFrameSize() : 0;
      const source = route && bytes ? bytes.subarray(route.channel * width) : this.#silence;
      copyChannel(source, stride, block.subarray(channel * width), this.frameSize, width);
    });
    return block;
  }

  protected override *skipFrames(frameCount: number): Steps<number> {
    // Several inputs might stop at different frames.
    return this.#readers.length === 1 ? yield* this.#readers[0].skip(frameCount) : 0;
  }
}

function copyChannel(
  source: Int8Array,
  sourceStride: number,
  target: Int8Array,
  targetStride: number,
  width: number,
): void {
  for (let byte = 0; byte < width; byte++) {
    for (let from = byte, to = byte; to < target.length; from += sourceStride, to += targetStride) {
      target[to] = source[from];
    }
  }
}

/** A stream of samples in `format`. Mono goes to left and right, where a plain conversion would fill every channel. */
export function conform(
  stream: AudioInputStream,
  format: AudioFormat,
  options: SystemOptions | undefined,
): AudioInputStream {
  const system = systemOf(options);
  const channels = format.getChannels();
  if (stream.getFormat().getChannels() > 1 || channels <= 2) return system.getAudioInputStream(format, stream);
  const mono = system.getAudioInputStream(withChannels(format, 1), stream);
  const routes = Array.from({ length: channels }, (_, index) => (index < 2 ? { input: 0, channel: 0 } : null));
  return new ChannelRouter([mono], routes, format);
}
