import { sum, times } from './control-flow.js';
import { store } from './memory-access.js';
import type { Int } from './scalars.js';
import type { Reals } from './vectors.js';

/** A complex number in each lane. In memory it is a vector of real parts, then one of imaginary parts. */
export class Complex<V extends Reals> {
  constructor(
    readonly re: V,
    readonly im: V,
  ) {}

  add(other: Complex<V>): Complex<V> {
    return new Complex(this.re.add(other.re), this.im.add(other.im));
  }
  sub(other: Complex<V>): Complex<V> {
    return new Complex(this.re.sub(other.re), this.im.sub(other.im));
  }
  scale(factor: V | number): Complex<V> {
    const vector = this.re.like(factor);
    return new Complex(this.re.mul(vector), this.im.mul(vector));
  }
  mul({ re, im }: Complex<V>): Complex<V> {
    return new Complex(this.re.mul(re).sub(this.im.mul(im)), this.re.mul(im).add(this.im.mul(re)));
  }
  /** `this - i × other`, and `this + i × other`. */
  cross({ re, im }: Complex<V>): Complex<V>[] {
    return [new Complex(this.re.add(im), this.im.sub(re)), new Complex(this.re.sub(im), this.im.add(re))];
  }
  store(at: Int): void {
    store.vector(at, this.re);
    store.vector(at, this.im, 16);
  }
}

/** A Fourier transform of 2, 4 or an odd number of points, as straight code. */
export function fourierTransform<V extends Reals>(x: Complex<V>[]): Complex<V>[] {
  if (x.length % 2 === 1) return oddTransform(x);
  if (x.length === 2) return [x[0].add(x[1]), x[0].sub(x[1])];
  const [even, odd] = [fourierTransform([x[0], x[2]]), fourierTransform([x[1], x[3]])];
  const [[y0, y2], [y1, y3]] = [fourierTransform([even[0], odd[0]]), even[1].cross(odd[1])];
  return [y0, y1, y2, y3];
}

/** Inputs j and n - j share their cosines and sines, and so do outputs k and n - k. */
function oddTransform<V extends Reals>(x: Complex<V>[]): Complex<V>[] {
  const n = x.length;
  const sums = times(n >> 1, (j) => x[j + 1].add(x[n - 1 - j]));
  const differences = times(n >> 1, (j) => x[j + 1].sub(x[n - 1 - j]));
  const y = [sum([x[0], ...sums])];
  for (let k = 1; 2 * k < n; k++) {
    const angle = (j: number): number => (2 * Math.PI * k * (j + 1)) / n;
    const cosines = sum([x[0], ...sums.map((pair, j) => pair.scale(Math.cos(angle(j))))]);
    [y[k], y[n - k]] = cosines.cross(sum(differences.map((pair, j) => pair.scale(Math.sin(angle(j))))));
  }
  return y;
}
