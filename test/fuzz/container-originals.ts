// Small valid files of the formats that are a header and a run of frames.
import * as big from '../../packages/formats/test/build-files.js';
import * as wav from '../../packages/wav/test/wav-builder.js';
import type { Original } from './mutate.js';
import { id3Tag } from './tags.js';

const audio = wav.counting(240);
const { bytesOf, chunk, fmt, uint } = wav;

/** Cuts a file into its own header and the chunks that it was made of. */
function chunked(build: (chunks: Buffer[]) => Uint8Array, ...chunks: Uint8Array[]): Original {
  const parts = chunks.map((part) => Buffer.from(part));
  const file = Buffer.from(build(parts));
  return { parts: [file.subarray(0, file.length - Buffer.concat(parts).length), ...parts] };
}

export const riff = (...chunks: Uint8Array[]) => chunked(wav.riff, ...chunks);
const signed = (signature: string, size?: number) => (chunks) => wav.riff(chunks, { signature, size });
const form = (type: string, ...chunks: Uint8Array[]) => chunked((parts) => big.form(type, ...parts), ...chunks);
const caf = (fields, ...chunks: Uint8Array[]) => {
  const start = big.caf(fields);
  return chunked((parts) => big.join(start.subarray(0, 8), ...parts), start.subarray(8), ...chunks);
};
const data = chunk('data', audio);

export function wavOriginals() {
  const tags = wav.infoList({ INAM: 'Title', IART: 'Odd', ICMT: 'ü' });
  const bigEndian = { bigEndian: true };
  const { wave64, wave64Chunk } = wav;
  return [
    ...[{}, { bits: 8, channels: 1 }, { bits: 12 }, { bits: 24, blockAlign: 8 }].map((f) => riff(fmt(f), data)),
    ...[3, 6, 7].map((tag) => riff(fmt({ tag, bits: tag === 3 ? 32 : 8 }), chunk('fact', uint(30, 4)), data)),
    riff(chunk('JUNK', bytesOf('odd')), tags, fmt({ bits: 24 }), data, chunk('id3 ', id3Tag(3)), tags),
    riff(fmt({ bits: 32, extension: uint(1, 2) }), chunk('data', Buffer.alloc(240, 0x45)), chunk('id3 ', id3Tag(2))),
    riff(data, fmt({ tag: 3, bits: 64 })),
    riff(fmt(), chunk('data', audio, { size: 0xffffffff })),
    riff(wav.extensibleFmt({ channels: 6, mask: 0x3f }), data),
    riff(wav.extensibleFmt({ bits: 32, validBits: 24 }), data),
    chunked(signed('RIFX'), fmt(bigEndian), chunk('data', audio, bigEndian)),
    chunked(signed('RF64', 0xffffffff), wav.ds64(312, 240), fmt(), chunk('data', audio, { size: 0xffffffff })),
    chunked(wave64, wave64Chunk('fmt ', wav.formatBody()), wave64Chunk('junk', 'odd'), wave64Chunk('data', audio)),
  ];
}

export function aiffOriginals() {
  const sound = big.ssnd(audio);
  const compressed = (compression: string) => form('AIFC', big.comm({ compression, channels: 2, frames: 30 }), sound);
  return [
    form('AIFF', big.comm({ frames: 120 }), sound),
    form('AIFF', big.chunk('NAME', 'Odd'), big.ssnd(audio, 5), big.comm({ bits: 24, frames: 80 })),
    form('AIFF', big.comm({ bits: 8, frames: 240 }), sound, big.chunk('ID3 ', id3Tag(4)), big.chunk('ANNO', 'Note')),
    form('AIFF', big.chunk('CHAN', big.u32(0x7c0006), big.u32(0), big.u32(0)), big.comm({ channels: 6 }), sound),
    ...['sowt', 'in24', '23ni', 'fl32', 'fl64', 'ulaw', 'raw '].map(compressed),
  ];
}

export function auOriginals() {
  const files = [
    ...[1, 2, 3, 4, 5, 6, 7, 27].map((encoding) => big.au(audio, { encoding, channels: 1 + (encoding % 2) })),
    big.au(audio, { note: 'title=Air\nartist=Nobody\0', size: 0xffffffff }),
  ];
  return files.map((file) => chunked(() => file, audio));
}

export function cafOriginals() {
  const sound = big.cafData(audio);
  const info = big.cafChunk('info', big.u32(2), 'title\0Air\0artist\0Nobody\0');
  const layout = big.cafChunk('chan', big.u32(0x10000), big.u32(7), big.u32(0));
  const labels = [3, 1, 2].flatMap((label) => [big.u32(label), new Uint8Array(16)]);
  return [
    caf({}, sound, info),
    caf({ channels: 3, packetBytes: 6 }, big.cafChunk('chan', big.u32(0), big.u32(0), big.u32(3), ...labels), sound),
    caf({ channels: 3, packetBytes: 12, bits: 24, flags: 2 }, layout, info, sound),
    caf({ flags: 1, packetBytes: 4, bits: 32 }, sound),
    caf({ code: 'alaw', packetBytes: 1, bits: 8 }, big.join('data', Array(8).fill(255), big.u32(0), audio)),
  ];
}

export function adpcmOriginals() {
  const blocks = (blockBytes: number) => Array.from({ length: 4 }, () => wav.counting(blockBytes));
  const coefficients = Buffer.from(Int16Array.of(52, 3, 256, 0, 512, -256, 0, 0).buffer);
  const inWav = (tag: number, channels: number, blockAlign: number, extension: Buffer) =>
    riff(fmt({ tag, channels, blockAlign, bits: 4, extension }), chunk('data', bytesOf(...blocks(blockAlign))));
  return [
    inWav(0x11, 1, 36, uint(65, 2)),
    inWav(0x11, 2, 64, uint(57, 2)),
    inWav(2, 1, 32, Buffer.alloc(0)),
    inWav(2, 2, 64, coefficients),
    form('AIFC', big.comm({ compression: 'ima4', frames: 4 }), big.ssnd(bytesOf(...blocks(34)))),
    caf({ code: 'ima4', channels: 2, packetBytes: 68, bits: 0 }, big.cafData(bytesOf(...blocks(68)))),
  ];
}
