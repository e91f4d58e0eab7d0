// Legal Vorbis streams that no encoder of today would write. The setup is drawn from a seed, and since every Huffman
// tree is complete, random bits make valid audio packets.

import { buildOgg, commentBlock, seededRandom } from './support.js';

const ilog = (value: number) => 32 - Math.clz32(value);

/** A field is a value and its width in bits. */
type Field = [number, number];

function pack(fields: Field[]) {
  const bits = fields.flatMap(([value, width]) =>
    Array.from({ length: width }, (_, i) => Math.floor(value / 2 ** i) % 2),
  );
  const bytes = Buffer.alloc(Math.ceil(bits.length / 8));
  bits.forEach((bit, i) => (bytes[i >> 3] |= bit << (i & 7)));
  return bytes;
}

const header = (type: number, body: Uint8Array) => Buffer.concat([Buffer.of(type), Buffer.from('vorbis'), body]);
const times = <T>(count: number, make: (i: number) => T[]) => Array.from({ length: count }, (_, i) => make(i)).flat();
/** From "value:width" pairs, to keep the layouts readable. */
const fields = (text: string) => text.split(' ').map((pair) => pair.split(':').map(Number) as Field);
/** `mantissa` × 2^`exponent`. */
const float = (mantissa: number, exponent: number) =>
  fields(`${Math.abs(mantissa)}:21 ${exponent + 788}:10 ${+(mantissa < 0)}:1`);

function headerGroups(channels: number, blockBits: number[], setup: Field[], tags: string[] = []) {
  const identification = `0:32 ${channels}:8 22050:32 0:32 0:32 0:32 ${blockBits[0]}:4 ${blockBits[1]}:4 1:1`;
  const comment = Buffer.concat([commentBlock(tags), Buffer.of(1)]);
  return [
    { packets: [header(1, pack(fields(identification)))], granule: 0 },
    { packets: [header(3, comment), header(5, pack(setup))], granule: 0 },
  ];
}

/** Headers alone, with books of 2^`entryBits` entries that take a few bytes each. */
export function buildHugeBooks(bookCount: number, entryBits: number, dimensions: number) {
  const entries = 2 ** entryBits;
  const book = [
    ...fields(`${0x564342}:24 ${dimensions}:16 ${entries}:24 1:1 ${entryBits - 1}:5 ${entries}:${entryBits + 1} 1:4`),
    ...fields('0:32 0:32 0:4 0:1 0:1'),
  ];
  return buildOgg(headerGroups(1, [6, 6], [[bookCount - 1, 8], ...times(bookCount, () => book)]));
}

export function buildVorbis(seed: number, options) {
  const { floorType = 1, residueType = 1, channels = 2, blockBits = [6, 8], packetCount = 24 } = options;
  const random = seededRandom(seed);

  function codebook(entries: number, dimensions: number, lookup = fields('0:4'), unused = 0) {
    // Splitting the newest leaf often makes some codewords long.
    const lengths = [1, 1];
    while (lengths.length < entries - unused) {
      const leaf = random(3) && lengths.at(-1)! < 20 ? lengths.length - 1 : random(lengths.length);
      lengths.push(++lengths[leaf]);
    }
    const start = fields(`${0x564342}:24 ${dimensions}:16 ${entries}:24`);
    if (!unused && random(2)) {
      lengths.sort((a, b) => a - b);
      const runs = times(lengths.at(-1)! - lengths[0] + 1, (i): Field[] => [
        [lengths.filter((n) => n === lengths[0] + i).length, ilog(lengths.filter((n) => n >= lengths[0] + i).length)],
      ]);
      return [...start, ...fields(`1:1 ${lengths[0] - 1}:5`), ...runs, ...lookup];
    }
    lengths.push(...Array(unused).fill(0));
    const shuffled = times(entries, () => lengths.splice(random(lengths.length), 1));
    const listed = shuffled.flatMap((n) => fields(n ? `${unused ? '1:1 ' : ''}${n - 1}:5` : '0:1'));
    return [...start, ...fields(`0:1 ${+(unused > 0)}:1`), ...listed, ...lookup];
  }
  const lookup = (type: number, minimum: Field[], delta: Field[], isSequence: number, count: number) => [
    ...fields(`${type}:4`),
    ...minimum,
    ...delta,
    ...fields(`3:4 ${isSequence}:1`),
    ...times(count, () => fields(`${random(16)}:4`)),
  ];

  const order = 8 + (seed % 2);
  const books = [
    codebook(9, 2), // Residue classes.
    codebook(16, 1), // Floor 1.
    codebook(27, 3, lookup(2, float(Math.round((1024 * Math.PI) / (order + 1)) - 8, -10), float(1, -10), 1, 81)), // Floor 0.
    codebook(81, 4, lookup(1, float(-1, -12), float(1, -15), 0, 3), 20),
    codebook(30, 2, lookup(2, float(-8, -16), float(1, -16), 1, 60)),
  ];
  const floor = (isLong: number) =>
    floorType === 0
      ? fields(`0:16 ${order}:8 22050:16 ${64 << isLong}:16 6:6 20:8 14:4${' 2:8'.repeat(15)}`)
      : [
          ...fields(
            `1:16 2:5 0:4 1:4 1:3 0:2 2:8 2:3 1:2 1:8 0:8 2:8 ${seed % 2 ? 1 : 3}:2 ${blockBits[isLong] - 1}:4`,
          ),
          ...[16, 5, 24, 9, 2].map((x): Field => [x << (blockBits[isLong] - 6), blockBits[isLong] - 1]),
        ];
  const residue = fields(
    `${residueType}:16 0:24 ${random(2) ? 96 : 288}:24 23:24 2:6 0:8 0:4 1:3 0:1 2:3 1:1 1:5 3:8 4:8 3:8`,
  );
  const channelBits = ilog(channels - 1);
  const hasSubmaps = channels > 3;
  const mapping = (isLong: number) => [
    ...fields(hasSubmaps ? '0:16 1:1 1:4' : '0:16 0:1'),
    ...fields(
      channels > 1
        ? `1:1 1:8 0:${channelBits} 1:${channelBits} ${channels - 1}:${channelBits} 0:${channelBits}`
        : '0:1',
    ),
    ...fields('0:2'),
    ...times(hasSubmaps ? channels : 0, (channel) => fields(`${channel % 2}:4`)),
    ...times(hasSubmaps ? 2 : 1, () => fields(`0:8 ${isLong}:8 0:8`)),
  ];
  const setup = [
    ...fields(`${books.length - 1}:8`),
    ...books.flat(),
    ...fields('0:6 0:16 1:6'),
    ...times(2, floor),
    ...fields('0:6'),
    ...residue,
    ...fields('1:6'),
    ...times(2, mapping),
    ...fields('1:6 0:1 0:32 0:8 1:1 0:32 1:8 1:1'),
  ];

  const isLong = Array.from({ length: packetCount + 1 }, () => random(2));
  let granule = 0;
  const audio = Array.from({ length: packetCount }, (_, i) => {
    const packet = Uint8Array.from({ length: options.packetBytes ?? 300 * channels }, () => random(256));
    packet[0] = isLong[i] ? (packet[0] & 0xf0) | 2 | (isLong[i - 1] << 2) | (isLong[i + 1] << 3) : packet[0] & 0xfc;
    if (i > 0) granule += (2 ** blockBits[isLong[i - 1]] + 2 ** blockBits[isLong[i]]) / 4;
    return { packets: [packet], granule };
  });
  return buildOgg([...headerGroups(channels, blockBits, setup, options.tags), ...audio], options.segmentsPerPage);
}
