import { InputStream } from '../io/input-stream.js';
import { defaultRegistry } from '../registry/provider-registry.js';
import { driveBlocking } from '../steps/drivers.js';
import { CloseState } from '../steps/signal.js';
import { type Steps, WouldBlockException } from '../steps/steps.js';
import { Resources } from './resources.js';
import type { AudioSource } from './sources.js';

/** A source that can't be opened without waiting, such as a URL. The first read opens it. */
class DeferredInputStream extends InputStream {
  readonly #source: AudioSource;
  readonly #state = new CloseState();
  readonly #opening = new AbortController();
  #stream: InputStream | undefined;

  constructor(source: AudioSource) {
    super();
    this.#source = source;
  }

  override *readInto(bytes: Int8Array, offset: number, length: number): Steps<number> {
    this.#state.checkOpen();
    if (!this.#stream) {
      const open = new Resources(defaultRegistry).openSource(this.#source, this.#opening.signal);
      this.#stream = (yield* this.#state.interrupting(open)).stream;
    }
    return yield* this.#stream.readInto(bytes, offset, length);
  }

  override available(): number {
    return this.#stream?.available() ?? 0;
  }

  /** @internal */
  override 'sampled.isArriving'(): boolean {
    return true;
  }

  override close(): void {
    this.#state.close();
    if (this.#stream) this.#stream.close();
    else this.#opening.abort();
  }
}

/** Any source as a stream, for a constructor, which can't wait. */
export function openNow(source: AudioSource): InputStream {
  try {
    return driveBlocking(new Resources(defaultRegistry).openInput(source), 'open');
  } catch (error) {
    if (error instanceof WouldBlockException) return new DeferredInputStream(source);
    throw error;
  }
}
