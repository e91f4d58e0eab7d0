import { type Charset, encodeText, toCharset } from '../nio/charset.js';

const endsInHighSurrogate = (text: string): boolean => (text.charCodeAt(text.length - 1) & 0xfc00) === 0xd800;

/** Turns text into bytes a piece at a time. A piece may end in the middle of a surrogate pair. */
export class PieceEncoder {
  #charset: Charset;
  #heldSurrogate = '';

  constructor(charset: Charset) {
    this.#charset = charset;
  }

  /** The bytes of a piece. The encoder doesn't change until `commit`, so a write that fails can be made again. */
  encode(piece: string, isLast = false): { bytes: Int8Array; commit(): void } {
    const all = this.#heldSurrogate + piece;
    const end = !isLast && endsInHighSurrogate(all) ? all.length - 1 : all.length;
    return {
      bytes: end === 0 ? new Int8Array(0) : encodeText(all.slice(0, end), this.#charset),
      commit: () => {
        this.#heldSurrogate = all.slice(end);
        // Only the first piece gets a byte-order mark.
        if (end > 0 && this.#charset.name() === 'UTF-16') this.#charset = toCharset('UTF-16BE');
      },
    };
  }
}
