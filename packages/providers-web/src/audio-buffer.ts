import {
  AudioFormat,
  type AudioInputStream,
  BlockAudioInputStream,
  breathe,
  type Bytes,
  createSampleCodec,
  IllegalArgumentException,
  NullPointerException,
  readSome,
  runAsync,
  type Steps,
  toPcm,
  UnsupportedOperationException,
} from '@sampled/core';
import { getSetting } from '@sampled/toolkit/settings';
import type { AudioBufferLike, WebAudioBuffer } from './web-types.js';

const BLOCK_FRAMES = 16_384;
const FLOAT_BYTES = 4;
const LIMIT_KEY = 'sampled.maxAudioBufferBytes';

/**
 * Reads the rest of a stream into an `AudioBuffer` with the same rate and channels, and decodes it if necessary. The
 * stream is left open.
 * @throws IllegalArgumentException if the browser has no buffer for that rate or channel count, if the stream is empty,
 * or if its samples take more than `sampled.maxAudioBufferBytes`.
 * @throws UnsupportedOperationException where there is no `AudioBuffer`, as on Node and in workers.
 * @throws IOException if reading fails.
 */
export function toAudioBuffer(stream: AudioInputStream): Promise<WebAudioBuffer> {
  return runAsync(fillAudioBuffer(stream));
}

function* fillAudioBuffer(stream: AudioInputStream): Steps<AudioBuffer> {
  if (!stream) throw new NullPointerException('The stream is null');
  if (typeof AudioBuffer === 'undefined') {
    throw new UnsupportedOperationException("There is no AudioBuffer here: use readSamples from 'sampled/edit'");
  }
  const pcm = toPcm(stream);
  const format = pcm.getFormat();
  // Fails before the stream is used up.
  newAudioBuffer(format, 1);
  const blocks = yield* readBlocks(pcm);
  const channels = format.getChannels();
  const buffer = newAudioBuffer(format, blocks.reduce((sum, block) => sum + block.length, 0) / channels);
  for (let channel = 0; channel < channels; channel++) {
    const samples = buffer.getChannelData(channel);
    let frame = 0;
    for (const block of blocks) for (let i = channel; i < block.length; i += channels) samples[frame++] = block[i];
  }
  return buffer;
}

function* readBlocks(pcm: AudioInputStream): Steps<Float32Array[]> {
  const maxBytes = getSetting(LIMIT_KEY);
  const codec = createSampleCodec(pcm.getFormat());
  const bytes = new Int8Array(BLOCK_FRAMES * pcm.getFormat().getFrameSize());
  const blocks: Float32Array[] = [];
  for (let totalBytes = 0, count; (count = yield* readSome(pcm, bytes, 0, bytes.length)) > 0;) {
    const block = new Float32Array(count / codec.bytesPerSample);
    totalBytes += block.byteLength;
    if (totalBytes > maxBytes) {
      throw new IllegalArgumentException(`The samples take more than the ${maxBytes} bytes of ${LIMIT_KEY}`);
    }
    codec.decode(bytes, 0, block, 0, block.length);
    blocks.push(block);
    yield* breathe();
  }
  return blocks;
}

function newAudioBuffer(format: AudioFormat, length: number): AudioBuffer {
  try {
    return new AudioBuffer({ length, numberOfChannels: format.getChannels(), sampleRate: format.getSampleRate() });
  } catch (cause) {
    throw new IllegalArgumentException(`No AudioBuffer holds ${length} frames of ${format}: ${cause}`, { cause });
  }
}

/**
 * Returns an `AudioBuffer`'s audio as a stream of 32-bit little-endian floats, which supports `skip`, `mark` and
 * `reset`. The samples are not copied until they are read.
 * @throws IllegalArgumentException if the argument is not an `AudioBuffer`.
 */
export function fromAudioBuffer(buffer: AudioBufferLike): AudioInputStream {
  if (typeof buffer?.getChannelData !== 'function') {
    throw new IllegalArgumentException(`Expected an AudioBuffer, but got ${Object.prototype.toString.call(buffer)}`);
  }
  return new AudioBufferStream(buffer);
}

class AudioBufferStream extends BlockAudioInputStream {
  readonly #buffer: AudioBufferLike;
  #frame = 0;
  #markedFrame = 0;

  constructor(buffer: AudioBufferLike) {
    const { sampleRate: rate, numberOfChannels: channels } = buffer;
    const float = AudioFormat.Encoding.PCM_FLOAT;
    super(new AudioFormat(float, rate, 32, channels, channels * FLOAT_BYTES, rate, false), buffer.length, []);
    this.#buffer = buffer;
  }

  override markSupported(): boolean {
    return true;
  }

  protected override *nextBlock(wantedFrames: number): Steps<Bytes | null> {
    const first = this.#frame;
    const frameCount = yield* this.skipFrames(Math.min(wantedFrames, BLOCK_FRAMES));
    const block = new DataView(new ArrayBuffer(frameCount * this.frameSize));
    for (let channel = 0; channel < this.#buffer.numberOfChannels; channel++) {
      const samples = this.#buffer.getChannelData(channel);
      for (let i = 0; i < frameCount; i++) {
        block.setFloat32(i * this.frameSize + channel * FLOAT_BYTES, samples[first + i], true);
      }
    }
    return frameCount > 0 ? new Uint8Array(block.buffer) : null;
  }

  protected override *skipFrames(frameCount: number): Steps<number> {
    const skipped = Math.min(frameCount, this.#buffer.length - this.#frame);
    this.#frame += skipped;
    return skipped;
  }

  protected override saveState(): void {
    this.#markedFrame = this.#frame;
  }

  protected override restoreState(): void {
    this.#frame = this.#markedFrame;
  }
}
