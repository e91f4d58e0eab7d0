/** Reads bit fields from the highest bit of each byte down. Past the end it gives zeros, and `isOverrun` says so. */
export class BitReader {
  readonly view: DataView;
  readonly bitLength: number;
  bitPosition: number;
  readonly #bytes: Uint8Array;

  constructor(bytes: Uint8Array, bitPosition = 0) {
    this.bitPosition = bitPosition;
    this.#bytes = bytes;
    this.view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
    this.bitLength = bytes.length * 8;
  }

  /** Whether more bits were read than there are. */
  isOverrun(): boolean {
    return this.bitPosition > this.bitLength;
  }

  /** An unsigned number of 0 to 48 bits. */
  readUnsigned(bitCount: number): number {
    if (bitCount > 24) return this.readUnsigned(bitCount - 24) * 2 ** 24 + this.readUnsigned(24);
    if (bitCount === 0) return 0;
    const value = this.#nextBits() >>> (32 - bitCount);
    this.bitPosition += bitCount;
    return value;
  }

  /** A two's complement number of 0 to 48 bits. */
  readSigned(bitCount: number): number {
    if (bitCount > 24) return this.readSigned(bitCount - 24) * 2 ** 24 + this.readUnsigned(24);
    if (bitCount === 0) return 0;
    const value = this.#nextBits() >> (32 - bitCount);
    this.bitPosition += bitCount;
    return value;
  }

  /** One bit. */
  readFlag(): boolean {
    return this.readUnsigned(1) === 1;
  }

  /** The count of 0 bits before the next 1 bit, which is consumed too. */
  readUnary(): number {
    const start = this.bitPosition;
    while (!this.isOverrun()) {
      const zeroCount = Math.clz32(this.#nextBits());
      if (zeroCount < 24) {
        this.bitPosition += zeroCount + 1;
        return this.bitPosition - start - 1;
      }
      this.bitPosition += 24;
    }
    return 0;
  }

  /** At least the next 25 bits, at the top of a word. */
  #nextBits(): number {
    const offset = this.bitPosition >> 3;
    const bytes = this.#bytes;
    if (offset + 4 <= bytes.length) return this.view.getInt32(offset) << (this.bitPosition & 7);
    let word = 0;
    for (let i = offset; i < offset + 4; i++) word = (word << 8) | (i < bytes.length ? bytes[i] : 0);
    return word << (this.bitPosition & 7);
  }
}
