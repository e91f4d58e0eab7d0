import { asUint8Array, type Bytes, IllegalArgumentException } from '@sampled/core';
import { NumberFormatException } from '../lang/exceptions.js';
import { checkFromToIndex } from './ranges.js';

/** `java.util.HexFormat`: bytes as pairs of hexadecimal digits. */
export class HexFormat {
  readonly #delimiter: string;
  readonly #prefix: string;
  readonly #isUpperCase: boolean;

  private constructor(delimiter: string, prefix: string, isUpperCase: boolean) {
    this.#delimiter = delimiter;
    this.#prefix = prefix;
    this.#isUpperCase = isUpperCase;
  }

  /** Lower case, with nothing between the bytes. */
  static of(): HexFormat {
    return HexFormat.ofDelimiter('');
  }

  /** Lower case, with a text between the bytes. */
  static ofDelimiter(delimiter: string): HexFormat {
    return new HexFormat(delimiter, '', false);
  }

  /** Returns a copy of this format that puts `delimiter` between the bytes. */
  withDelimiter(delimiter: string): HexFormat {
    return new HexFormat(delimiter, this.#prefix, this.#isUpperCase);
  }

  /** Returns a copy of this format that puts `prefix` before each byte. */
  withPrefix(prefix: string): HexFormat {
    return new HexFormat(this.#delimiter, prefix, this.#isUpperCase);
  }

  /** Returns a copy of this format that writes upper-case digits. */
  withUpperCase(): HexFormat {
    return new HexFormat(this.#delimiter, this.#prefix, true);
  }

  /** Returns a copy of this format that writes lower-case digits. */
  withLowerCase(): HexFormat {
    return new HexFormat(this.#delimiter, this.#prefix, false);
  }

  /** The text for the bytes, or for those from `from` up to `to`. */
  formatHex(bytes: Bytes, from = 0, to: number = bytes?.length): string {
    const pairs = Array.from(asUint8Array(bytes).subarray(checkFromToIndex(from, to, bytes.length), to), (byte) =>
      byte.toString(16).padStart(2, '0'),
    );
    return pairs.map((pair) => this.#prefix + (this.#isUpperCase ? pair.toUpperCase() : pair)).join(this.#delimiter);
  }

  /** The bytes that a text stands for. Throws an IllegalArgumentException if it is not in this format. */
  parseHex(text: string): Int8Array<ArrayBuffer> {
    const stride = this.#prefix.length + 2 + this.#delimiter.length;
    const count = text ? (text.length + this.#delimiter.length) / stride : 0;
    if (!Number.isInteger(count))
      throw new IllegalArgumentException(`${text.length} characters are no whole number of bytes`);
    const bytes = Int8Array.from({ length: count }, (_, index) => {
      const start = index * stride + this.#prefix.length;
      const pair = text.slice(start, start + 2);
      if (!/[\da-f]{2}/i.test(pair)) throw new NumberFormatException(`not two hexadecimal digits: "${pair}"`);
      return parseInt(pair, 16);
    });
    if (this.formatHex(bytes).toLowerCase() !== text.toLowerCase())
      throw new IllegalArgumentException('A delimiter or a prefix is wrong');
    return bytes;
  }
}
