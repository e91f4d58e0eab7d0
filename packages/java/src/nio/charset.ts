import { asInt8Array, asUint8Array, type Bytes } from '@sampled/core';
import { UnsupportedCharsetException, UnsupportedEncodingException } from '../lang/exceptions.js';
import { ByteBuffer } from './byte-buffer.js';
import { allCodings, type ChunkDecoder, type Coding } from './codings.js';
import { CharBuffer } from './number-buffers.js';

let charsets: Charset[] | undefined;

/**
 * A text encoding, like `java.nio.charset.Charset`. The supported ones are UTF-8, UTF-16, UTF-16BE, UTF-16LE, US-ASCII,
 * ISO-8859-1 and windows-1252.
 */
export class Charset {
  readonly #coding: Coding;

  private constructor(coding: Coding) {
    this.#coding = coding;
  }

  static #find(name: string): Charset | undefined {
    charsets ??= allCodings().map((coding) => new Charset(coding));
    return charsets.find((charset) => charset.#coding.names.some((each) => each.toLowerCase() === name.toLowerCase()));
  }

  /** The charset of that name. Throws an UnsupportedCharsetException if there is none. */
  static forName(name: string): Charset {
    const charset = Charset.#find(name);
    if (!charset) throw new UnsupportedCharsetException(name);
    return charset;
  }

  /** Whether there is a charset of that name. */
  static isSupported(name: string): boolean {
    return Charset.#find(name) !== undefined;
  }

  /** UTF-8, on every platform. */
  static defaultCharset(): Charset {
    return Charset.forName('UTF-8');
  }

  /** The proper name. */
  name(): string {
    return this.#coding.names[0];
  }

  /** The proper name. */
  displayName(): string {
    return this.name();
  }

  /** The proper name. */
  toString(): string {
    return this.name();
  }

  /** The bytes of a text. A character that the charset lacks becomes a question mark. */
  encode(text: string | CharBuffer): ByteBuffer {
    return ByteBuffer.wrap(this.#coding.encode(text.toString()));
  }

  /** Takes the rest of the buffer as text. Bytes that are no text become U+FFFD. */
  decode(buffer: ByteBuffer): CharBuffer {
    const bytes = new Int8Array(buffer.remaining());
    buffer.get(bytes);
    return CharBuffer.wrap(decodeBytes(bytes, this));
  }

  /** @internal */
  newTextDecoder(): ChunkDecoder {
    return this.#coding.newDecoder();
  }

  /** @internal */
  encodeToBytes(text: string): Int8Array<ArrayBuffer> {
    return asInt8Array(this.#coding.encode(text));
  }
}

/** Constants for the standard text encodings, like `java.nio.charset.StandardCharsets`. */
export abstract class StandardCharsets {
  /** One to four bytes a character. */
  static readonly UTF_8: Charset = /* @__PURE__ */ Charset.forName('UTF-8');

  /** The first 128 characters, as one byte each. */
  static readonly US_ASCII: Charset = /* @__PURE__ */ Charset.forName('US-ASCII');

  /** The first 256 characters, as one byte each. */
  static readonly ISO_8859_1: Charset = /* @__PURE__ */ Charset.forName('ISO-8859-1');

  /** Big-endian UTF-16 after a byte-order mark. */
  static readonly UTF_16: Charset = /* @__PURE__ */ Charset.forName('UTF-16');

  /** Big-endian UTF-16. */
  static readonly UTF_16BE: Charset = /* @__PURE__ */ Charset.forName('UTF-16BE');

  /** Little-endian UTF-16. */
  static readonly UTF_16LE: Charset = /* @__PURE__ */ Charset.forName('UTF-16LE');
}

/** The charset of a call that also takes its name. An unknown name throws an UnsupportedEncodingException. */
export function toCharset(charset: Charset | string = 'UTF-8'): Charset {
  if (typeof charset !== 'string') return charset;
  if (!Charset.isSupported(charset)) throw new UnsupportedEncodingException(charset);
  return Charset.forName(charset);
}

/** The bytes of a text, by default in UTF-8. */
export function encodeText(text: string, charset?: Charset | string): Int8Array<ArrayBuffer> {
  return toCharset(charset).encodeToBytes(text);
}

/** The text of some bytes, by default in UTF-8. */
export function decodeBytes(bytes: Bytes, charset?: Charset | string): string {
  return toCharset(charset).newTextDecoder().decode(asUint8Array(bytes));
}
