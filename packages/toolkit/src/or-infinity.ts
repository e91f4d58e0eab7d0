/** A length or a size, with Infinity in place of the -1 that means "unknown", so that it can serve as a bound. */
export function orInfinity(count: number): number {
  return count < 0 ? Infinity : count;
}
