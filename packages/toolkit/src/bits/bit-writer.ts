/** Writes big-endian bit fields into a buffer that the caller has made large enough. */
export class BitWriter {
  readonly bytes: Uint8Array;
  /** The count of whole bytes written. */
  byteCount = 0;
  #pendingBits = 0;
  #pendingCount = 0;

  /** Takes the buffer, or the size of a new one in bytes. */
  constructor(buffer: Uint8Array | number) {
    this.bytes = typeof buffer === 'number' ? new Uint8Array(buffer) : buffer;
  }

  /** The count of bits written after the last whole byte. */
  get bitOffset(): number {
    return this.#pendingCount;
  }

  /** Copies the bits of `source` from `bitOffset` up to `endBit`. The bits before them must be 0. */
  append(source: Uint8Array, endBit: number): void {
    const wholeBytes = endBit >> 3;
    const start = this.byteCount;
    this.bytes.set(source.subarray(0, wholeBytes + 1), start);
    this.bytes[start] |= this.#pendingBits << (8 - this.#pendingCount);
    this.byteCount += wholeBytes;
    this.#pendingCount = endBit & 7;
    this.#pendingBits = this.bytes[this.byteCount] >> (8 - this.#pendingCount);
  }

  /** The low `bitCount` bits of an integer, which may be negative. */
  write(value: number, bitCount: number): void {
    if (bitCount > 24) {
      this.write(Math.floor(value / 2 ** 24), bitCount - 24);
      bitCount = 24;
    }
    const bits = (this.#pendingBits << bitCount) | (value & ((1 << bitCount) - 1));
    let count = this.#pendingCount + bitCount;
    while (count >= 8) this.bytes[this.byteCount++] = bits >> (count -= 8);
    this.#pendingBits = bits & 0xff;
    this.#pendingCount = count;
  }

  /** That many 0 bits, then a 1 bit. */
  writeUnary(zeroCount: number): void {
    for (; zeroCount >= 24; zeroCount -= 24) this.write(0, 24);
    this.write(1, zeroCount + 1);
  }

  /** Fills the last byte with 0 bits. */
  alignToByte(): void {
    this.write(0, -this.#pendingCount & 7);
  }
}
