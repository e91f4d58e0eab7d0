/** Writes big-endian bit fields into a buffer that the caller has made large enough. */
export class BitWriter {
  readonly bytes: Uint8Array;
  /** The count of whole bytes written. */
  byteCount = 0;
  #pendingBits = 0;
  #pendingCount = 0;

  constructor(capacityBytes: number) {
    this.bytes = new Uint8Array(capacityBytes);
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
