import { asUint8Array, type Bytes, IllegalArgumentException } from '@sampled/core';

/** The plain alphabet, the one for URLs, or the plain one in lines of 76. */
type Variant = 'basic' | 'url' | 'mime';

const asBinaryText = (bytes: Bytes): string =>
  Array.from(asUint8Array(bytes), (byte) => String.fromCharCode(byte)).join('');
const fromBinaryText = (text: string): Int8Array<ArrayBuffer> => Int8Array.from(text, (each) => each.charCodeAt(0));

/** Encodes bytes as Base64 text, like Java's `Base64.Encoder`. */
export class Base64Encoder {
  readonly #variant: Variant;
  readonly #pads: boolean;

  /** @internal */
  constructor(variant: Variant, pads = true) {
    this.#variant = variant;
    this.#pads = pads;
  }

  /** An encoder that leaves out the `=` at the end. */
  withoutPadding(): Base64Encoder {
    return new Base64Encoder(this.#variant, false);
  }

  /** The text for some bytes. */
  encodeToString(bytes: Bytes): string {
    const padded = btoa(asBinaryText(bytes));
    const text = this.#pads ? padded : padded.replaceAll('=', '');
    if (this.#variant === 'url') return text.replaceAll('+', '-').replaceAll('/', '_');
    return this.#variant === 'mime' ? text.replace(/.{76}(?=.)/g, '$&\r\n') : text;
  }

  /** The same text as ASCII bytes. */
  encode(bytes: Bytes): Int8Array<ArrayBuffer> {
    return fromBinaryText(this.encodeToString(bytes));
  }
}

/** Decodes Base64 text to bytes, like Java's `Base64.Decoder`. */
export class Base64Decoder {
  readonly #variant: Variant;

  /** @internal */
  constructor(variant: Variant) {
    this.#variant = variant;
  }

  /** The bytes that a text stands for. Throws an IllegalArgumentException if it is not Base64. */
  decode(source: string | Bytes): Int8Array<ArrayBuffer> {
    const given = typeof source === 'string' ? source : asBinaryText(source);
    const text = this.#variant === 'mime' ? given.replace(/[^a-zA-Z\d+/=]/g, '') : given;
    const stray = (this.#variant === 'url' ? /[^\w=-]/ : /[^a-zA-Z\d+/=]/).exec(text);
    if (stray) throw new IllegalArgumentException(`Illegal base64 character ${stray[0].charCodeAt(0).toString(16)}`);
    try {
      return fromBinaryText(atob(text.replaceAll('-', '+').replaceAll('_', '/')));
    } catch {
      throw new IllegalArgumentException(
        `A Base64 text of ${text.length} characters is cut short, or has a misplaced '='`,
      );
    }
  }
}

/** Provides Base64 encoders and decoders, like `java.util.Base64`. */
export abstract class Base64 {
  /** The encoder for the plain alphabet. */
  static getEncoder(): Base64Encoder {
    return new Base64Encoder('basic');
  }

  /** The decoder for the plain alphabet. */
  static getDecoder(): Base64Decoder {
    return new Base64Decoder('basic');
  }

  /** The encoder for URLs and file names. */
  static getUrlEncoder(): Base64Encoder {
    return new Base64Encoder('url');
  }

  /** The decoder for URLs and file names. */
  static getUrlDecoder(): Base64Decoder {
    return new Base64Decoder('url');
  }

  /** The encoder for lines of 76 characters. */
  static getMimeEncoder(): Base64Encoder {
    return new Base64Encoder('mime');
  }

  /** The decoder for lines of 76 characters. */
  static getMimeDecoder(): Base64Decoder {
    return new Base64Decoder('mime');
  }
}
