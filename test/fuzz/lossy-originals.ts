import { execFileSync } from 'node:child_process';
import { encode, music, pcmFormat } from '../../packages/codecs/test/flac/support.js';
import { buildFrames, vbrFrame } from '../../packages/codecs/test/mp3/frame-builder.js';
import { testSound } from '../../packages/codecs/test/mp3/support.js';
import { buildOgg, commentBlock, joinPages, splitPages } from '../../packages/codecs/test/ogg/support.js';
import { buildVorbis } from '../../packages/codecs/test/ogg/vorbis-builder.js';
import { bytesOf, chunk, fmt, uint } from '../../packages/wav/test/wav-builder.js';
import { findProgram } from '../support/find-program.js';
import { riff } from './container-originals.js';
import { type Original, rare } from './mutate.js';
import { apeTag, id3Tag, id3v1Tag, TAG_FIELDS } from './tags.js';

/** What a real encoder makes of a short mono sound, for each command whose program is installed. */
function encoded(sampleRate: number, frameCount: number, ...commands: string[]) {
  const input = Buffer.from(testSound(sampleRate, 1, frameCount).buffer);
  return commands
    .map((command) => command.split(' '))
    .filter(([program]) => findProgram(program))
    .map(([program, ...args]) => execFileSync(program, ['--quiet', ...args], { input, stdio: 'pipe' }));
}

const mp3 = (...parts: Uint8Array[]): Original => ({ parts: parts.map((part) => Buffer.from(part)) });

function splitAtSyncs(bytes: Buffer) {
  const starts = [...bytes.keys()].filter((i) => bytes[i] === 0xff && bytes[i + 1] === bytes[1]);
  return mp3(...starts.map((start, i) => bytes.subarray(start, starts[i + 1])));
}

export function mp3Originals() {
  const mpeg1 = buildFrames({ sampleRate: 48_000, mode: 'intensity and mid/side', frameCount: 2 });
  const mono = buildFrames({ sampleRate: 24_000, mode: 'mono', frameCount: 3 });
  const lame = (options: string) => `lame -r -s 16 -m m ${options} - -`;
  return [
    mp3(vbrFrame('Xing', mpeg1, { delay: 576, padding: 600 }), ...mpeg1),
    mp3(id3Tag(4), vbrFrame('VBRI', mpeg1), mpeg1[0], id3v1Tag()),
    mp3(id3Tag(2), ...mono, apeTag(), id3v1Tag()),
    mp3(id3Tag(3), ...mono),
    mp3(...buildFrames({ sampleRate: 22_050, mode: 'intensity', mixedBlocks: true, frameCount: 4 })),
    mp3(...buildFrames({ sampleRate: 8000, mode: 'mid/side', mixedBlocks: true, frameCount: 2 })),
    // Enough frames for their count to be worked out from a few of them.
    rare(mp3(...buildFrames({ sampleRate: 24_000, mode: 'mono', frameCount: 17 }))),
    riff(fmt({ tag: 0x55, channels: 1, rate: 24_000, bits: 0 }), chunk('data', bytesOf(...mono))),
    ...encoded(16_000, 700, lame('-V 7'), lame('-b 16 -p'), lame('--freeformat -b 20')).map(splitAtSyncs),
  ];
}

/** Cuts or pads a page to the size that its lacing states, and gives it the right checksum. */
function repairPage(part: Buffer) {
  if (part.length < 27) return part;
  const lacing = part.subarray(27, 27 + part[26]);
  return joinPages([
    Buffer.concat(
      [part],
      lacing.reduce((sum, size) => sum + size, 27 + part[26]),
    ),
  ]);
}

const ogg = (...links: Uint8Array[]): Original => ({ parts: links.flatMap(splitPages), repair: repairPage });

export function vorbisOriginals() {
  const built = (seed: number, options) => buildVorbis(seed, { packetCount: 5, packetBytes: 70, ...options });
  return [
    ogg(built(1, { floorType: 0, residueType: 0, channels: 1 })),
    ogg(built(2, { floorType: 0, residueType: 2 })),
    ogg(built(3, { residueType: 1, tags: TAG_FIELDS })),
    ogg(built(4, { residueType: 2, blockBits: [7, 9], packetBytes: 300, segmentsPerPage: 1 })),
    ogg(built(5, { residueType: 2, channels: 4, packetCount: 3 })),
    ogg(built(6, { packetCount: 3 }), built(7, { packetCount: 3, channels: 1 })),
    // Long enough to be searched, not read through; and a tag long enough to be leapt over.
    rare(ogg(built(8, { channels: 1, blockBits: [8, 10], packetCount: 40, packetBytes: 500 }))),
    rare(ogg(built(9, { tags: [`COVER=${'x'.repeat(17_000)}`, ...TAG_FIELDS], segmentsPerPage: 8 }))),
    ...encoded(8000, 1500, 'oggenc -r -R 8000 -C 1 -s 1 -q 0 -').map((file) => rare(ogg(file))),
  ];
}

export async function oggFlacOriginals() {
  const built = async (frameCount: number, bits: number, channels: number, pageCount = 1) => {
    const file = await encode(music(frameCount, bits, channels), pcmFormat(bits, channels));
    const comment = commentBlock(TAG_FIELDS);
    const metadataBytes = 42;
    return buildOgg([
      { packets: [bytesOf('\x7fFLAC', [1, 0, 0, 1], file.subarray(0, metadataBytes))], granule: 0 },
      { packets: [bytesOf([0x84], uint(comment.length, 3, true), comment)], granule: 0 },
      ...Array.from({ length: pageCount }, (_, i) => ({
        packets: [file.subarray(metadataBytes)],
        granule: (i + 1) * frameCount,
      })),
    ]);
  };
  return [
    ogg(await built(100, 16, 2)),
    ogg(await built(50, 24, 1), await built(50, 8, 1)),
    ogg(await built(30, 16, 1, 6)),
  ];
}

export function opusOriginals() {
  const built = (channels: number, mapping: number[], packet: number[]) =>
    buildOgg([
      { packets: [bytesOf('OpusHead', [1, channels], uint(120, 2), uint(48_000, 4), [0, 0], mapping)], granule: 0 },
      { packets: [bytesOf('OpusTags', commentBlock(TAG_FIELDS))], granule: 0 },
      ...[1, 2, 3].map((page) => ({ packets: [bytesOf(packet), bytesOf(packet)], granule: 240 * page })),
    ]);
  return [
    ogg(built(1, [0], [0x80, 0xff, 0xfe])),
    ogg(built(3, [1, 2, 1, 0, 2, 1], [0x84, 2, 0xff, 0xfe, 0x80, 0xff, 0xfe])),
    ...encoded(48_000, 1000, 'opusenc --raw --raw-chan 1 --serial 1 --padding 0 --max-delay 10 - -').map((file) =>
      ogg(file),
    ),
  ];
}
