import { checkRange } from '../lang/bytes.js';
import { InputStream } from './input-stream.js';
import { bytesPerUnit, upstream } from './internals.js';
import { requireInstance } from '../lang/java-lang.js';
import type { Steps } from '../steps/steps.js';
import { checkedCount } from './transfer.js';

const requireStream = (stream: InputStream): InputStream => requireInstance(stream, InputStream, 'an InputStream');

/** Several streams one after another. Each is closed when it ends. */
export class SequenceInputStream extends InputStream {
  readonly #rest: Iterator<InputStream>;
  readonly #known: readonly InputStream[];
  #current: InputStream | null = null;

  /** Joins two streams. */
  constructor(first: InputStream, second: InputStream);
  /** Joins the streams of an array or any other iterable, which stands for Java's Enumeration. */
  constructor(streams: Iterable<InputStream>);
  constructor(first: InputStream | Iterable<InputStream>, second?: InputStream) {
    super();
    const streams = (Symbol.iterator in Object(first) ? first : [first, second]) as Iterable<InputStream>;
    this.#known = Array.isArray(streams) ? streams.map(requireStream) : [];
    this.#rest = streams[Symbol.iterator]();
    this.#advance();
  }

  override *readInto(bytes: Int8Array, offset: number, length: number): Steps<number> {
    while (this.#current) {
      checkRange(bytes, offset, length);
      if (length === 0) return 0;
      const count = checkedCount(yield* this.#current.readInto(bytes, offset, length), length);
      if (count >= 0) return count;
      this.#advance();
    }
    return -1;
  }

  /** What the current stream has available, as in Java: the later ones don't count. */
  override available(): number {
    return this.#current?.available() ?? 0;
  }

  override close(): void {
    while (this.#current) this.#advance();
  }

  /** @internal */
  override [bytesPerUnit](): number {
    return this.#current?.[bytesPerUnit]() ?? 1;
  }

  /** @internal */
  override [upstream](): readonly InputStream[] {
    return this.#current ? [this.#current, ...this.#known] : [];
  }

  #advance(): void {
    this.#current?.close();
    const next = this.#rest.next();
    this.#current = next.done ? null : requireStream(next.value);
  }
}
