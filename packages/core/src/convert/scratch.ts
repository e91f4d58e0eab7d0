/** Memory that is reused from block to block, and grows only when a block needs it to. */
export class Scratch {
  #buffer = new ArrayBuffer(0);
  #bytes = new Int8Array(this.#buffer);

  free(): void {
    this.#buffer = new ArrayBuffer(0);
    this.#bytes = new Int8Array(this.#buffer);
  }

  bytes(byteCount: number): Int8Array<ArrayBuffer> {
    if (byteCount > this.#buffer.byteLength) this.#buffer = new ArrayBuffer(byteCount);
    if (byteCount !== this.#bytes.length) this.#bytes = new Int8Array(this.#buffer, 0, byteCount);
    return this.#bytes;
  }
}
