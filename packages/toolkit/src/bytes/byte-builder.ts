import type { ByteOrder } from './byte-cursor.js';

/** Joins the fields of a header. Each integer method also takes a negative number, as two's complement. */
export class ByteBuilder {
  readonly #isLittleEndian: boolean;
  #bytes = new Uint8Array(64);
  #view = new DataView(this.#bytes.buffer);
  #length = 0;

  constructor(order: ByteOrder = 'big-endian') {
    this.#isLittleEndian = order === 'little-endian';
  }

  /** The count of bytes so far. */
  get length(): number {
    return this.#length;
  }

  uint8(value: number): this {
    return this.#append(1, (offset) => this.#view.setUint8(offset, value));
  }

  uint16(value: number): this {
    return this.#append(2, (offset) => this.#view.setUint16(offset, value, this.#isLittleEndian));
  }

  uint24(value: number): this {
    return this.#isLittleEndian ? this.uint16(value).uint8(value >> 16) : this.uint8(value >> 16).uint16(value);
  }

  uint32(value: number): this {
    return this.#append(4, (offset) => this.#view.setUint32(offset, value, this.#isLittleEndian));
  }

  uint64(value: number): this {
    return this.#append(8, (offset) => this.#view.setBigUint64(offset, BigInt(value), this.#isLittleEndian));
  }

  float64(value: number): this {
    return this.#append(8, (offset) => this.#view.setFloat64(offset, value, this.#isLittleEndian));
  }

  /** A signature or a chunk's id, with one byte for each character. */
  code(code: string): this {
    return this.bytes(Array.from(code, (char) => char.charCodeAt(0)));
  }

  bytes(bytes: ArrayLike<number>): this {
    return this.#append(bytes.length, (offset) => this.#bytes.set(bytes, offset));
  }

  zeros(byteCount: number): this {
    return this.bytes(new Uint8Array(byteCount));
  }

  /** A chunk as RIFF and AIFF have it: an id, a 32-bit size, the body, and a pad byte after a body of odd size. */
  chunk(id: string, body: Uint8Array): this {
    const padBytes = body.length % 2;
    return this.code(id).uint32(body.length).bytes(body).zeros(padBytes);
  }

  /** Starts again with no bytes. */
  clear(): void {
    this.#length = 0;
  }

  /** A copy of the bytes so far. */
  build(): Uint8Array<ArrayBuffer> {
    return this.#bytes.slice(0, this.#length);
  }

  #append(byteCount: number, store: (offset: number) => void): this {
    const end = this.#length + byteCount;
    if (end > this.#bytes.length) {
      const grown = new Uint8Array(Math.max(end, 2 * this.#bytes.length));
      grown.set(this.#bytes);
      this.#bytes = grown;
      this.#view = new DataView(grown.buffer);
    }
    store(this.#length);
    this.#length = end;
    return this;
  }
}
