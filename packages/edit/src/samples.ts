import {
  asUint8Array,
  type AudioFormat,
  type AudioInputStream,
  BlockAudioInputStream,
  type Bytes,
  checkArraySize,
  createSampleCodec,
  runAsync,
  runSync,
  type Steps,
} from '@sampled/core';
import { sureBytesLeft } from '@sampled/toolkit/streams';
import { check, checkFormat } from './arguments.js';
import { BlockMath } from './block-math.js';
import { bytesPerSample, isFloat, linearBits, samplesOf, withChannels } from './formats.js';
import { blockFrames, sampleBlock } from './frame-reader.js';
import { scan } from './scan.js';
import type { SystemOptions } from './system.js';

type Channels = readonly ArrayLike<number>[];

/** Returns the number of frames. */
function checkChannels(channels: Channels, format: AudioFormat): number {
  checkFormat(format);
  check(Array.isArray(channels), 'Expected an array that holds one array of samples for each channel');
  check(channels.length === format.getChannels(), `Got ${channels.length} channels for ${format}`);
  const lengths = new Set(channels.map((channel) => channel?.length));
  check(
    lengths.size === 1 && channels[0]?.length >= 0,
    `Every channel needs one length, but got ${[...lengths].join(', ')}`,
  );
  return channels[0].length;
}

function interleave(channels: Channels, firstFrame: number, samples: Float64Array, factor = 1): Float64Array {
  const block = samples.subarray(0, (channels[0].length - firstFrame) * channels.length);
  channels.forEach((values, channel) => {
    for (let i = channel, frame = firstFrame; i < block.length; i += channels.length)
      block[i] = values[frame++] * factor;
  });
  return block;
}

function* reading(stream: AudioInputStream, options: SystemOptions | undefined): Steps<Float32Array<ArrayBuffer>[]> {
  const source = samplesOf(stream, options);
  const length = source.getFormat().getChannels();
  checkArraySize((sureBytesLeft(source) / bytesPerSample(source.getFormat())) * Float32Array.BYTES_PER_ELEMENT);
  const blocks: Float32Array[] = [];
  let frameCount = 0;
  yield* scan(source, (samples) => {
    frameCount += samples.length / length;
    checkArraySize(frameCount * length * Float32Array.BYTES_PER_ELEMENT);
    blocks.push(new Float32Array(samples));
  });
  return Array.from({ length }, (_, channel) => {
    const values = new Float32Array(frameCount);
    let frame = 0;
    for (const block of blocks) for (let i = channel; i < block.length; i += length) values[frame++] = block[i];
    return values;
  });
}

/**
 * Reads the rest of a stream into memory: one array a channel, with full scale at ±1.
 * @throws IOException if they would take more than the property `sampled.maxArrayBytes` allows.
 */
export function readSamples(stream: AudioInputStream): Promise<Float32Array<ArrayBuffer>[]>;
/** `readSamples` with the decoders and converters of another audio system. */
export function readSamples(stream: AudioInputStream, options: SystemOptions): Promise<Float32Array<ArrayBuffer>[]>;
export function readSamples(stream: AudioInputStream, options?: SystemOptions): Promise<Float32Array<ArrayBuffer>[]> {
  return runAsync(reading(stream, options));
}

/** `readSamples` without `await`. */
export function readSamplesSync(stream: AudioInputStream): Float32Array<ArrayBuffer>[];
/** `readSamplesSync` with the decoders and converters of another audio system. */
export function readSamplesSync(stream: AudioInputStream, options: SystemOptions): Float32Array<ArrayBuffer>[];
export function readSamplesSync(stream: AudioInputStream, options?: SystemOptions): Float32Array<ArrayBuffer>[] {
  return runSync(reading(stream, options), 'readSamples', stream);
}

class SampleStream extends BlockAudioInputStream {
  readonly #channels: Channels;
  readonly #samples = sampleBlock(this.format.getChannels());
  readonly #math = new BlockMath();
  readonly #encode = this.#math.encoderFor(this.format);
  #position = 0;
  #markPosition = 0;

  constructor(channels: Channels, format: AudioFormat, frameLength: number) {
    super(format, frameLength, []);
    this.#channels = [...channels];
  }

  override markSupported(): boolean {
    return true;
  }

  protected override *nextBlock(wantedFrames: number): Steps<Int8Array> {
    const room = this.#samples.subarray(0, wantedFrames * this.#channels.length);
    const block = interleave(this.#channels, this.#position, room);
    this.#position += block.length / this.#channels.length;
    return this.#encode(this.#math.load(block));
  }

  protected override *skipFrames(frameCount: number): Steps<number> {
    this.#position += frameCount;
    return frameCount;
  }

  protected override saveState(): void {
    this.#markPosition = this.#position;
  }

  protected override restoreState(): void {
    this.#position = this.#markPosition;
  }
}

/**
 * Samples as a stream in `format`: one array a channel, with full scale at ±1. The arrays are not copied.
 * @throws IllegalArgumentException if their count isn't the format's, or their lengths differ.
 */
export function fromSamples(channels: readonly ArrayLike<number>[], format: AudioFormat): AudioInputStream {
  const frameCount = checkChannels(channels, format);
  return new SampleStream(
    channels,
    format.getFrameSize() > 0 ? format : withChannels(format, channels.length),
    frameCount,
  );
}

function integerScale(format: AudioFormat): number {
  check(!isFloat(format), `${format} has no integers: use readSamples and fromSamples`);
  return 2 ** (linearBits(format) - 1);
}

/**
 * Bytes as `int[channel][sample]`, exactly. Values are signed, with silence at 0, also for unsigned PCM. G.711 gives
 * its 16-bit values.
 * @throws IllegalArgumentException for a float or compressed format, or a partial frame.
 */
export function bytesToInts(bytes: Bytes, format: AudioFormat): Int32Array<ArrayBuffer>[] {
  checkFormat(format);
  const scale = integerScale(format);
  const codec = createSampleCodec(format);
  const length = format.getChannels();
  const frameSize = length * codec.bytesPerSample;
  check(
    asUint8Array(bytes).length % frameSize === 0,
    `${bytes.length} bytes is not a whole number of ${frameSize}-byte frames`,
  );

  const channels = Array.from({ length }, () => new Int32Array(bytes.length / frameSize));
  const samples = sampleBlock(length);
  for (let first = 0; first < channels[0].length; first += blockFrames(length)) {
    const count = Math.min(samples.length, (channels[0].length - first) * length);
    codec.decode(bytes, first * frameSize, samples, 0, count);
    channels.forEach((values, channel) => {
      for (let i = channel, frame = first; i < count; i += length) values[frame++] = Math.floor(samples[i] * scale);
    });
  }
  return channels;
}

/**
 * The reverse of `bytesToInts`. A value that the format can't hold is clamped, never wrapped round.
 * @throws IllegalArgumentException for a float or compressed format, or channels that don't fit it or each other.
 */
export function intsToBytes(channels: readonly ArrayLike<number>[], format: AudioFormat): Uint8Array<ArrayBuffer> {
  const frameCount = checkChannels(channels, format);
  const scale = integerScale(format);
  const codec = createSampleCodec(format);
  const frameSize = channels.length * codec.bytesPerSample;
  const bytes = new Uint8Array(frameCount * frameSize);
  const samples = sampleBlock(channels.length);
  for (let first = 0; first < frameCount; first += blockFrames(channels.length)) {
    const block = interleave(channels, first, samples, 1 / scale);
    codec.encode(block, 0, bytes, first * frameSize, block.length);
  }
  return bytes;
}
