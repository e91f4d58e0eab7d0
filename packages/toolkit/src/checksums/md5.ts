import { type KernelMemory, type KernelsOf, type LoadedKernels, loadPlain, loadSimd } from '../simd/index.js';
import { BLOCK_BYTES, md5Steps } from './md5-steps.js';
import md5Module from './md5.kernel.js';

type Kernels = KernelsOf<typeof md5Module>;

/** The state lies at address 0, and the message follows, a piece at a time. */
const MESSAGE_AT = 64;
const PIECE_BYTES = 0x8000;

/** MD5 (RFC 1321), fed piece by piece. Web Crypto has neither MD5 nor a synchronous call. */
export class Md5 {
  readonly #state = Int32Array.of(0x67452301, 0xefcdab89, 0x98badcfe, 0x10325476);
  readonly #loops: LoadedKernels<Kernels>;
  readonly #partialBlock = new Uint8Array(BLOCK_BYTES);
  #byteCount = 0;

  /** With `allowsKernels`, it runs as WebAssembly where it can. Either way it overwrites the kernels' scratch space. */
  constructor(allowsKernels: boolean) {
    this.#loops = (allowsKernels && loadSimd(md5Module)) || loadPlain(plainMd5);
  }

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
    const { kernels, memory } = this.#loops;
    const end = bytes.length - (bytes.length % BLOCK_BYTES);
    memory.ints.set(this.#state);
    for (let start = 0; start < end; start += PIECE_BYTES) {
      const piece = bytes.subarray(start, Math.min(end, start + PIECE_BYTES));
      memory.bytes.set(piece, MESSAGE_AT);
      kernels.absorb(0, MESSAGE_AT, MESSAGE_AT + piece.length);
    }
    for (let i = 0; i < 4; i++) this.#state[i] = memory.ints[i];
  }
}

/** Section 3.4. Each step adds, rotates left and adds again. */
function plainMd5({ ints, view }: KernelMemory): Kernels {
  const steps = md5Steps();
  return {
    absorb(stateAt, from, end) {
      const state = ints.subarray(stateAt / 4, stateAt / 4 + 4);
      for (let block = from; block < end; block += BLOCK_BYTES) {
        let [a, b, c, d] = state;
        for (let i = 0; i < steps.length; i++) {
          const { round, wordOffset, constant, rotation } = steps[i];
          const total = (a + mix(round, b, c, d) + view.getInt32(block + wordOffset, true) + constant) | 0;
          a = d;
          d = c;
          c = b;
          b = (b + ((total << rotation) | (total >>> (32 - rotation)))) | 0;
        }
        state[0] += a;
        state[1] += b;
        state[2] += c;
        state[3] += d;
      }
    },
  };
}

function mix(round: number, b: number, c: number, d: number): number {
  if (round === 0) return (b & c) | (~b & d);
  if (round === 1) return (b & d) | (c & ~d);
  return round === 2 ? b ^ c ^ d : c ^ (b | ~d);
}
