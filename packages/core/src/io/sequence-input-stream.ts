import { checkRange } from '../lang/bytes.js';
import { InputStream } from './input-stream.js';
import { bytesPerUnit, NO_BYTE_AT_HAND, takeByte } from './internals.js';
import { requireInstance } from '../lang/java-lang.js';
import type { Steps } from '../steps/steps.js';
import { checkedCount } from './transfer.js';

const requireStream = (stream: InputStream): InputStream => requireInstance(stream, InputStream, 'an InputStream');

/** Java's Enumeration of streams. */
interface StreamEnumeration {
  /** Whether there is another stream. */
  hasMoreElements(): boolean;
  /** The next stream. */
  nextElement(): InputStream;
}

function* elementsOf(enumeration: StreamEnumeration): Iterable<InputStream> {
  while (enumeration.hasMoreElements()) yield enumeration.nextElement();
}

function toIterable(first: unknown, second: unknown): Iterable<InputStream> {
  if (Symbol.iterator in Object(first)) return first as Iterable<InputStream>;
  if ('hasMoreElements' in Object(first)) return elementsOf(first as StreamEnumeration);
  return [first, second] as InputStream[];
}

/** Reads several streams one after another, and closes each when it ends. */
export class SequenceInputStream extends InputStream {
  readonly #rest: Iterator<InputStream>;
  readonly #known: readonly InputStream[];
  #current: InputStream | null = null;

  /** Joins two streams. */
  constructor(first: InputStream, second: InputStream);
  /** Joins the streams of an array or any other iterable. */
  constructor(streams: Iterable<InputStream>);
  /** Joins the streams of an Enumeration. */
  constructor(streams: StreamEnumeration);
  constructor(first: InputStream | Iterable<InputStream> | StreamEnumeration, second?: InputStream) {
    super();
    const streams = toIterable(first, second);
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

  /** Returns what the current stream has available. As in Java, the later streams aren't counted. */
  override available(): number {
    return this.#current?.available() ?? 0;
  }

  override close(): void {
    while (this.#current) this.#advance();
  }

  /** @internal */
  override 'sampled.bytesPerUnit'(): number {
    return this.#current?.[bytesPerUnit]() ?? 1;
  }

  /** @internal */
  override 'sampled.upstream'(): readonly InputStream[] {
    return this.#current ? [this.#current, ...this.#known] : [];
  }

  /** @internal */
  override 'sampled.takeByte'(): number {
    if (!this.#current || this.readInto !== SequenceInputStream.prototype.readInto) return NO_BYTE_AT_HAND;
    return this.#current[takeByte]();
  }

  #advance(): void {
    this.#current?.close();
    const next = this.#rest.next();
    this.#current = next.done ? null : requireStream(next.value);
  }
}
