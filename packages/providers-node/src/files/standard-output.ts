import { sleepSync, type Steps, waitFor } from '@sampled/core';
import { fs, hasFiles } from './builtins.js';
import { accessFailure, codeOf, streamClosed } from './file-errors.js';

const RETRY_MILLIS = 1;

const ignore = (): void => {};

/** The process's standard output or error output. A full pipe makes a write wait, as in Java. */
export class StandardOutput {
  #isClosed = false;
  #decoder: TextDecoder | undefined;
  /** In a browser, the text whose line hasn't ended yet. */
  #unfinishedLine = '';

  constructor(readonly name: 'stdout' | 'stderr') {}

  *write(bytes: Int8Array): Steps<void> {
    if (this.#isClosed) throw streamClosed();
    if (!hasFiles()) return this.#log(bytes);
    const stream = process[this.name];
    const all = new Uint8Array(bytes.buffer, bytes.byteOffset, bytes.length);
    // The descriptor can't be used in a worker, on a Windows console, or ahead of what `console.log` has queued.
    const isDirect = typeof stream.fd === 'number' && !stream.isTTY && stream.writableLength === 0;
    const rest = isDirect ? this.#writeWhatFits(stream.fd, all) : all;
    if (rest.length === 0) return;
    yield* waitFor(
      () => new Promise<void>((resolve, reject) => this.#queue(rest, resolve, reject)),
      () => (isDirect ? this.#writeBlocking(stream.fd, rest) : this.#queue(rest, ignore, ignore)),
    );
  }

  /** A console shows whole lines only, so the last one would else be lost. */
  close(): void {
    this.#isClosed = true;
    if (this.#unfinishedLine) this.#log(Int8Array.of(0x0a));
  }

  #queue(bytes: Uint8Array, onDone: () => void, onError: (error: Error) => void): void {
    const stream = process[this.name];
    // The error goes to the writer. Without a listener it would also end the process.
    stream.off('error', ignore).on('error', ignore);
    stream.write(bytes.slice(), (error) => (error ? onError(accessFailure(this.name, error)) : onDone()));
  }

  /** Returns the bytes that a full pipe didn't take. */
  #writeWhatFits(descriptor: number, bytes: Uint8Array): Uint8Array {
    let rest = bytes;
    try {
      while (rest.length > 0) rest = rest.subarray(fs.writeSync(descriptor, rest));
    } catch (error) {
      if (codeOf(error) !== 'EAGAIN') throw accessFailure(this.name, error);
    }
    return rest;
  }

  #writeBlocking(descriptor: number, bytes: Uint8Array): void {
    for (let rest = bytes; rest.length > 0; rest = this.#writeWhatFits(descriptor, rest)) sleepSync(RETRY_MILLIS);
  }

  #log(bytes: Int8Array): void {
    const lines = (this.#decoder ??= new TextDecoder()).decode(bytes, { stream: true }).split('\n');
    lines[0] = this.#unfinishedLine + lines[0];
    this.#unfinishedLine = lines.pop() ?? '';
    for (const line of lines) console[this.name === 'stdout' ? 'log' : 'error'](line);
  }
}
