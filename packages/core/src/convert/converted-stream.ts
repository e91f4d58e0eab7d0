import { type AudioInputStream, framesLeft } from '../format/audio-input-stream.js';
import { BlockAudioInputStream, isLengthClaimed } from '../format/block-audio-input-stream.js';
import { NOT_SPECIFIED } from '../format/not-specified.js';
import { freeBuffers } from '../io/internals.js';
import type { Steps } from '../steps/steps.js';
import type { ConversionPlan } from './conversion-plan.js';
import type { FrameConverter } from './frame-converter.js';
import { ResamplingConverter } from './resampling-converter.js';
import { SameRateConverter } from './same-rate-converter.js';
import { Scratch } from './scratch.js';
import { SourceReader } from './source-reader.js';

const MAX_READ_LIMIT = 2 ** 31 - 1;

/** A stream of samples in another format. It can seek, mark and reset wherever its source can. */
export class ConvertedStream extends BlockAudioInputStream {
  readonly #source: AudioInputStream;
  readonly #reader: SourceReader;
  readonly #converter: FrameConverter;
  readonly #longBlock = new Scratch();
  #rewinds: (() => void)[];

  constructor(source: AudioInputStream, plan: ConversionPlan) {
    const reader = new SourceReader(source, plan);
    const converter = plan.resamples ? new ResamplingConverter(reader, plan) : new SameRateConverter(reader, plan);
    const sourceFrames = reader.statedLength();
    super(plan.format, sourceFrames < 0 ? NOT_SPECIFIED : converter.lengthFor(sourceFrames), [source]);
    // As in Java, the length counts what was read from the source before. So the position does too.
    const sourceFramesLeft = reader.statedLength(framesLeft(source));
    if (sourceFramesLeft >= 0) this.framePos = this.frameLength - converter.lengthFor(sourceFramesLeft);
    this.#source = source;
    this.#reader = reader;
    this.#converter = converter;
    this.#rewinds = [reader.save(), converter.save()];
  }

  override available(): number {
    const byteCount = super.available();
    if (this.frameLength !== NOT_SPECIFIED) return byteCount;
    return byteCount + this.#converter.framesFrom(this.#reader.availableFrames()) * this.frameSize;
  }

  override markSupported(): boolean {
    return this.#source.markSupported();
  }

  /** @internal */
  override 'sampled.mayOutgrowLength'(): boolean {
    return isLengthClaimed(this.#source);
  }

  /** @internal */
  override 'sampled.freeBuffers'(): void {
    super[freeBuffers]();
    this.#reader.freeBuffers();
    this.#longBlock.free();
    this.#converter.freeBuffers?.();
  }

  protected override *nextBlock(wantedFrames: number): Steps<Int8Array | null> {
    const block = yield* this.#converter.next(wantedFrames);
    if (!block || block.length <= wantedFrames * this.frameSize) return block;
    // Part of it stays for a later read, by when another stream may have used the kernels' memory.
    const copy = this.#longBlock.bytes(block.length);
    copy.set(block);
    return copy;
  }

  protected override skipFrames(frameCount: number): Steps<number> {
    // Programs skip Long.MAX_VALUE or Infinity to get to the end, which positions can't be worked out for.
    return this.#converter.skip(Math.min(frameCount, 2 ** 40));
  }

  protected override saveState(readLimit: number): void {
    const frameCount = Math.ceil(Math.min(Math.max(readLimit, 0), MAX_READ_LIMIT) / this.frameSize);
    const byteCount = this.#reader.bytesFor(this.#converter.sourceFramesFor(frameCount));
    this.#source.mark(Math.min(byteCount, MAX_READ_LIMIT));
    this.#rewinds = [this.#reader.save(), this.#converter.save()];
  }

  protected override restoreState(): void {
    this.#source.reset();
    for (const rewind of this.#rewinds) rewind();
  }
}
