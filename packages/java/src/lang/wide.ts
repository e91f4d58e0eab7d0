// Splits a double into two halves of 26 bits, whose products are exact (Dekker, 1971).
const SPLITTER = 134_217_729;

/** What `a * b` loses by rounding. */
function productError(a: number, b: number): number {
  const aHigh = SPLITTER * a - (SPLITTER * a - a);
  const bHigh = SPLITTER * b - (SPLITTER * b - b);
  const aLow = a - aHigh;
  const bLow = b - bHigh;
  return aHigh * bHigh - a * b + aHigh * bLow + aLow * bHigh + aLow * bLow;
}

/** A number of about 104 bits: the nearest double, and what is left over. Each operation changes it in place. */
export class Wide {
  // They start as fractions, so that the engine stores them as doubles from the first.
  high = 0.5;
  low = 0.5;

  set(high: number, low = 0): this {
    this.high = high + low;
    this.low = low - (this.high - high);
    return this;
  }

  add(high: number, low = 0): this {
    const sum = this.high + high;
    const taken = sum - this.high;
    return this.set(sum, this.high - (sum - taken) + (high - taken) + (this.low + low));
  }

  addProduct(a: number, b: number): this {
    return this.add(a * b).add(productError(a, b));
  }

  multiply(high: number, low = 0): this {
    return this.set(this.high * high, productError(this.high, high) + (this.high * low + this.low * high));
  }

  divide(high: number, low = 0): this {
    const quotient = this.high / high;
    const rest = this.high - quotient * high - productError(quotient, high) + this.low - quotient * low;
    return this.set(quotient, rest / high);
  }
}
