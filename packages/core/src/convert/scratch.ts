/** Memory that is reused from block to block, and grows only when a block needs it to. */
export class Scratch {
  #buffer = new ArrayBuffer(0);

  /** Starts on a word boundary, with spare bytes behind it, so that a kernel may work in whole groups of words. */
  bytes(byteCount: number): Int8Array<ArrayBuffer> {
    if (byteCount + 32 > this.#buffer.byteLength) this.#buffer = new ArrayBuffer(32 * Math.ceil(byteCount / 32 + 1));
    return new Int8Array(this.#buffer, 0, byteCount);
  }

  samples(sampleCount: number): Float64Array<ArrayBuffer> {
    return new Float64Array(this.bytes(8 * sampleCount).buffer, 0, sampleCount);
  }
}
