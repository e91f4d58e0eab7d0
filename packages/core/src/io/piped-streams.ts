import { checkRange, copyBytes } from '../lang/bytes.js';
import { IOException } from '../lang/exceptions.js';
import { InputStream } from './input-stream.js';
import { requireBufferSize, requireInstance } from '../lang/java-lang.js';
import { OutputStream } from './output-stream.js';
import { Signal } from '../steps/signal.js';
import { type Steps, waitFor } from '../steps/steps.js';
import { type ThreadLife, threads } from '../steps/threads.js';

/** How often a thread that waits on a pipe looks whether the thread at the other end has ended. */
const PEER_CHECK_MILLIS = 1000;

/** The ring of bytes between the two ends. */
class Pipe {
  filled = 0;
  isConnected = false;
  isReaderClosed = false;
  isWriterClosed = false;
  /** The threads that last used each end, if the program has threads. */
  reader: ThreadLife | undefined;
  writer: ThreadLife | undefined;
  readonly changed = new Signal();
  readonly #ring: Int8Array;
  #head = 0;

  constructor(size: number) {
    this.#ring = new Int8Array(size);
  }

  get room(): number {
    return this.#ring.length - this.filled;
  }

  /** Waits for a change, and says whether one came. In a thread it can be interrupted, and gives up after a while. */
  *waitForChange(): Steps<boolean> {
    const { scheduler } = threads;
    if (scheduler) return yield* waitFor(() => scheduler.waitForStream(this.changed.next(), PEER_CHECK_MILLIS));
    yield* this.changed.wait();
    return true;
  }

  put(bytes: Int8Array, offset: number, length: number): number {
    const tail = (this.#head + this.filled) % this.#ring.length;
    const count = Math.min(length, this.room, this.#ring.length - tail);
    copyBytes(bytes, offset, this.#ring, tail, count);
    this.filled += count;
    this.changed.notifyAll();
    return count;
  }

  take(bytes: Int8Array, offset: number, length: number): number {
    const count = Math.min(length, this.filled, this.#ring.length - this.#head);
    copyBytes(this.#ring, this.#head, bytes, offset, count);
    this.#head = (this.#head + count) % this.#ring.length;
    this.filled -= count;
    this.changed.notifyAll();
    return count;
  }
}

const pipes = new WeakMap<PipedInputStream | PipedOutputStream, Pipe>();

/** The reading end of a pipe, which carries bytes from one async function to another. */
export class PipedInputStream extends InputStream {
  readonly #pipe: Pipe;

  /** Creates an unconnected end. The pipe holds `pipeSize` bytes, by default 1024. */
  constructor(pipeSize?: number);
  /** Creates an end that is connected to `source`. */
  constructor(source: PipedOutputStream, pipeSize?: number);
  constructor(first?: PipedOutputStream | number, second?: number) {
    super();
    const size = requireBufferSize(typeof first === 'number' ? first : (second ?? 1024), 'Pipe Size');
    pipes.set(this, (this.#pipe = new Pipe(size)));
    if (typeof first === 'object') this.connect(first);
  }

  /**
   * Connects this end to a writing end.
   * @throws IOException if either end is connected already.
   */
  connect(source: PipedOutputStream): void {
    requireInstance(source, PipedOutputStream, 'a PipedOutputStream').connect(this);
  }

  override *readInto(bytes: Int8Array, offset: number, length: number): Steps<number> {
    checkRange(bytes, offset, length);
    if (length === 0) return 0;
    const pipe = this.#pipe;
    if (!pipe.isConnected) throw new IOException('Pipe not connected');
    const isDry = (): boolean => pipe.filled === 0 && !pipe.isWriterClosed && !pipe.isReaderClosed;
    if (pipe.writer?.hasEnded && isDry()) throw new IOException('Write end dead');
    pipe.reader = threads.scheduler?.currentThread();
    while (isDry()) {
      // Another thread gets one whole wait in which to take over from a writer that has ended.
      const hadWriterEnded = pipe.writer?.hasEnded;
      if (!(yield* pipe.waitForChange()) && hadWriterEnded && isDry()) throw new IOException('Pipe broken');
    }
    if (pipe.isReaderClosed) throw new IOException('Pipe closed');
    if (pipe.filled === 0) return -1;
    const count = pipe.take(bytes, offset, length);
    return count + pipe.take(bytes, offset + count, length - count);
  }

  override available(): number {
    return this.#pipe.filled;
  }

  /** @internal */
  override 'sampled.isArriving'(): boolean {
    return true;
  }

  override close(): void {
    this.#pipe.isReaderClosed = true;
    this.#pipe.filled = 0;
    this.#pipe.changed.notifyAll();
  }
}

/** The writing end of a pipe. A write waits while the pipe is full, and `close` ends the reader's stream. */
export class PipedOutputStream extends OutputStream {
  /** Creates the writing end, and connects it to `sink` if that is given. */
  constructor(sink?: PipedInputStream) {
    super();
    if (sink !== undefined) this.connect(sink);
  }

  /**
   * Connects this end to a reading end.
   * @throws IOException if either end is connected already.
   */
  connect(sink: PipedInputStream): void {
    const pipe = pipes.get(requireInstance(sink, PipedInputStream, 'a PipedInputStream')) as Pipe;
    if (pipe.isConnected || pipes.has(this)) throw new IOException('Already connected');
    pipe.isConnected = true;
    pipes.set(this, pipe);
  }

  override *writeFrom(bytes: Int8Array, offset: number, length: number): Steps<void> {
    const pipe = pipes.get(this);
    if (!pipe) throw new IOException('Pipe not connected');
    // A Sync method fails here, before it has written a part.
    if (length > pipe.room && !pipe.isReaderClosed) yield* waitFor(() => undefined);
    for (let done = 0; done < length;) {
      if (pipe.isReaderClosed || pipe.isWriterClosed) throw new IOException('Pipe closed');
      if (pipe.reader?.hasEnded) throw new IOException('Read end dead');
      pipe.writer = threads.scheduler?.currentThread();
      if (pipe.room === 0) yield* pipe.waitForChange();
      else done += pipe.put(bytes, offset + done, length - done);
    }
  }

  override *closeOut(): Steps<void> {
    const pipe = pipes.get(this);
    if (!pipe) return;
    pipe.isWriterClosed = true;
    pipe.changed.notifyAll();
  }
}
