import { BufferedOutputStream, IOException, OutputStream, type Steps } from '@sampled/core';
import { requireInstance } from '@sampled/core/internal';
import { type FileDescriptor, FileOutputStream } from '@sampled/providers-node/files';
import { type Charset, toCharset } from '../nio/charset.js';
import { finishAndClose } from './closeable.js';
import type { FileName } from './file-name.js';
import { PieceEncoder } from './text-coding.js';
import { Writer } from './writer.js';

/**
 * Writes text to a stream as bytes, which it buffers until `flush` or `close`. A character that the charset can't
 * encode becomes `?`.
 */
export class OutputStreamWriter extends Writer {
  readonly #target: OutputStream;
  readonly #buffer: BufferedOutputStream;
  readonly #charset: Charset;
  readonly #encoder: PieceEncoder;
  #isClosed = false;

  /**
   * @param charset - a Charset or its name, by default UTF-8.
   * @throws UnsupportedEncodingException if no charset has that name.
   */
  constructor(target: OutputStream, charset?: string | Charset) {
    super();
    this.#target = requireInstance(target, OutputStream, 'an OutputStream');
    this.#buffer = new BufferedOutputStream(target);
    this.#charset = toCharset(charset);
    this.#encoder = new PieceEncoder(this.#charset);
  }

  /** The name of the charset, or null once the writer is closed. */
  getEncoding(): string | null {
    return this.#isClosed ? null : this.#charset.name();
  }

  override *writeText(text: string): Steps<void> {
    yield* this.#write(text, false);
  }

  override *flushOut(): Steps<void> {
    this.#checkOpen();
    yield* this.#buffer.flushOut();
  }

  override *closeOut(): Steps<void> {
    if (!this.#isClosed) yield* finishAndClose(this.#finish(), () => this.#closeTarget());
  }

  *#write(text: string, isLast: boolean): Steps<void> {
    this.#checkOpen();
    const { bytes, commit } = this.#encoder.encode(text, isLast);
    yield* this.#buffer.writeFrom(bytes, 0, bytes.length);
    commit();
  }

  *#finish(): Steps<void> {
    yield* this.#write('', true);
    yield* this.#buffer.flushOut();
  }

  *#closeTarget(): Steps<void> {
    yield* this.#target.closeOut();
    this.#isClosed = true;
  }

  #checkOpen(): void {
    if (this.#isClosed) throw new IOException('Stream closed');
  }
}

/** Writes text to a file. The file is emptied first, unless you ask to append. */
export class FileWriter extends OutputStreamWriter {
  /** @throws FileNotFoundException if the file is a directory, or can't be created or written. */
  constructor(file: FileName | FileDescriptor, append?: boolean);
  /** Writes in another charset than UTF-8. */
  constructor(file: FileName, charset: Charset, append?: boolean);
  constructor(file: FileName | FileDescriptor, second?: boolean | Charset, third?: boolean) {
    const hasCharset = typeof second === 'object';
    super(new FileOutputStream(file, hasCharset ? third : second), hasCharset ? second : undefined);
  }
}
