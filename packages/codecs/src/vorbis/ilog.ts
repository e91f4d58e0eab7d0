/** Vorbis I, section 9.2.1: the position of the highest set bit. */
export function ilog(value: number): number {
  return value > 0 ? 32 - Math.clz32(value) : 0;
}
