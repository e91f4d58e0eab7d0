import { checkRange, copyBytes, viewAsBytes } from '../../lang/bytes.js';
import { Exception, IOException } from '../../lang/exceptions.js';
import { type InputExtent, InputStream } from '../../io/input-stream.js';
import { describeError, describeValue } from '../../lang/java-lang.js';
import { CloseState } from '../../steps/signal.js';
import { breathe, type Steps } from '../../steps/steps.js';
import { fillFrom } from '../../io/transfer.js';

/** Chunks of bytes that arrive one at a time. */
export interface ChunkSource {
  /** What it is, for error messages. */
  readonly label: string;
  /** The URL that the chunks come from, without its secrets. */
  readonly urlLabel?: string;
  /** The number of bytes promised, or -1. */
  readonly length: number;
  /** Whether it reads ahead anyway, and lets go of its file or socket only when it is asked past its last chunk. */
  readonly isEager?: boolean;
  next(): Promise<{ done?: boolean; value?: unknown }>;
  cancel(): Promise<unknown>;
  /** Called when the audio has been read, for a source whose owner waits until its rest is gone too. */
  finish?: () => void;
}

/** The chunks of a web stream. It is locked only during a read, so its owner can still cancel it. */
export function chunksOfWebStream(stream: ReadableStream, label = 'the stream', length = -1): ChunkSource {
  let reader: ReadableStreamDefaultReader | null = null;
  return {
    label,
    length,
    async next() {
      reader = stream.getReader();
      try {
        return await reader.read();
      } finally {
        reader.releaseLock();
        reader = null;
      }
    },
    cancel: () => (reader ?? stream).cancel(),
  };
}

/** Chunks as an InputStream. Where their length is known, a read waits for all that it asked for. */
export class ChunkInputStream extends InputStream {
  readonly #source: ChunkSource;
  readonly #state = new CloseState();
  #chunk: Uint8Array = new Uint8Array(0);
  #position = 0;
  #hasEnded = false;
  #failure: Error | null = null;
  #pulling: Promise<void> | null = null;

  constructor(source: ChunkSource) {
    super();
    this.#source = source;
  }

  override *readInto(bytes: Int8Array, offset: number, length: number): Steps<number> {
    checkRange(bytes, offset, length);
    if (length > 0 && this.#source.length < 0) return yield* this.#readPart(bytes, offset, length);
    return yield* fillFrom((done) => this.#readPart(bytes, offset + done, length - done), length);
  }

  override getExtent(): InputExtent | null {
    return this.#source.length < 0 ? null : { position: this.#position, length: this.#source.length };
  }

  override available(): number {
    return Math.max(this.#chunk.length, this.#source.length - this.#position);
  }

  override close(): void {
    // `close` is synchronous, and a source that fails to cancel has nothing more to lose.
    if (this.#state.close()) this.#source.cancel().catch(() => {});
  }

  /** @internal */
  override 'sampled.isArriving'(): boolean {
    return this.#source.length < 0;
  }

  /** @internal */
  override 'sampled.endOfUse'(): void {
    this.#source.finish?.();
  }

  *#readPart(bytes: Int8Array, offset: number, length: number): Steps<number> {
    this.#state.checkOpen();
    while (this.#chunk.length === 0) {
      // A failed source must never pass for one that ended.
      if (this.#failure) throw this.#failure;
      if (this.#hasEnded) return -1;
      yield* this.#state.waitFor(() => this.#pullOnce(), this.#source.urlLabel);
      // Chunks may come without the event loop ever turning.
      yield* breathe();
    }
    const count = Math.min(length, this.#chunk.length);
    copyBytes(this.#chunk, 0, bytes, offset, count);
    this.#chunk = this.#chunk.subarray(count);
    this.#position += count;
    // A file's audio ends at its stated length, so no read would come to find the end.
    if (this.#source.isEager && this.#chunk.length === 0) void this.#pullOnce();
    return count;
  }

  #pullOnce(): Promise<void> {
    return (this.#pulling ??= this.#pull().finally(() => (this.#pulling = null)));
  }

  async #pull(): Promise<void> {
    const { label, length } = this.#source;
    const progress = `after ${this.#position}${length < 0 ? '' : ` of ${length}`} bytes`;
    try {
      const { done, value } = await this.#source.next();
      if (done) {
        if (this.#position < length) throw new IOException(`The connection to ${label} ended ${progress}`);
        this.#hasEnded = true;
        return;
      }
      const chunk = viewAsBytes(value);
      if (!chunk) throw new IOException(`Expected bytes from ${label}, but got ${describeValue(value)}`);
      this.#chunk = chunk;
    } catch (cause) {
      const what = label === 'the stream' ? 'Reading the stream failed' : `The connection to ${label} was lost`;
      this.#failure =
        cause instanceof Exception ? cause : new IOException(`${what} ${progress}: ${describeError(cause)}`, { cause });
    }
  }
}
