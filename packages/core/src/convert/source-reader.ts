import type { AudioInputStream } from '../format/audio-input-stream.js';
import { isLive } from '../io/internals.js';
import type { Steps } from '../steps/steps.js';
import { checkedCount } from '../io/transfer.js';
import type { ConversionPlan } from './conversion-plan.js';
import { frameBytes, maxFramesFor } from './frame-pipeline.js';
import { Scratch } from './scratch.js';

/** Takes whole frames from the stream that is being converted. */
export class SourceReader {
  readonly frameBytes: number;
  /** The most frames to handle at once. */
  readonly #maxFrames: number;
  readonly #source: AudioInputStream;
  readonly #packetBytes: number;
  readonly #scratch = new Scratch();
  /** The start of a frame. A source cuts one in two if it counts in other frames than its `getFormat` states. */
  #partialFrame = new Int8Array(0);

  constructor(source: AudioInputStream, plan: ConversionPlan) {
    this.frameBytes = frameBytes(plan.source);
    this.#maxFrames = maxFramesFor(plan);
    this.#source = source;
    this.#packetBytes = plan.packetBytes || this.frameBytes;
  }

  /** The frames that the source says it has, in all unless another of its counts is given, or -1. */
  statedLength(length = this.#source.getFrameLength()): number {
    const isKnown = length >= 0 && length < Infinity && this.#source.getFormat().getFrameSize() > 0;
    return isKnown ? length * (this.#packetBytes / this.frameBytes) : -1;
  }

  /** Whether reading far ahead could mean waiting. Only a stream of known length that no line feeds is sure not to. */
  mayBeLive(): boolean {
    return this.statedLength() < 0 || this.#source[isLive]();
  }

  /** The bytes that reading that many frames takes from the source. */
  bytesFor(frameCount: number): number {
    return Math.ceil((frameCount * this.frameBytes) / this.#packetBytes) * this.#packetBytes;
  }

  availableFrames(): number {
    return Math.floor(Math.min(Math.max(this.#source.available(), 0), Number.MAX_SAFE_INTEGER) / this.frameBytes);
  }

  /**
   * Asks for no more than is wanted, since a live source waits until it has all of it. Gives null at the end, and no
   * bytes if there are none right now. They are valid until the next read.
   */
  *read(wantedFrames: number): Steps<Int8Array<ArrayBuffer> | null> {
    const bytes = this.#scratch.bytes(this.bytesFor(Math.min(wantedFrames, this.#maxFrames)));
    for (;;) {
      const held = this.#partialFrame.length;
      if (held > 0) bytes.set(this.#partialFrame);
      const room = bytes.length - held;
      const count = checkedCount(yield* this.#source.readInto(bytes, held, room), room);
      if (count < 0) return null;
      if (count === bytes.length) return bytes;
      const whole = held + count - ((held + count) % this.frameBytes);
      this.#partialFrame = bytes.slice(whole, held + count);
      if (whole > 0 || count === 0) return bytes.subarray(0, whole);
    }
  }

  freeBuffers(): void {
    this.#scratch.free();
  }

  /** Skips up to that many frames, and tells how many. */
  *skip(frameCount: number): Steps<number> {
    const held = this.#partialFrame.length;
    const passed = held + Math.max(yield* this.#source.skipOver(frameCount * this.frameBytes - held), 0);
    if (passed > held) this.#partialFrame = new Int8Array(passed % this.frameBytes);
    return Math.floor(passed / this.frameBytes);
  }

  /** Gives a function that comes back to this state. The source's own position is not part of it. */
  save(): () => void {
    const partialFrame = this.#partialFrame;
    return () => (this.#partialFrame = partialFrame);
  }
}
