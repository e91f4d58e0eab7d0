import { IllegalArgumentException } from '@sampled/core';
import { InvalidMarkException } from '../lang/exceptions.js';

function checkWithin(name: string, value: number, maxName: string, max: number): void {
  if (value > max) throw new IllegalArgumentException(`${name} > ${maxName}: (${value} > ${max})`);
  if (!(value >= 0)) throw new IllegalArgumentException(`${name} < 0: (${value} < 0)`);
}

/**
 * The base class of buffers, like `java.nio.Buffer`. A buffer has a capacity, and within it a position, a limit and a
 * mark.
 */
export abstract class JavaBuffer {
  readonly #capacity: number;
  #limit: number;
  #position = 0;
  #mark = -1;

  /** @internal */
  constructor(capacity: number) {
    this.#capacity = capacity;
    this.#limit = capacity;
  }

  /** The index of the next element to get or put. */
  position(): number;
  /** Moves to an index, which may not lie past the limit. */
  position(position: number): this;
  position(position?: number): number | this {
    if (position === undefined) return this.#position;
    checkWithin('newPosition', position, 'limit', this.#limit);
    this.#position = Math.trunc(position);
    if (this.#mark > position) this.#mark = -1;
    return this;
  }

  /** The first index that is not to be used. */
  limit(): number;
  /** Sets the limit, and moves the position back to it if need be. */
  limit(limit: number): this;
  limit(limit?: number): number | this {
    if (limit === undefined) return this.#limit;
    checkWithin('newLimit', limit, 'capacity', this.#capacity);
    this.#limit = Math.trunc(limit);
    return this.position(Math.min(this.#position, this.#limit));
  }

  /** How many elements it holds. */
  capacity(): number {
    return this.#capacity;
  }

  /** How many elements lie between the position and the limit. */
  remaining(): number {
    return this.#limit - this.#position;
  }

  /** Whether the position is before the limit. */
  hasRemaining(): boolean {
    return this.#position < this.#limit;
  }

  /** Remembers the position for `reset`. */
  mark(): this {
    this.#mark = this.#position;
    return this;
  }

  /** Moves to the mark. Throws an InvalidMarkException if there is none. */
  reset(): this {
    if (this.#mark < 0) throw new InvalidMarkException();
    return this.position(this.#mark);
  }

  /** Moves to the start, and forgets the mark. */
  rewind(): this {
    this.#mark = -1;
    return this.position(0);
  }

  /** Sets the limit to the position and moves to the start, so that you can get the elements that you have put. */
  flip(): this {
    return this.limit(this.#position).rewind();
  }

  /** Moves to the start and sets the limit to the capacity. The elements aren't erased. */
  clear(): this {
    return this.limit(this.#capacity).rewind();
  }

  /** @internal Moves past so many elements, and returns the index of the first. Throws `Failure` if they pass the limit. */
  protected advance(count: number, Failure: new () => Error): number {
    const start = this.#position;
    if (count > this.#limit - start) throw new Failure();
    this.#position = start + count;
    return start;
  }

  /** @internal */
  protected copyPlaceFrom(other: JavaBuffer): this {
    [this.#limit, this.#position, this.#mark] = [other.#limit, other.#position, other.#mark];
    return this;
  }
}
