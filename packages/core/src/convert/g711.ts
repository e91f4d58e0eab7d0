/** One G.711 law as two look-up tables. */
export interface G711Tables {
  /** The 16-bit sample for each code. */
  readonly samples: Int16Array;
  /** The code for each 16-bit sample, indexed by `sample & 0xffff`. */
  readonly codes: Uint8Array;
}

// A code is a sign, a 3-bit segment and a 4-bit step. µ-law adds a bias so that its segments start at powers of two.
const ULAW_BIAS = 132;
const ALAW_INVERTED_BITS = 0x55;

function expandUlaw(code: number): number {
  const magnitude = (((~code & 15) * 8 + ULAW_BIAS) << ((~code >> 4) & 7)) - ULAW_BIAS;
  return code & 0x80 ? magnitude : -magnitude;
}

function compressUlaw(sample: number): number {
  const biased = Math.min(Math.abs(sample) + ULAW_BIAS, 0x7fff);
  const segment = 24 - Math.clz32(biased);
  return (segment * 16 + ((biased >> (segment + 3)) & 15)) ^ (sample < 0 ? 0x7f : 0xff);
}

function expandAlaw(code: number): number {
  const segment = ((code ^ ALAW_INVERTED_BITS) >> 4) & 7;
  const middleOfStep = ((code ^ ALAW_INVERTED_BITS) & 15) * 16 + 8;
  const magnitude = segment === 0 ? middleOfStep : (middleOfStep + 256) << (segment - 1);
  return code & 0x80 ? magnitude : -magnitude;
}

function compressAlaw(sample: number): number {
  const magnitude = sample < 0 ? ~sample : sample;
  const segment = Math.max(24 - Math.clz32(magnitude), 0);
  const step = (magnitude >> Math.max(segment + 3, 4)) & 15;
  return ((sample < 0 ? 0 : 0x80) + segment * 16 + step) ^ ALAW_INVERTED_BITS;
}

const built: { ULAW?: G711Tables; ALAW?: G711Tables } = {};

/** The tables of a law, built on first use. */
export function g711Tables(law: 'ULAW' | 'ALAW'): G711Tables {
  return (built[law] ??= law === 'ULAW' ? tabulate(expandUlaw, compressUlaw) : tabulate(expandAlaw, compressAlaw));
}

function tabulate(expand: (code: number) => number, compress: (sample: number) => number): G711Tables {
  const samples = new Int16Array(256).map((_, code) => expand(code));
  const codes = new Uint8Array(0x10000);
  for (let sample = -0x8000; sample < 0x8000; sample++) codes[sample & 0xffff] = compress(sample);
  return { samples, codes };
}
