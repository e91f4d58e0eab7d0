const BLOCK_BYTES = 64;
let sineTable: Int32Array | undefined;

/** MD5 (RFC 1321), fed piece by piece. Web Crypto has neither MD5 nor a synchronous call. */
export class Md5 {
  readonly #state = Int32Array.of(0x67452301, 0xefcdab89, 0x98badcfe, 0x10325476);
  readonly #words = new Int32Array(16);
  readonly #partialBlock = new Uint8Array(BLOCK_BYTES);
  #byteCount = 0;

  /** Adds bytes to the message. */
  update(bytes: Uint8Array): void {
    const heldCount = this.#byteCount % BLOCK_BYTES;
    this.#byteCount += bytes.length;
    if (heldCount > 0) {
      const head = bytes.subarray(0, BLOCK_BYTES - heldCount);
      this.#partialBlock.set(head, heldCount);
      if (heldCount + head.length < BLOCK_BYTES) return;
      this.#absorb(this.#partialBlock);
      bytes = bytes.subarray(head.length);
    }
    this.#absorb(bytes);
    this.#partialBlock.set(bytes.subarray(bytes.length - (bytes.length % BLOCK_BYTES)));
  }

  /** Ends the message and gives its 16-byte digest. */
  digest(): Uint8Array {
    const padding = new Uint8Array(BLOCK_BYTES - ((this.#byteCount + 8) % BLOCK_BYTES) + 8);
    padding[0] = 0x80;
    new DataView(padding.buffer).setBigUint64(padding.length - 8, BigInt(this.#byteCount) * 8n, true);
    this.update(padding);
    const digest = new DataView(new ArrayBuffer(16));
    this.#state.forEach((word, index) => digest.setInt32(index * 4, word, true));
    return new Uint8Array(digest.buffer);
  }

  #absorb(bytes: Uint8Array): void {
    sineTable ??= Int32Array.from({ length: 64 }, (_, i) => Math.floor(2 ** 32 * Math.abs(Math.sin(i + 1))));
    const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
    const words = this.#words;
    for (let offset = 0; offset + BLOCK_BYTES <= bytes.length; offset += BLOCK_BYTES) {
      for (let i = 0; i < 16; i++) words[i] = view.getInt32(offset + i * 4, true);
      runRounds(this.#state, words, sineTable);
    }
  }
}

/** The four rounds of section 3.4. Each step adds, rotates left and adds again. */
function runRounds(state: Int32Array, words: Int32Array, sines: Int32Array): void {
  let a = state[0];
  let b = state[1];
  let c = state[2];
  let d = state[3];
  for (let i = 0; i < 16; i += 4) {
    a = (a + words[i] + sines[i] + (d ^ (b & (c ^ d)))) | 0;
    a = (((a << 7) | (a >>> 25)) + b) | 0;
    d = (d + words[i + 1] + sines[i + 1] + (c ^ (a & (b ^ c)))) | 0;
    d = (((d << 12) | (d >>> 20)) + a) | 0;
    c = (c + words[i + 2] + sines[i + 2] + (b ^ (d & (a ^ b)))) | 0;
    c = (((c << 17) | (c >>> 15)) + d) | 0;
    b = (b + words[i + 3] + sines[i + 3] + (a ^ (c & (d ^ a)))) | 0;
    b = (((b << 22) | (b >>> 10)) + c) | 0;
  }
  for (let i = 16; i < 32; i += 4) {
    a = (a + words[(5 * i + 1) & 15] + sines[i] + ((b & d) | (c & ~d))) | 0;
    a = (((a << 5) | (a >>> 27)) + b) | 0;
    d = (d + words[(5 * i + 6) & 15] + sines[i + 1] + ((a & c) | (b & ~c))) | 0;
    d = (((d << 9) | (d >>> 23)) + a) | 0;
    c = (c + words[(5 * i + 11) & 15] + sines[i + 2] + ((d & b) | (a & ~b))) | 0;
    c = (((c << 14) | (c >>> 18)) + d) | 0;
    b = (b + words[(5 * i) & 15] + sines[i + 3] + ((c & a) | (d & ~a))) | 0;
    b = (((b << 20) | (b >>> 12)) + c) | 0;
  }
  for (let i = 32; i < 48; i += 4) {
    a = (a + words[(3 * i + 5) & 15] + sines[i] + (d ^ c ^ b)) | 0;
    a = (((a << 4) | (a >>> 28)) + b) | 0;
    d = (d + words[(3 * i + 8) & 15] + sines[i + 1] + (c ^ b ^ a)) | 0;
    d = (((d << 11) | (d >>> 21)) + a) | 0;
    c = (c + words[(3 * i + 11) & 15] + sines[i + 2] + (b ^ a ^ d)) | 0;
    c = (((c << 16) | (c >>> 16)) + d) | 0;
    b = (b + words[(3 * i + 14) & 15] + sines[i + 3] + (a ^ d ^ c)) | 0;
    b = (((b << 23) | (b >>> 9)) + c) | 0;
  }
  for (let i = 48; i < 64; i += 4) {
    a = (a + words[(7 * i) & 15] + sines[i] + (c ^ (b | ~d))) | 0;
    a = (((a << 6) | (a >>> 26)) + b) | 0;
    d = (d + words[(7 * i + 7) & 15] + sines[i + 1] + (b ^ (a | ~c))) | 0;
    d = (((d << 10) | (d >>> 22)) + a) | 0;
    c = (c + words[(7 * i + 14) & 15] + sines[i + 2] + (a ^ (d | ~b))) | 0;
    c = (((c << 15) | (c >>> 17)) + d) | 0;
    b = (b + words[(7 * i + 5) & 15] + sines[i + 3] + (d ^ (c | ~a))) | 0;
    b = (((b << 21) | (b >>> 11)) + c) | 0;
  }
  state[0] += a;
  state[1] += b;
  state[2] += c;
  state[3] += d;
}
