// The one mutator, for files and for a server's messages.
import { pick, type Random, randomBytes } from './random.js';

/** A valid file, cut into its chunks, frames or pages. */
export interface Original {
  parts: Buffer[];
  /** Set on a file that is slow to decode, but alone reaches some code. */
  isRare?: boolean;
  /** Makes the checksums and sizes of a changed part right again, so that the mutant gets past them. */
  repair?: (part: Buffer, random: Random) => Buffer;
}

export const rare = (original: Original): Original => ({ ...original, isRare: true });

const HEADER_BYTES = 48;
/** A changed signature mostly ends a case at once, so it is changed less often. */
const SIGNATURE_BYTES = 4;
const powers = [3, 4, 5, 6, 7, 8, 10, 12, 15, 16, 20, 24, 27, 28, 30, 31, 32, 36, 52, 53, 63];
const EDGES = [0n, 1n, 2n, 3n, -1n, -2n, ...powers.flatMap((n) => [-1n, 0n, 1n].map((by) => 2n ** BigInt(n) + by))];
const FLOATS = [NaN, Infinity, -1, 0, 5e-324, 1e-40, 0.001, 0.5, 3e38, 1e300];
const WORDS = [
  ...['RIFF', 'RIFX', 'RF64', 'ds64', 'fmt ', 'fact', 'data', 'LIST', 'id3 ', 'ID3\x02', 'ID3\x03', 'ID3\x04', 'TIT2'],
  ...['AIFF', 'AIFC', 'COMM', 'SSND', 'ANNO', 'sowt', 'raw ', 'in24', 'fl32', 'fl64', 'ulaw', 'ima4', 'dns.'],
  ...['lpcm', 'desc', 'chan', 'info', 'fLaC', '\xff\xf8', '\xff\xfb', 'Xing', 'VBRI', 'TAG', 'APETAGEX', 'LYRICS200'],
  ...['moov', 'moof', 'mdat', 'stsz', 'co64', 'trun', 'mp4a', 'alac', 'twos', 'agsm', 'ipcm', '\xff\xf1'],
  ...['OggS\0', '\\u', '\\\n', '\r', '=', '#', ',', '-', 'e9', '\xff\xfe', '\xef\xbb\xbf'],
].map((word) => Buffer.from(word, 'latin1'));

/** Sets an integer field to a boundary value, or to one near its own or near the length of what follows it. */
function editField(bytes: Buffer, at: number, random: Random) {
  const width = pick(random, [1, 2, 2, 3, 4, 4, 4, 8]);
  const start = random(4) ? at - (at % Math.min(width, 2)) : at;
  const field = bytes.subarray(start, start + width);
  const isLittleEndian = random(2) === 0;
  if (isLittleEndian) field.reverse();
  const near = (value: bigint) => value + BigInt(random(17) - 8);
  const own = field.reduce((value, byte) => value * 256n + BigInt(byte), 0n);
  let value = random(2) ? pick(random, EDGES) : pick(random, [near(own), own * 2n, near(BigInt(bytes.length - at))]);
  for (let i = field.length - 1; i >= 0; i--, value >>= 8n) field[i] = Number(value & 0xffn);
  if (isLittleEndian) field.reverse();
}

/** Fills a field that is packed at any bit with zeros or with ones. */
function editBits(bytes: Buffer, at: number, random: Random) {
  const first = 8 * at + random(8);
  const [end, isSet, flip] = [first + 1 + random(24), random(2), 7 * random(2)];
  for (let bit = first; bit < end; bit++) {
    const mask = 1 << ((bit & 7) ^ flip);
    bytes[bit >> 3] = isSet ? bytes[bit >> 3] | mask : bytes[bit >> 3] & ~mask;
  }
}

function editFloat(bytes: Buffer, at: number, random: Random) {
  const value = Buffer.from((random(2) ? Float64Array : Float32Array).of(pick(random, FLOATS)).buffer);
  (random(2) ? value.reverse() : value).copy(bytes, at & ~3);
}

const EDITS_IN_PLACE: (typeof editField)[] = [
  ...[editField, editField, editField, editField, editBits, editBits, editFloat],
  (bytes, at, random) => (bytes[at] ^= 1 << random(8)),
  (bytes, at, random) => (bytes[at] ^= 1 << random(8)),
  (bytes, at, random) => (bytes[at] = random(256)),
  (bytes, at, random) => (bytes[at] = bytes[random(bytes.length)]),
  (bytes, at, random) => bytes.fill(pick(random, [0, 255]), at, Math.min(bytes.length, at + 1 + random(64))),
  (bytes, at, random) => pick(random, WORDS).copy(bytes, at & ~1),
];

/** A copy with one change, which is most often near the start, where the fields are. */
export function editBytes(original: Uint8Array, random: Random) {
  const bytes = Buffer.from(original);
  if (bytes.length === 0) return bytes;
  const choosePlace = () => random(random(2) ? Math.min(HEADER_BYTES, bytes.length) : bytes.length);
  const place = choosePlace();
  const at = place < SIGNATURE_BYTES ? choosePlace() : place;
  if (random(6)) {
    pick(random, EDITS_IN_PLACE)(bytes, at, random);
    return bytes;
  }
  const count = 1 + random(random(4) ? 8 : 300);
  const [inserted, rest] = pick(random, [
    () => [Buffer.alloc(0), bytes.length] as const,
    () => [Buffer.alloc(0), at + count] as const,
    () => [randomBytes(random, count), at] as const,
    () => [Buffer.alloc(count, pick(random, WORDS)), at] as const,
    () => [bytes.subarray(at, at + count), at] as const,
  ])();
  return Buffer.concat([bytes.subarray(0, at), inserted, bytes.subarray(rest)]);
}

/** Drops, repeats or moves a part, or splices in parts of another file. */
function rearrange(parts: Buffer[], donor: Buffer[], random: Random) {
  const at = random(parts.length);
  pick(random, [
    () => parts.length > 1 && parts.splice(at, 1),
    () => parts.splice(at, 0, ...Array(1 + random(random(8) ? 2 : 30)).fill(parts[at])),
    () => parts.splice(random(parts.length), 0, ...parts.splice(at, 1)),
    () => parts.splice(at, random(2), pick(random, donor)),
    () => parts.splice(at + 1, Infinity, ...donor.slice(random(donor.length))),
    () => parts.push(...donor),
  ])();
}

/** A file with a few changes. Three in four have their checksums repaired. */
export function mutate(original: Original, donor: Original, random: Random) {
  const parts = [...original.parts];
  const repair = random(4) ? original.repair : undefined;
  for (let count = 1 + random(random(4) ? 2 : 8); count > 0; count--) {
    if (random(6) === 0) {
      rearrange(parts, donor.parts, random);
      continue;
    }
    const index = random(parts.length) || random(Math.min(3, parts.length));
    const edited = editBytes(parts[index], random);
    parts[index] = repair?.(edited, random) ?? edited;
  }
  const bytes = Buffer.concat(parts);
  return random(10) ? bytes : bytes.subarray(0, random(bytes.length));
}
