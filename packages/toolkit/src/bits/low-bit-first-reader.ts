// Vorbis I, section 2: the bitpacking convention.

const PADDING_BYTES = 8;

/** Reads a packet from the lowest bit of each byte up. Past the end it gives zeros, and `ended` turns true. */
export class LowBitFirstReader {
  /** The packet and some zeros, so that a word can be fetched at any position up to `bitLength`. */
  view = new DataView(new ArrayBuffer(PADDING_BYTES));
  position = 0;
  bitLength = 0;
  #bytes = new Uint8Array(this.view.buffer);

  /** Starts on a new packet. */
  load(packet: Uint8Array): this {
    if (this.#bytes.length < packet.length + PADDING_BYTES) {
      this.#bytes = new Uint8Array(2 * packet.length + PADDING_BYTES);
      this.view = new DataView(this.#bytes.buffer);
    }
    this.#bytes.set(packet);
    this.#bytes.fill(0, packet.length, packet.length + PADDING_BYTES);
    this.position = 0;
    this.bitLength = packet.length * 8;
    return this;
  }

  /** The "end-of-packet condition": a read wanted more bits than there were. */
  get ended(): boolean {
    return this.position > this.bitLength;
  }

  /** Gives up on the rest of the packet. */
  end(): void {
    this.position = this.bitLength + 1;
  }

  /** An unsigned integer of up to 24 bits. */
  read(bitCount: number): number {
    const position = this.position;
    if (position > this.bitLength) return 0;
    this.position = position + bitCount;
    return (this.view.getInt32(position >> 3, true) >> (position & 7)) & ((1 << bitCount) - 1);
  }

  /** An unsigned integer of any width. */
  readWide(bitCount: number): number {
    return bitCount <= 24 ? this.read(bitCount) : this.read(24) + this.readWide(bitCount - 24) * 2 ** 24;
  }

  /** One bit. */
  readFlag(): boolean {
    return this.read(1) === 1;
  }
}
