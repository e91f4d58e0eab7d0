// The 80-bit float in which AIFF states its rate: a sign, 15 bits of exponent, and a 64-bit mantissa from 1 up to 2.

import { ByteBuilder, type ByteCursor } from '@sampled/toolkit';

const EXPONENT_BIAS = 16383;

export function readExtendedFloat(cursor: ByteCursor): number {
  const signAndExponent = cursor.uint16();
  const mantissa = cursor.uint64() / 2 ** 63;
  return (signAndExponent & 0x8000 ? -mantissa : mantissa) * 2 ** ((signAndExponent & 0x7fff) - EXPONENT_BIAS);
}

/** The ten bytes of a positive, finite float. */
export function extendedFloat(value: number): Uint8Array {
  const exponent = Math.floor(Math.log2(value));
  const mantissa = value * 2 ** (63 - exponent);
  return new ByteBuilder()
    .uint16(exponent + EXPONENT_BIAS)
    .uint64(mantissa)
    .build();
}
