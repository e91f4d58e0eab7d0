import {
  type AudioFormat,
  type AudioInputStream,
  BlockAudioInputStream,
  framesLeft,
  IOException,
  type Steps,
} from '@sampled/core';
import type { BlockCodec } from './block-codec.js';

const READ_BYTES = 16 * 1024;

/** Decodes a stream whose frames are ADPCM blocks to 16-bit little-endian PCM. */
export class DecodedStream extends BlockAudioInputStream {
  readonly #source: AudioInputStream;
  readonly #codec: BlockCodec;
  readonly #framesPerBlock: number;
  readonly #samplesPerBlock: number;
  readonly #blockBytes: number;
  readonly #blocks: Int8Array;
  readonly #samples: Int16Array;
  readonly #pcm: DataView;
  #blocksPassed = 0;
  /** Held back until the good blocks before the bad one have been read. */
  #failure: IOException | null = null;
  #restore: () => void;

  constructor(format: AudioFormat, source: AudioInputStream, codec: BlockCodec, framesPerBlock: number) {
    super(format, source.getFrameLength() < 0 ? -1 : source.getFrameLength() * framesPerBlock, [source]);
    if (framesLeft(source) >= 0) this.framePos = this.frameLength - framesLeft(source) * framesPerBlock;
    this.#source = source;
    this.#codec = codec;
    this.#framesPerBlock = framesPerBlock;
    this.#samplesPerBlock = framesPerBlock * format.getChannels();
    this.#blockBytes = source.getFormat().getFrameSize();
    const blocksPerRead = Math.ceil(READ_BYTES / this.#blockBytes);
    this.#blocks = new Int8Array(blocksPerRead * this.#blockBytes);
    this.#samples = new Int16Array(codec.capacity * format.getChannels());
    this.#pcm = new DataView(new ArrayBuffer(blocksPerRead * this.#samplesPerBlock * 2));
    this.#restore = this.#snapshot();
  }

  override markSupported(): boolean {
    return this.#source.markSupported();
  }

  protected override saveState(readLimit: number): void {
    const blockCount = Math.ceil(readLimit / (2 * this.#samplesPerBlock));
    this.#source.mark(blockCount * this.#blockBytes + this.#blocks.length);
    this.#restore = this.#snapshot();
  }

  protected override restoreState(): void {
    this.#source.reset();
    this.#restore();
  }

  protected override *nextBlock(wantedFrames: number): Steps<Uint8Array | null> {
    if (this.#failure) throw this.#failure;
    const wantedBytes = Math.max(1, Math.ceil(wantedFrames / this.#framesPerBlock)) * this.#blockBytes;
    const byteCount = yield* this.#source.readInto(this.#blocks, 0, Math.min(wantedBytes, this.#blocks.length));
    if (byteCount < 0) return null;
    const pcm = this.#decode(byteCount);
    if (this.#failure && pcm.length === 0) throw this.#failure;
    return pcm;
  }

  protected override *skipFrames(frameCount: number): Steps<number> {
    const blockCount = Math.floor(frameCount / this.#framesPerBlock);
    if (this.#codec.saveState || this.#failure || blockCount === 0) return 0;
    const skippedBlocks = (yield* this.#source.skipOver(blockCount * this.#blockBytes)) / this.#blockBytes;
    this.#blocksPassed += skippedBlocks;
    return skippedBlocks * this.#framesPerBlock;
  }

  #snapshot(): () => void {
    const [blocksPassed, failure, restoreCodec] = [this.#blocksPassed, this.#failure, this.#codec.saveState?.()];
    return () => {
      [this.#blocksPassed, this.#failure] = [blocksPassed, failure];
      restoreCodec?.();
    };
  }

  #decode(byteCount: number): Uint8Array {
    const pcm = this.#pcm;
    const samples = this.#samples;
    const sampleCount = this.#samplesPerBlock;
    let pcmBytes = 0;
    for (let offset = 0; offset + this.#blockBytes <= byteCount; offset += this.#blockBytes) {
      const problem = this.#codec.decode(new DataView(this.#blocks.buffer, offset, this.#blockBytes), samples);
      if (problem) {
        const place = `${this.#blocksPassed} (frame ${this.#blocksPassed * this.#framesPerBlock})`;
        this.#failure = new IOException(
          `${this.#source.getFormat().getEncoding()} block ${place} is damaged: ${problem}`,
        );
        break;
      }
      for (let i = 0; i < sampleCount; i++, pcmBytes += 2) pcm.setInt16(pcmBytes, samples[i], true);
      this.#blocksPassed++;
    }
    return new Uint8Array(pcm.buffer, 0, pcmBytes);
  }
}
