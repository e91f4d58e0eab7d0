import { BitReader, crc16, crc8 } from '@sampled/toolkit';
import { PlainFrameLoops } from '../../packages/codecs/src/flac/decode/frame-loops.js';
import { readSubframe } from '../../packages/codecs/src/flac/decode/subframe.js';
import { hasSyncCode, parseFrameHeader, parseStreamInfo } from '@sampled/toolkit/flac';
import { encode, music, pcmFormat, rawOptions, run } from '../../packages/codecs/test/flac/support.js';
import { commentBlock } from '../../packages/codecs/test/ogg/support.js';
import { bytesOf, uint } from '../../packages/wav/test/wav-builder.js';
import { findProgram } from '../support/find-program.js';
import { type Original, rare } from './mutate.js';
import { type Random, randomBytes } from './random.js';
import { id3Tag, id3v1Tag, TAG_FIELDS } from './tags.js';

const scratchSamples = new Int32Array(2 ** 16);

/** A changed bit moves the end of a frame, so its CRC-16 has to go where a decoder will now look for it. */
function repairFrame(part: Buffer, shape, random: Random) {
  if (!hasSyncCode(part, 0)) return part;
  const bytes = Buffer.concat([part, randomBytes(random, 200)]);
  for (let crcOffset = 5; crcOffset < 16; crcOffset++) {
    const frame = Buffer.from(bytes);
    frame[crcOffset] = crc8(frame, 0, crcOffset);
    const header = parseFrameHeader(frame, shape);
    if (header.kind !== 'header' || header.byteCount !== crcOffset + 1) continue;

    const reader = new BitReader(frame);
    reader.bitPosition = 8 * header.byteCount;
    const loops = new PlainFrameLoops(shape);
    const side = { independent: -1, 'side-right': 0 }[header.channelMode] ?? 1;
    for (let channel = 0; channel < header.channelCount; channel++) {
      readSubframe(loops, reader, scratchSamples, header.blockSize, header.bitDepth + Number(channel === side));
    }
    const end = Math.min(Math.ceil(reader.bitPosition / 8), frame.length);
    return bytesOf(frame.subarray(0, end), uint(crc16(frame, 0, end), 2, true));
  }
  return part;
}

/** Cuts a file into STREAMINFO, a comment that is added here, its other blocks and its frames. */
function split(file: Uint8Array, { before = [], after = [], hasMd5 = false } = {}): Original {
  const bytes = Buffer.from(file);
  if (!hasMd5) bytes.fill(0, 26, 42);
  const comment = commentBlock(TAG_FIELDS);
  const commentHeader = bytesOf([4 | (bytes[4] & 0x80)], uint(comment.length, 3, true));
  bytes[4] = 0;
  const starts = [...bytes.keys()].filter((i) => i === 42 || (i > 42 && hasSyncCode(bytes, i)));
  const rest = starts.map((start, i) => bytes.subarray(start, starts[i + 1]));
  const shape = parseStreamInfo(bytes.subarray(8));
  return {
    parts: [...before, bytes.subarray(0, 42), bytesOf(commentHeader, comment), ...rest, ...after],
    repair: (part, random) => repairFrame(part, shape, random),
  };
}

export async function flacOriginals() {
  const ours = (frames: number, bits: number, channels: number, noise?: number) =>
    encode(music(frames, bits, channels, noise), pcmFormat(bits, channels));
  const theirs = (bits: number, channels: number, options: string, frames = 200) => {
    const args = [...rawOptions(bits, channels, 11_025), ...`-s -c --lax --no-padding ${options} -`.split(' ')];
    return split(run('flac', args, music(frames, bits, channels)));
  };
  return [
    split(await ours(100, 16, 2), { hasMd5: true }),
    split(await ours(120, 24, 1), { before: [id3Tag(3)], after: [id3v1Tag()] }),
    split(await ours(64, 32, 2)),
    split(await ours(24, 12, 6, 0.3)),
    split(await encode(new Uint8Array(4096 * 2 + 9), pcmFormat(8, 1))),
    // Long enough to be searched, not read through.
    rare(split(await ours(20_000, 16, 1, 0.3))),
    ...(findProgram('flac')
      ? [
          theirs(16, 2, '-b 64 -l 12 -m'),
          theirs(8, 1, '-b 16 -l 0'),
          theirs(24, 2, '-b 96 -l 32 -r 5 -m'),
          rare(theirs(32, 2, '-b 192 -l 12 -m', 3000)),
        ]
      : []),
  ];
}
