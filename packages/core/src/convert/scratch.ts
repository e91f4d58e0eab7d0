/** Memory that is reused from block to block, and grows only when a block needs it to. */
export class Scratch {
  #buffer = new ArrayBuffer(0);
  #bytes = new Int8Array(this.#buffer);

  /** Starts its buffer, which is a whole number of doubles long, so it can be viewed as any type. */
  bytes(byteCount: number): Int8Array<ArrayBuffer> {
    if (byteCount > this.#buffer.byteLength) this.#buffer = new ArrayBuffer(8 * Math.ceil(byteCount / 8));
    if (byteCount !== this.#bytes.length) this.#bytes = new Int8Array(this.#buffer, 0, byteCount);
    return this.#bytes;
  }

  samples(sampleCount: number): Float64Array<ArrayBuffer> {
    return new Float64Array(this.bytes(8 * sampleCount).buffer, 0, sampleCount);
  }
}
