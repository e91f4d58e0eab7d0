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
 * Reads the rest of a stream into memory, as one array of numbers for each channel. Full scale is ±1.
 * @throws IOException if the arrays would take more memory than the setting `sampled.maxArrayBytes` allows.
 */
export function readSamples(stream: AudioInputStream): Promise<Float32Array<ArrayBuffer>[]>;
/** This overload uses the decoders and converters of the audio system in `options`. */
export function readSamples(stream: AudioInputStream, options: SystemOptions): Promise<Float32Array<ArrayBuffer>[]>;
export function readSamples(stream: AudioInputStream, options?: SystemOptions): Promise<Float32Array<ArrayBuffer>[]> {
  return runAsync(reading(stream, options));
}

/** The synchronous version of {@link readSamples}. */
export function readSamplesSync(stream: AudioInputStream): Float32Array<ArrayBuffer>[];
/** This overload uses the decoders and converters of the audio system in `options`. */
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
 * Returns a stream in `format` from one array of numbers for each channel. Full scale is ±1. The arrays are not copied.
 * @throws IllegalArgumentException if the number of arrays isn't the format's number of channels, or their lengths
 * differ.
 *
 * @example
 * ```ts
 * import { AudioFileFormat, AudioFormat, AudioSystem } from 'sampled';
 * import { fromSamples, readSamples } from 'sampled/edit';
 *
 * // Write one second of a 440 Hz tone, and read it back.
 * const tone = Float32Array.from({ length: 8000 }, (_, i) => 0.5 * Math.sin((2 * Math.PI * 440 * i) / 8000));
 * const stream = fromSamples([tone], new AudioFormat(8000, 16, 1, true, false));
 * await AudioSystem.write(stream, AudioFileFormat.Type.WAVE, 'tone.wav');
 *
 * const [samples] = await readSamples(await AudioSystem.getAudioInputStream('tone.wav'));
 * console.log(samples.length, Math.max(...samples)); // 8000 0.5
 * ```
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
 * Converts bytes to exact integer samples, with one array for each channel, like Java's `int[channel][sample]`. The
 * values are signed, with silence at 0, even for unsigned PCM. G.711 samples become their 16-bit values.
 * @throws IllegalArgumentException if the format is float or compressed, or the bytes end in an incomplete frame.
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
 * Converts integer samples to bytes. It is the reverse of {@link bytesToInts}. A value that the format can't hold is
 * clamped.
 * @throws IllegalArgumentException if the format is float or compressed, if the number of arrays isn't the format's
 * number of channels, or if their lengths differ.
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
