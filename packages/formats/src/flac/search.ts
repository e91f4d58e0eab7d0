// Finds samples in a seekable file by the numbers in its frame headers. A seek table is optional and may be stale, so
// none is used.

import type { AudioFileInput, Steps } from '@sampled/core';
import { isTagAt } from '@sampled/toolkit';
import {
  type AudioShape,
  type FrameHeader,
  MAX_BLOCK_SIZE,
  MAX_FRAME_HEADER_BYTES,
  parseFrameHeader,
  type StreamInfo,
} from '@sampled/toolkit/flac';
import { type FrameSource, hasFrameHeader, MAX_FALSE_HEADERS } from './frame-source.js';

const FIRST_TAIL_BYTES = 16 * 1024;
const MAX_TAIL_BYTES = 4 * 1024 * 1024;

/** Decoding through fewer bytes than this is quicker than another probe. */
const NEAR_BYTES = 16 * 1024;

const PROBE_STEP = 0.6;
const SHORTEST_PART_BYTES = 256;
const HEADER_SCAN_BYTES = 2048;

/** The start of a frame: its byte position, and the count of samples before it. */
export interface Place {
  position: number;
  sample: number;
}

/** How coded numbers map to samples. In a file that was cut out of a longer one they don't start at 0. */
export interface Numbering {
  firstNumber: number;
  samplesPerNumber: number;
}

function sampleOf(header: FrameHeader, { firstNumber, samplesPerNumber }: Numbering): number {
  return (header.codedNumber - firstNumber) * samplesPerNumber;
}

/** Reads the numbering from the first frame, at the input's position. Null if no header is there. */
export function* readNumbering(frames: FrameSource, info: StreamInfo): Steps<Numbering | null> {
  const { input } = frames;
  const first = parseFrameHeader(yield* input.peek(MAX_FRAME_HEADER_BYTES), info);
  if (first.kind !== 'header') return null;
  let countsSamples = first.hasVariableBlockSize;
  if (!countsSamples && info.minBlockSize !== info.maxBlockSize) {
    // RFC 9639, appendix B.1: early encoders numbered by sample without setting the flag.
    const second = yield* frames.findFrame(input.getPosition() + 1, input.getPosition() + MAX_TAIL_BYTES);
    countsSamples = second?.header.codedNumber === first.codedNumber + first.blockSize;
  }
  return { firstNumber: first.codedNumber, samplesPerNumber: countsSamples ? 1 : first.blockSize };
}

/**
 * The samples that are really there, going by the last intact frame. Gives -1 if the end of the file is damaged, and not
 * merely cut.
 */
export function* countSamples(frames: FrameSource, numbering: Numbering, audioStart: number): Steps<number> {
  const { input, parser } = frames;
  const length = input.getLength();
  for (let tailBytes = FIRST_TAIL_BYTES; tailBytes <= MAX_TAIL_BYTES; tailBytes *= 4) {
    const start = Math.max(audioStart, length - tailBytes);
    yield* input.seek(start);
    const tail = yield* input.peek(length - start);
    const endsAt = (offset: number) => {
      return isTagAt(tail, offset) || parser.parse(tail.subarray(offset)).kind === 'incomplete';
    };

    for (let offset = tail.length - 1, tries = 0; offset >= 0; offset--) {
      if (!hasFrameHeader(tail, offset, parser.shape)) continue;
      const frame = parser.parse(tail.subarray(offset));
      if (frame.kind === 'frame') {
        const sample = sampleOf(frame.header, numbering);
        return sample >= 0 && endsAt(offset + frame.byteCount) ? sample + frame.header.blockSize : -1;
      }
      if (++tries === MAX_FALSE_HEADERS) return -1;
    }
    if (start === audioStart) return endsAt(0) ? 0 : -1;
  }
  return -1;
}

/**
 * Whether the numbers start over somewhere, as they do where files were joined. It looks at headers ever nearer the start.
 * Each step is shorter than the way that is left, so the numbers go up in one that crosses a joint.
 */
export function* seemsJoined(
  { input, parser }: FrameSource,
  numbering: Numbering,
  audioStart: number,
  sampleCount: number,
  maxProbes: number,
): Steps<boolean> {
  let laterSample = sampleCount;
  let distance = input.getLength() - audioStart;
  for (let probe = 0; probe < maxProbes && distance > SHORTEST_PART_BYTES; probe++) {
    const limit = audioStart + distance;
    distance = Math.floor(distance * PROBE_STEP);
    const header = yield* findHeader(
      input,
      audioStart + distance,
      Math.min(limit, audioStart + distance + MAX_TAIL_BYTES),
      parser.shape,
    );
    // A stretch that is longer than any frame, and has no header, is of another shape.
    if (!header && limit - audioStart - distance > longestFrameBytes(numbering, parser.shape)) return true;
    if (!header) continue;
    const sample = sampleOf(header, numbering);
    if (sample >= laterSample || sample <= 0) return true;
    laterSample = sample;
  }
  return false;
}

/** Of samples that are stored as they are. Where the block size varies, it may be the largest. */
function longestFrameBytes({ samplesPerNumber }: Numbering, { channelCount, bitDepth }: AudioShape): number {
  const blockSize = samplesPerNumber === 1 ? MAX_BLOCK_SIZE : samplesPerNumber;
  return (blockSize * channelCount * (bitDepth + 1)) / 8 + 4 * MAX_FRAME_HEADER_BYTES;
}

/** The first frame header of that shape that starts from `position` up to `limit`. */
function* findHeader(
  input: AudioFileInput,
  position: number,
  limit: number,
  shape: AudioShape,
): Steps<FrameHeader | null> {
  for (; position < limit; position += HEADER_SCAN_BYTES) {
    yield* input.seek(position);
    const bytes = yield* input.peek(HEADER_SCAN_BYTES + MAX_FRAME_HEADER_BYTES);
    for (let offset = 0; offset < Math.min(HEADER_SCAN_BYTES, limit - position); offset++) {
      const header = hasFrameHeader(bytes, offset, shape) ? parseFrameHeader(bytes.subarray(offset), shape) : null;
      if (header?.kind === 'header') return header;
    }
  }
  return null;
}

/**
 * A frame between `low` and `high` that starts at or shortly before the target sample; at worst `low` itself.
 * Interpolation gets there in two or three probes on most music. Later probes bisect, which bounds the worst case.
 */
export function* findPlace(
  frames: FrameSource,
  numbering: Numbering,
  target: number,
  low: Place,
  high: Place,
): Steps<Place> {
  let blockSize = numbering.samplesPerNumber;
  for (let probe = 0; high.position - low.position > NEAR_BYTES && target - low.sample >= 3 * blockSize; probe++) {
    const interpolated = (target - 1.5 * blockSize - low.sample) / (high.sample - low.sample);
    const fraction = probe < 4 && interpolated > 0 && interpolated < 1 ? interpolated : 0.5;
    const guess = low.position + 1 + Math.floor(fraction * (high.position - low.position - 1));

    const frame = yield* frames.findFrame(guess, high.position);
    const sample = frame ? sampleOf(frame.header, numbering) : high.sample;
    if (frame && sample > low.sample && sample <= target) low = { position: frame.position, sample };
    else high = { position: guess, sample };
    blockSize = frame?.header.blockSize ?? blockSize;
  }
  return low;
}
