import { type AudioFormat, type AudioInputStream, BlockAudioInputStream } from '@sampled/core';
import { isLengthClaimed } from '@sampled/toolkit/streams';

/** Asking down a longer chain of edits would overflow the stack, so such a chain promises only what it has made. */
const MAX_ASKED_DEPTH = 1000;

/** The result of an edit. On a live input, programs ask `available()` before they read. */
export abstract class EditedStream extends BlockAudioInputStream {
  /** The edits in the longest chain that ends with this one. */
  readonly depth: number;
  readonly #isLengthClaimed: boolean;

  constructor(format: AudioFormat, frameLength: number, sources: readonly AudioInputStream[]) {
    super(format, frameLength, sources);
    this.depth = 1 + sources.reduce((most, each) => Math.max(most, each instanceof EditedStream ? each.depth : 0), 0);
    this.#isLengthClaimed = sources.some(isLengthClaimed);
  }

  /** @internal A length that was worked out from a claim is one too. */
  override 'sampled.mayOutgrowLength'(): boolean {
    return this.#isLengthClaimed;
  }

  /** The frames that can be made without waiting for an input, or Infinity if all inputs have ended. */
  protected abstract availableFrames(): number;

  override available(): number {
    const byteCount = super.available();
    const frameCount = this.frameLength < 0 && this.depth <= MAX_ASKED_DEPTH ? this.availableFrames() : 0;
    return byteCount + (frameCount < Infinity ? Math.max(0, frameCount) * this.frameSize : 0);
  }
}
