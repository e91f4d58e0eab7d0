// Source text for the values that programs of several kinds need.
import type { Random } from './random.js';

export const ENCODINGS = ['PCM_SIGNED', 'PCM_UNSIGNED', 'PCM_FLOAT', 'ULAW', 'ALAW'];
export const RATES = [8000, 11_025, 16_000, 22_050, 44_100, 48_000, 96_000];

export const encodingNamed = (name: string) =>
  ENCODINGS.includes(name) ? `AudioFormat.Encoding.${name}` : `new AudioFormat.Encoding("${name}")`;

export const text = (r: Random) =>
  JSON.stringify(r.mostly(r.pick('a', 'B', 'Line In', 'dB', 'é€😀'), '', 'null', null));

export const int = (r: Random) => r.mostly(r.int(-2, 12), 2 ** 31 - 1, -(2 ** 31), 1024, r.int(0, 1e6));

export function float(r: Random) {
  const anyBits = new Float32Array(Uint32Array.of(r.int(0, 2 ** 32 - 1)).buffer)[0];
  const edge = r.pick(
    '-0',
    0,
    -1,
    'NaN',
    'Infinity',
    '-Infinity',
    1e7,
    9_999_999,
    0.001,
    0.00099,
    1.4e-45,
    3.4028235e38,
  );
  const decimal = Number(`${r.int(-99_999, 99_999)}e${r.int(-9, 4)}`);
  return `${r.pick<unknown>(r.pick(...RATES), r.int(-80, 80) / 8, decimal, decimal, 2 ** r.int(-30, 30), anyBits, edge)}f`;
}

export interface Shape {
  encoding: string;
  rate: number;
  bits: number;
  channels: number;
  bigEndian: boolean;
  frameSize?: number;
  frameRate?: number;
}

/** A format that audio can really have. */
export function shape(r: Random): Shape {
  const encoding = r.pick('PCM_SIGNED', ...ENCODINGS);
  const linearBits = r.mostly(r.pick(8, 16, 16, 24, 32), 4, 12, 20);
  const bits = encoding.endsWith('LAW') ? 8 : encoding === 'PCM_FLOAT' ? r.pick(32, 32, 64) : linearBits;
  return { encoding, rate: r.pick(...RATES), bits, channels: r.mostly(r.int(1, 2), 3, 6), bigEndian: r.bool() };
}

export const frameSizeOf = ({ frameSize, bits, channels }: Shape) =>
  frameSize ?? (bits < 0 || channels < 0 ? -1 : Math.ceil(bits / 8) * channels);

export function formatOf(shape: Shape) {
  const { encoding, rate, bits, channels, bigEndian, frameRate = rate } = shape;
  const sizes = `${bits}, ${channels}, ${frameSizeOf(shape)}`;
  return `new AudioFormat(${encodingNamed(encoding)}, ${rate}f, ${sizes}, ${frameRate}f, ${bigEndian})`;
}

/** The same with a few fields changed or left open, so that matches and near misses are both common. */
export function near(r: Random, base: Shape) {
  const other = shape(r);
  const changed = { ...base };
  for (const field of ['encoding', 'rate', 'bits', 'channels', 'bigEndian']) {
    if (r.chance(10)) changed[field] = other[field];
  }
  for (const field of ['rate', 'bits', 'channels', 'frameSize', 'frameRate']) if (r.chance(12)) changed[field] = -1;
  return changed;
}

export const ramp = (r: Random, byteCount: number) => `ramp(${byteCount}, ${r.pick(1, 7, 37, 101)})`;

export const getters = (variable: string, names: string) => names.split(' ').map((name) => `${variable}.${name}()`);
