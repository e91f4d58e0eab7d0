// Files that mutation doesn't arrive at: each is built to cost far more time or memory than its size.
import { BitWriter, crc16 } from '@sampled/toolkit';
import { writeFrameHeader } from '@sampled/toolkit/flac';
import { buildMetadata } from '../../packages/codecs/test/flac/support.js';
import { buildOgg, joinPages, splitPages } from '../../packages/codecs/test/ogg/support.js';
import { buildVorbis } from '../../packages/codecs/test/ogg/vorbis-builder.js';
import { bytesOf, chunk, fmt, riff, uint } from '../../packages/wav/test/wav-builder.js';

const FLAC_SHAPE = { sampleRate: 8000, channelCount: 8, bitDepth: 32 };

function flacStart(totalSamples = 0) {
  const sizes = { minBlockSize: 65_535, maxBlockSize: 65_535, minFrameBytes: 0, maxFrameBytes: 0 };
  return buildMetadata({ ...FLAC_SHAPE, ...sizes, totalSamples, md5: new Uint8Array(16) });
}

function flacFrameStart(codedNumber: number) {
  const writer = new BitWriter(100);
  const header = { hasVariableBlockSize: false, blockSize: 65_535, channelMode: 'independent', codedNumber } as const;
  writeFrameHeader(writer, { ...FLAC_SHAPE, ...header });
  return writer.bytes.subarray(0, writer.byteCount);
}

/** Valid FLAC in which each frame of about 50 bytes holds 2 MiB of silence. */
export function silentFlac(frameNumbers: number[], totalSamples = 0) {
  const frames = frameNumbers.map((number) => bytesOf(flacFrameStart(number), Buffer.alloc(8 * 5)));
  return bytesOf(
    flacStart(totalSamples),
    ...frames.flatMap((frame) => [frame, uint(crc16(frame, 0, frame.length), 2, true)]),
  );
}

/** The start of a FLAC frame, whose running checksum is 0 after every four bytes, as at a frame's end. */
export function falseEndsFlac(byteCount: number) {
  const start = bytesOf(flacFrameStart(0), [2]);
  const closed = (bytes: Buffer) => bytesOf(bytes, uint(crc16(bytes, 0, bytes.length), 2, true));
  return bytesOf(flacStart(), closed(start), Buffer.alloc(byteCount, closed(bytesOf([1, 1]))));
}

/** The tag in each ID3 chunk covers the header of the next chunk, and so leads to every later tag. */
export function chainedId3Wav(chunkCount: number) {
  const link = chunk('id3 ', bytesOf('ID3', [3, 0, 0], uint(8, 4, true)));
  return riff([Buffer.alloc(chunkCount * link.length, link), fmt(), chunk('data', Buffer.alloc(4))]);
}

/** Vorbis in which every page follows a lost one, and claims that it held two million frames. */
export function gappedVorbis(packetCount: number) {
  const pages = splitPages(buildVorbis(1, { packetCount, packetBytes: 1 }));
  for (let i = 3; i < pages.length; i++) {
    pages[i].writeBigInt64LE(BigInt(i * 2_000_000 - 4_000_000), 6);
    pages[i].writeUInt32LE(2 * i, 18);
  }
  return joinPages(pages);
}

/** Runs of false page headers that each claim some 30 KB, with an intact page after each run. */
export function falsePagesBetweenTrueOnes(runCount: number) {
  const run = bytesOf(Buffer.alloc(2800, 'OggS\0\xff\xff', 'latin1'), splitPages(buildVorbis(1, {}))[3]);
  return bytesOf(buildVorbis(1, {}), Buffer.alloc(runCount * run.length, run));
}

/** Many tiny links of Opus, then junk, then the last link. */
export function linksBeforeJunk(linkCount: number, junkBytes: number) {
  const head = bytesOf('OpusHead', [1, 1], Buffer.alloc(9));
  const groups = [head, bytesOf('OpusTags'), bytesOf([0x80])].map((packet, i) => ({
    packets: [packet],
    granule: i < 2 ? 0 : 120,
  }));
  const link = (serial: number) =>
    joinPages(splitPages(buildOgg(groups)).map((page) => page.fill(uint(serial, 4), 14, 18)));
  return bytesOf(...Array.from({ length: linkCount }, (_, i) => link(i)), Buffer.alloc(junkBytes), link(linkCount));
}
