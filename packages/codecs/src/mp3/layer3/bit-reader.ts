/** Reads bit fields, most significant bit first. Past the end it reads zeros. */
export class BitReader {
  constructor(
    private readonly bytes: Uint8Array,
    /** In bits. */
    public position: number,
  ) {}

  /** The next field, of 0 to 16 bits. */
  read(bitCount: number): number {
    const { bytes, position } = this;
    const at = position >> 3;
    const window = (bytes[at] << 16) | (bytes[at + 1] << 8) | bytes[at + 2];
    this.position = position + bitCount;
    return (window >> (24 - (position & 7) - bitCount)) & ((1 << bitCount) - 1);
  }
}
