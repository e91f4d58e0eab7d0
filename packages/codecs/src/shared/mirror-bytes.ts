// Parts of kernels that read bits from the highest of each byte down. WebAssembly's loads are little-endian, so the
// bytes are first mirrored. Only files named `*.kernel.ts` import this.
import { type Int, load, type Long, loop, store, times } from '@sampled/toolkit/kernels';

/** Mirrors bytes about `origin`, from above it to below. */
export function mirror(origin: Int, byteCount: Int): void {
  const backwards = times(16, (byte) => 15 - byte);
  loop(0, byteCount, 16, (i) => {
    const bytes = load.ints(origin.add(i));
    store.vector(origin.sub(i).sub(16), bytes.pick(bytes, ...backwards));
  });
}

/** Makes a function that gives at least 57 mirrored bits from a position on, at the top of a Long. */
export function mirroredBits(origin: Int): (position: Int) => Long {
  const firstWord = origin.sub(8);
  return (position) => load.long(firstWord.sub(position.shrUnsigned(3))).shl(position.and(7));
}
