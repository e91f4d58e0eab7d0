// Mathematics that filters and windows share. It imports nothing, so core and the worklet can use it.

/** The modified Bessel function of order 0, which shapes a Kaiser window. */
export function besselI0(x: number): number {
  let sum = 1;
  for (let k = 1, term = 1; term > sum * 1e-14; k++) sum += term *= (x * x) / (4 * k * k);
  return sum;
}
