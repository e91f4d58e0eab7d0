import { adtsFrame, buildBlocks, writeProgram } from '../../packages/codecs/test/aac/block-builder.js';
import { encode, music, pcmFormat } from '../../packages/codecs/test/flac/support.js';
import { buildFrames } from '../../packages/codecs/test/mp3/frame-builder.js';
import {
  aacEntry,
  box,
  fullBox,
  gaplessItem,
  item,
  itunesTags,
  mp4Parts,
  quickTimeEntry,
  soundEntry,
  u16,
  u32,
} from '../../packages/formats/test/mp4/builder.js';
import { bytesOf, counting } from '../../packages/wav/test/wav-builder.js';
import type { Original } from './mutate.js';
import { apeTag, id3Tag, id3v1Tag } from './tags.js';

const PARENTS = ['moov', 'trak', 'edts', 'mdia', 'minf', 'stbl', 'mvex', 'udta', 'moof', 'traf'];

/** The mutator favours the start of a part, so each box is one, and of a parent only the header. */
function splitBoxes(bytes: Buffer) {
  const parts: Buffer[] = [];
  for (let at = 0; at < bytes.length; at += parts.at(-1)!.length) {
    const size = PARENTS.includes(bytes.toString('latin1', at + 4, at + 8)) ? 8 : bytes.readUint32BE(at);
    parts.push(bytes.subarray(at, size < 8 ? undefined : at + size));
  }
  return parts;
}

const mp4 = (packets: Uint8Array[], options = {}): Original => ({
  parts: splitBoxes(Buffer.concat(mp4Parts(packets, options))),
});

export async function mp4Originals() {
  const blocks = buildBlocks({ count: 5, maxBands: 4 });
  const tags = [
    itunesTags(
      gaplessItem(2112, 8, 3000),
      item('©nam', 'Air'),
      item('trkn', u16(0, 1, 2), 0),
      item('covr', '\x89PNG', 14),
    ),
    box('udta', box('©alb', u16(1, 0), 'A'), fullBox('titl', 0, u16(0), 'Air\0')),
    box('meta', fullBox('keys', 0, u32(1), box('mdta', 'artist')), box('ilst', item('\0\0\0\x01', 'One'))),
  ];
  const flac = await encode(music(64, 16, 2), pcmFormat(16, 2));
  const flacEntry = soundEntry('fLaC', {}, fullBox('dfLa', 0, flac.subarray(4, 42)));
  const opusEntry = soundEntry('Opus', { rate: 48_000 }, box('dOps', [0, 1], u16(120), u32(48_000), [0, 0, 0]));
  const wide = quickTimeEntry(
    'lpcm',
    2,
    u32(72, 0x40e77000, 0, 3, 0x7f000000, 24, 12, 9, 1),
    fullBox('chan', 0, u32(0x720003, 0, 0)),
  );
  const pieces = (length: number) => Array.from({ length: 4 }, () => counting(length));
  return [
    mp4(blocks, { extras: tags }),
    mp4(blocks, {
      isIndexLast: true,
      isUnusual: true,
      edits: [
        [100, -1],
        [3000, 1024],
      ],
    }),
    mp4(blocks, {
      isFragmented: true,
      times: [
        [4, 1024],
        [1, 100],
      ],
      entry: aacEntry([0x2b, 0x92, 0x08, 0]),
    }),
    mp4(buildFrames({ sampleRate: 24_000, mode: 'mono', frameCount: 3 }), { entry: aacEntry([], 0x69) }),
    mp4([flac.subarray(42), flac.subarray(42)], { entry: flacEntry, times: [[2, 64]] }),
    mp4(Array(5).fill(Buffer.of(0x80, 0xff, 0xfe)), { entry: opusEntry, isFragmented: true }),
    mp4(pieces(40), { entry: soundEntry('sowt'), times: [[4, 10]], edits: [[20, 5]] }),
    mp4(pieces(18), { entry: wide, isFragmented: true }),
    mp4(pieces(68), { entry: quickTimeEntry('ima4', 1, u32(64, 34, 68, 2)), times: [[4, 64]], edits: [[100, 70]] }),
    mp4(Array(3).fill(bytesOf(u32(0, 0), counting(16))), { entry: quickTimeEntry('ms\0\x11', 1, u32(17, 12, 24, 2)) }),
  ];
}

export function adtsOriginals() {
  const frames = (blockOptions, options) =>
    buildBlocks({ count: 5, maxBands: 5, ...blockOptions }).map((block) => adtsFrame([block], options));
  const before = (bits) => {
    bits.write(5, 3);
    writeProgram(bits, { front: 'sp', lowFrequency: 1 });
  };
  const mono = frames({ elements: 's', rate: 8000, maxBands: 64 }, { channels: 1, rate: 8000 });
  return [
    [id3Tag(4), ...frames({ seed: 2, fillType: 13 }, {}), apeTag(), id3v1Tag()],
    frames({ seed: 3, maxBands: 14 }, { hasChecksums: true }),
    mono,
    frames({ elements: 'spl', count: 3, before }, { channels: 0 }),
    [1, 2].map((seed) => adtsFrame(buildBlocks({ seed, count: 3, maxBands: 3 }), { hasChecksums: true })),
    [...frames({ count: 3 }, {}), id3Tag(3), ...mono.slice(0, 3)],
  ].map((parts) => ({ parts }));
}
