import { asInt8Array, copyBytes } from '../lang/bytes.js';
import { IOException } from '../lang/exceptions.js';
import type { InputStream } from './input-stream.js';
import { NO_BYTE_AT_HAND } from './internals.js';
import { MOST_UNDONE_BYTES } from './unawaited/interceptors.js';
import type { Steps } from '../steps/steps.js';
import { checkedCount } from './transfer.js';

/** A window on a stream: the bytes that were read ahead, and those kept for going back. */
export class LookAhead {
  /** The offset in the stream of the next byte to hand out. */
  position = 0;
  /** A second mark, for undoing a `Sync` call, or -1. */
  undoPosition = -1;
  #bytes = new Uint8Array(0);
  #start = 0;
  #filled = 0;
  #markPosition = -1;
  #markLimit = 0;

  /** The offset of the oldest byte held. */
  get start(): number {
    return this.#start;
  }

  /** The offset after the newest byte held, which is where the source stands. */
  get end(): number {
    return this.#start + this.#filled;
  }

  /** The number of bytes held from the position on. */
  get aheadCount(): number {
    return this.end - this.position;
  }

  /** Whether bytes must be kept for a mark. */
  get isMarked(): boolean {
    return this.#keptFrom < Infinity;
  }

  ahead(): Uint8Array {
    return this.#bytes.subarray(this.position - this.#start, this.#filled);
  }

  mark(readLimit: number): void {
    this.#markPosition = this.position;
    this.#markLimit = readLimit;
  }

  reset(): void {
    if (this.#markPosition < this.#start) throw new IOException('Resetting to invalid mark');
    this.position = this.#markPosition;
  }

  /** Empties the window, after the source was moved to `position`. */
  restartAt(position: number): void {
    this.position = this.#start = position;
    this.#filled = 0;
  }

  /** Hands out up to `length` of the bytes ahead, and returns how many. */
  take(target: Int8Array, offset: number, length: number): number {
    const count = Math.min(length, this.aheadCount);
    copyBytes(this.#bytes, this.position - this.#start, target, offset, count);
    this.position += count;
    return count;
  }

  /** Hands out the next byte, or NO_BYTE_AT_HAND if none has been read ahead. */
  takeByte(): number {
    return this.aheadCount > 0 ? this.#bytes[this.position++ - this.#start] : NO_BYTE_AT_HAND;
  }

  /** Makes one read of the source into the window, and returns its result. */
  *fill(read: InputStream['readInto'], byteCount: number, keepsAll = false): Steps<number> {
    if (this.#filled + byteCount > this.#bytes.length) this.#makeRoom(byteCount, keepsAll);
    const count = checkedCount(yield* read(asInt8Array(this.#bytes), this.#filled, byteCount), byteCount);
    if (count > 0) this.#filled += count;
    return count;
  }

  /** Frees the room that holds nothing which is still needed. */
  shrink(): void {
    const keepFrom = Math.min(this.#keptFrom, this.position);
    this.#bytes = this.#bytes.slice(keepFrom - this.#start, this.#filled);
    this.#start = keepFrom;
    this.#filled = this.#bytes.length;
  }

  get #keptFrom(): number {
    const kept = (from: number, limit: number): number =>
      from >= this.#start && this.position - from <= limit ? from : Infinity;
    return Math.min(kept(this.#markPosition, this.#markLimit), kept(this.undoPosition, MOST_UNDONE_BYTES));
  }

  #makeRoom(byteCount: number, keepsAll: boolean): void {
    const keepFrom = keepsAll ? this.#start : this.#keptFrom;
    const kept = this.#bytes.subarray(Math.min(keepFrom, this.position) - this.#start, this.#filled);
    const needed = kept.length + byteCount;
    // Spare room in proportion to what is kept makes the copying linear.
    const isTooSmall = needed + kept.length / 2 > this.#bytes.length;
    // A window that a large header made grow shrinks again.
    const isFarTooLarge = this.#bytes.length > 8 * needed + 2 ** 20;
    if (isTooSmall || isFarTooLarge) this.#bytes = new Uint8Array(needed + kept.length);
    this.#bytes.set(kept);
    this.#start = this.end - kept.length;
    this.#filled = kept.length;
  }
}
