// The 80-bit float in which AIFF states its rate: a sign, 15 bits of exponent, and a 64-bit mantissa from 1 up to 2.

const EXPONENT_BIAS = 16383;

export function readExtendedFloat(view: DataView, offset: number): number {
  const signAndExponent = view.getUint16(offset);
  const mantissa = Number(view.getBigUint64(offset + 2)) / 2 ** 63;
  return (signAndExponent & 0x8000 ? -mantissa : mantissa) * 2 ** ((signAndExponent & 0x7fff) - EXPONENT_BIAS);
}

/** The ten bytes of a positive, finite float. */
export function extendedFloat(value: number): Uint8Array {
  const exponent = Math.floor(Math.log2(value));
  const view = new DataView(new ArrayBuffer(10));
  view.setUint16(0, exponent + EXPONENT_BIAS);
  view.setBigUint64(2, BigInt(value * 2 ** (63 - exponent)));
  return new Uint8Array(view.buffer);
}
