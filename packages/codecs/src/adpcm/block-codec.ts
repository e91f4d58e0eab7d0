/** One kind of ADPCM, set up for a block size and a channel count. */
export interface BlockCodec {
  /** The sample frames that a block of that size has room for. Below 1 if it can't hold its own header. */
  readonly capacity: number;
  /** Only where a block depends on those before it: returns a function that brings back the present state. */
  saveState?(): () => void;
  /** Decodes a whole block to interleaved samples. Returns what is wrong with it, if anything. */
  decode(block: DataView, samples: Int16Array): string | undefined;
}

/** Saturates to 16 bits. */
export function clampSample(value: number): number {
  return value > 0x7fff ? 0x7fff : value < -0x8000 ? -0x8000 : value;
}
