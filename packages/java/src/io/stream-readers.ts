import { InputStream, IOException, readSome, type Steps } from '@sampled/core';
import { bytesPerUnit, requireInstance } from '@sampled/core/internal';
import { type FileDescriptor, FileInputStream } from '@sampled/providers-node/files';
import { type Charset, toCharset } from '../nio/charset.js';
import type { ChunkDecoder } from '../nio/codings.js';
import type { FileName } from './file-name.js';
import { Reader, TEXT_BLOCK_LENGTH } from './reader.js';

/** Reads the bytes of a stream as text. Bytes that the charset can't decode become U+FFFD. */
export class InputStreamReader extends Reader {
  readonly #source: InputStream;
  readonly #charset: Charset;
  readonly #decoder: ChunkDecoder;
  readonly #block: Int8Array;
  #decoded = '';
  #isClosed = false;

  /**
   * @param charset - a Charset or its name, by default UTF-8.
   * @throws UnsupportedEncodingException if no charset has that name.
   */
  constructor(source: InputStream, charset?: string | Charset) {
    super(requireInstance(source, InputStream, 'an InputStream'));
    this.#source = source;
    this.#charset = toCharset(charset);
    this.#decoder = this.#charset.newTextDecoder();
    this.#block = new Int8Array(Math.max(TEXT_BLOCK_LENGTH, source[bytesPerUnit]()));
  }

  /** The name of the charset, or null once the reader is closed. */
  getEncoding(): string | null {
    return this.#isClosed ? null : this.#charset.name();
  }

  override *readText(maxLength: number): Steps<string | null> {
    this.#checkOpen();
    while (this.#decoded === '' || (this.#decoded.length < maxLength && this.#source.available() > 0)) {
      const hasMore = yield* this.#decodeBlock();
      if (!hasMore) break;
    }
    const text = this.#decoded.slice(0, maxLength);
    this.#decoded = this.#decoded.slice(maxLength);
    return text || null;
  }

  override ready(): boolean {
    this.#checkOpen();
    return this.#decoded !== '' || this.#source.available() > 0;
  }

  override close(): void {
    if (this.#isClosed) return;
    this.#isClosed = true;
    this.#source.close();
  }

  /** Returns false at the end of the stream. */
  *#decodeBlock(): Steps<boolean> {
    const count = yield* readSome(this.#source, this.#block, 0, this.#block.length);
    const bytes = new Uint8Array(this.#block.buffer, 0, Math.max(0, count));
    this.#decoded += this.#decoder.decode(bytes, { stream: count >= 0 });
    return count >= 0;
  }

  #checkOpen(): void {
    if (this.#isClosed) throw new IOException('Stream closed');
  }
}

/** Reads a file as text. */
export class FileReader extends InputStreamReader {
  /**
   * @param charset - by default UTF-8.
   * @throws FileNotFoundException if the file is missing, a directory, or not readable.
   */
  constructor(file: FileName | FileDescriptor, charset?: Charset) {
    super(new FileInputStream(file), charset);
  }
}
