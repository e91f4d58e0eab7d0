const scratch = /* @__PURE__ */ new DataView(/* @__PURE__ */ new ArrayBuffer(8));

/** The IEEE 754 bits of a double, as a signed number. Every NaN has the same ones. */
export function doubleToBits(value: number): bigint {
  if (Number.isNaN(value)) return 0x7ff8000000000000n;
  scratch.setFloat64(0, value);
  return scratch.getBigInt64(0);
}

/** The double with these IEEE 754 bits. */
export function bitsToDouble(bits: bigint): number {
  scratch.setBigInt64(0, bits);
  return scratch.getFloat64(0);
}

/** The IEEE 754 bits of a float, as a signed number. Every NaN has the same ones. */
export function floatToBits(value: number): number {
  if (Number.isNaN(value)) return 0x7fc00000;
  scratch.setFloat32(0, value);
  return scratch.getInt32(0);
}

/** The float with these IEEE 754 bits. */
export function bitsToFloat(bits: number): number {
  scratch.setInt32(0, bits);
  return scratch.getFloat32(0);
}

/** The two halves of 64 bits, folded into a hash code. */
export function hashOfBits(bits: bigint): number {
  return Number(BigInt.asIntN(32, bits ^ (bits >> 32n)));
}

/** Whether the sign bit is set, as it is for -0. */
export function isNegative(value: number): boolean {
  return value < 0 || Object.is(value, -0);
}

/** The total order of doubles: -0 comes before 0, and NaN after everything. */
export function compareDoubles(a: number, b: number): number {
  if (a < b) return -1;
  if (a > b) return 1;
  if (Number.isNaN(a) || Number.isNaN(b)) return Number(Number.isNaN(a)) - Number(Number.isNaN(b));
  return Number(isNegative(b)) - Number(isNegative(a));
}
