import { breathe, checkArraySize, IllegalArgumentException, IOException, type Steps } from '@sampled/core';
import { requireBufferSize, requireInstance, WouldBlockException } from '@sampled/core/internal';
import { Stream } from '../stream/stream.js';
import { UncheckedIOException } from './exceptions.js';
import { Reader, TEXT_BLOCK_LENGTH } from './reader.js';

/** Reads another reader in blocks, and adds `readLine`, `mark` and `reset` to it. */
export class BufferedReader extends Reader {
  readonly #source: Reader;
  readonly #bufferLength: number;
  /** What has been read from the source, from the mark on if there is one. */
  #text = '';
  #position = 0;
  /** Set after a line that ended in a carriage return, which a line feed may yet follow. */
  #skipsLineFeed = false;
  #mark: { position: number; limit: number; skipsLineFeed: boolean } | 'none' | 'lost' = 'none';
  #isClosed = false;

  /** @throws IllegalArgumentException if the buffer size isn't positive. */
  constructor(source: Reader, bufferSize = TEXT_BLOCK_LENGTH) {
    super();
    this.#source = requireInstance(source, Reader, 'a Reader');
    this.#bufferLength = requireBufferSize(bufferSize, 'Buffer size');
  }

  /** Reads a line without its line break, or gives null at the end. A line ends at LF, CR or CR LF. */
  readLine(): Promise<string | null> {
    return this.calls.awaited(this.#readLine());
  }

  /**
   * The synchronous version of `readLine`. If it would have to wait, the start of the line is kept for the next call.
   */
  readLineSync(): string | null {
    return this.calls.blocking(this.#readLine(), 'readLine');
  }

  /** The lines that are left, read by `readLineSync` as they are needed. Its failure is an UncheckedIOException. */
  lines(): Stream<string> {
    const nextLine = (): string | null => {
      try {
        return this.readLineSync();
      } catch (error) {
        throw error instanceof IOException ? new UncheckedIOException(error) : error;
      }
    };
    return Stream.generate(nextLine).takeWhile((line) => line !== null) as Stream<string>;
  }

  /** Gives the lines that are left, for a source that has to be awaited. */
  async *[Symbol.asyncIterator](): AsyncGenerator<string, void, undefined> {
    for (let line = await this.readLine(); line !== null; line = await this.readLine()) yield line;
  }

  override *readText(maxLength: number): Steps<string | null> {
    let text = '';
    while (text === '' || (text.length < maxLength && this.ready())) {
      if (!(yield* this.#hasNext())) break;
      const part = this.#text.slice(this.#position, this.#position + maxLength - text.length);
      this.#position += part.length;
      text += part;
    }
    return text || null;
  }

  override ready(): boolean {
    this.#checkOpen();
    this.#dropLineFeed();
    return this.#position < this.#text.length || this.#source.ready();
  }

  override markSupported(): boolean {
    return true;
  }

  override mark(readLimit: number): void {
    if (readLimit < 0) throw new IllegalArgumentException('Read-ahead limit < 0');
    this.#checkOpen();
    this.#mark = { position: this.#position, limit: readLimit, skipsLineFeed: this.#skipsLineFeed };
  }

  override reset(): void {
    this.#checkOpen();
    if (typeof this.#mark === 'string')
      throw new IOException(this.#mark === 'none' ? 'Stream not marked' : 'Mark invalid');
    this.#position = this.#mark.position;
    this.#skipsLineFeed = this.#mark.skipsLineFeed;
  }

  override close(): void {
    if (this.#isClosed) return;
    this.#isClosed = true;
    this.#source.close();
  }

  *#readLine(): Steps<string | null> {
    const lineBreak = /[\r\n]/g;
    let line: string | null = null;
    try {
      while (yield* this.#hasNext()) {
        lineBreak.lastIndex = this.#position;
        const end = lineBreak.exec(this.#text)?.index ?? this.#text.length;
        line = (line ?? '') + this.#text.slice(this.#position, end);
        this.#position = Math.min(end + 1, this.#text.length);
        if (end < this.#text.length) {
          this.#skipsLineFeed = this.#text[end] === '\r';
          break;
        }
        checkArraySize(line.length);
        yield* breathe();
      }
    } catch (error) {
      if (line !== null && error instanceof WouldBlockException) this.#unread(line);
      throw error;
    }
    return line;
  }

  /** Makes sure that there is a character at the position, and returns false at the end. */
  *#hasNext(): Steps<boolean> {
    this.#checkOpen();
    for (;;) {
      this.#dropLineFeed();
      if (this.#position < this.#text.length) return true;
      const more = yield* this.#source.readText(this.#bufferLength);
      if (more === null) return false;
      this.#append(more);
    }
  }

  #dropLineFeed(): void {
    if (!this.#skipsLineFeed || this.#position === this.#text.length) return;
    if (this.#text[this.#position] === '\n') this.#position++;
    this.#skipsLineFeed = false;
  }

  /** Adds text at the position, and forgets all before it that the mark doesn't need. */
  #append(more: string): void {
    if (typeof this.#mark === 'object' && this.#position - this.#mark.position >= this.#mark.limit) this.#mark = 'lost';
    const kept = typeof this.#mark === 'object' ? this.#text.slice(this.#mark.position) : '';
    if (typeof this.#mark === 'object') this.#mark.position = 0;
    this.#text = kept + more;
    this.#position = kept.length;
  }

  /** Takes back the start of a line, all of which came just before the position. */
  #unread(text: string): void {
    if (typeof this.#mark !== 'object') this.#text = text;
    this.#position = this.#text.length - text.length;
  }

  #checkOpen(): void {
    if (this.#isClosed) throw new IOException('Stream closed');
  }
}
