import type { AudioInputStream, Steps } from '@sampled/core';
import { EditedStream } from './edited-stream.js';
import { asFrameLength, FrameReader, framesAhead } from './frame-reader.js';

/** A stream that keeps some frames in hand, and so finds its end that far ahead. */
export class EndFinder extends EditedStream {
  /** The true length, once the source has ended. */
  endFrame = Infinity;
  readonly #reader: FrameReader;
  readonly #leadFrames: number;
  readonly #blocks: Int8Array[] = [];
  #readFrames = 0;
  #givenFrames = 0;

  constructor(source: AudioInputStream, leadFrames: number) {
    super(source.getFormat(), asFrameLength(framesAhead(source)), [source]);
    this.#reader = new FrameReader(source);
    this.#leadFrames = leadFrames;
  }

  protected override availableFrames(): number {
    const heldFrames = this.#readFrames - this.#givenFrames;
    return this.#reader.hasEnded ? heldFrames : heldFrames + this.#reader.availableFrames - this.#leadFrames;
  }

  protected override *nextBlock(wantedFrames: number): Steps<Int8Array | null> {
    const spareFrames = (): number => this.#readFrames - this.#givenFrames - this.#leadFrames;
    while (!this.#reader.hasEnded && spareFrames() <= 0) {
      yield* this.#reader.fill(wantedFrames - spareFrames());
      if (this.#reader.hasEnded) this.endFrame = this.#readFrames;
      else if (this.#reader.readyFrames === 0) return new Int8Array(0);
      else {
        this.#readFrames += this.#reader.readyFrames;
        this.#blocks.push(this.#reader.takeBytes().slice());
      }
    }
    const oldest = this.#blocks.shift();
    if (!oldest) return null;
    const block = this.#reader.hasEnded ? oldest : oldest.subarray(0, spareFrames() * this.frameSize);
    if (block.length < oldest.length) this.#blocks.unshift(oldest.subarray(block.length));
    this.#givenFrames += block.length / this.frameSize;
    return block;
  }
}
