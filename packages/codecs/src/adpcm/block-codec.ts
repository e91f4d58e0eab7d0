/** One kind of ADPCM, set up for a block size and a channel count. */
export interface BlockCodec {
  /** The sample frames that a block of that size has room for. Below 1 if it can't hold its own header. */
  readonly capacity: number;
  /** Only where a block depends on those before it: returns a function that brings back the present state. */
  saveState?(): () => void;
  /** Decodes a whole block to 16-bit little-endian PCM. Returns what is wrong with it, if anything. */
  decode(block: Uint8Array, pcm: DataView): string | undefined;
}

/** The signed 16-bit number with these bytes. */
export function int16Of(highByte: number, lowByte: number): number {
  return ((highByte << 24) >> 16) | lowByte;
}

/** Stores the sample with that index. */
export function putSample(pcm: DataView, index: number, sample: number): void {
  pcm.setInt16(2 * index, sample, true);
}
