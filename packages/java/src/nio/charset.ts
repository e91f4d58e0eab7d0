import { asInt8Array, asUint8Array, type Bytes } from '@sampled/core';
import { UnsupportedCharsetException, UnsupportedEncodingException } from '../lang/exceptions.js';
import { ByteBuffer } from './byte-buffer.js';
import { CharBuffer } from './number-buffers.js';

/** Turns bytes into text. With `stream`, a character may go on in the next call. */
export interface ChunkDecoder {
  decode(bytes?: Uint8Array, options?: { stream?: boolean }): string;
}

interface Coding {
  /** The proper name, and then the others. */
  names: string[];
  encode(text: string): Uint8Array<ArrayBuffer>;
  newDecoder(): ChunkDecoder;
}

const LONE_SURROGATES = /\p{Surrogate}/gu;
const QUESTION_MARK = 0x3f;

/** A coding of one byte a character, given the characters of the bytes from 128 on. */
function oneByte(names: string[], upperHalf: (codes: Uint8Array) => string): Coding {
  const codes = Uint8Array.from({ length: 256 }, (_, code) => code);
  const table = String.fromCharCode(...codes.subarray(0, 128)) + upperHalf(codes.subarray(128));
  const codeOf = (character: string): number =>
    character === '\ufffd' || !table.includes(character) ? QUESTION_MARK : table.indexOf(character);
  return {
    names,
    encode: (text) => Uint8Array.from(text, codeOf),
    newDecoder: () => ({ decode: (bytes) => Array.from(bytes ?? [], (code) => table[code]).join('') }),
  };
}

function encodeUtf16(text: string, isLittleEndian: boolean): Uint8Array<ArrayBuffer> {
  const units = text.replace(LONE_SURROGATES, '\ufffd');
  const view = new DataView(new ArrayBuffer(2 * units.length));
  for (let i = 0; i < units.length; i++) view.setUint16(2 * i, units.charCodeAt(i), isLittleEndian);
  return new Uint8Array(view.buffer);
}

/** UTF-16 that is big-endian unless it starts with the other byte-order mark. */
function newMarkedUtf16Decoder(): ChunkDecoder {
  let decoder: TextDecoder | undefined;
  return {
    decode(bytes, options) {
      if (bytes?.length)
        decoder ??= new TextDecoder(bytes[0] === 0xff && (bytes[1] ?? 0xfe) === 0xfe ? 'utf-16le' : 'utf-16be');
      return decoder?.decode(bytes, options) ?? '';
    },
  };
}

function allCodings(): Coding[] {
  // Java keeps a byte-order mark as a character.
  const decoderOf = (label: string) => (): ChunkDecoder => new TextDecoder(label, { ignoreBOM: true });
  return [
    {
      names: ['UTF-8', 'UTF8'],
      encode: (text) => new TextEncoder().encode(text.replace(LONE_SURROGATES, '?')),
      newDecoder: decoderOf('utf-8'),
    },
    {
      names: ['UTF-16', 'UTF16', 'UTF_16'],
      encode: (text) => encodeUtf16(text && `\ufeff${text}`, false),
      newDecoder: newMarkedUtf16Decoder,
    },
    { names: ['UTF-16BE', 'UTF_16BE'], encode: (text) => encodeUtf16(text, false), newDecoder: decoderOf('utf-16be') },
    { names: ['UTF-16LE', 'UTF_16LE'], encode: (text) => encodeUtf16(text, true), newDecoder: decoderOf('utf-16le') },
    oneByte(['US-ASCII', 'ASCII'], () => '\ufffd'.repeat(128)),
    oneByte(['ISO-8859-1', 'ISO8859-1', 'ISO8859_1', 'ISO_8859_1', '8859_1', 'latin1'], (codes) =>
      String.fromCharCode(...codes),
    ),
    // Without `stream`, Node 20 decodes this as ISO-8859-1. Five bytes have no character.
    oneByte(['windows-1252', 'Cp1252'], (codes) =>
      new TextDecoder('windows-1252').decode(codes, { stream: true }).replace(/\p{Cc}/gu, '\ufffd'),
    ),
  ];
}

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
