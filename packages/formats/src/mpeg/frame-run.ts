// MP3 has no signature, and one place in 16,000 of any data reads as a header. What proves a frame is a run of them:
// headers that agree, each where the one before ends, with side information that could be true.

import type { AudioFileInput, Steps } from '@sampled/core';
import { isTagAt } from '@sampled/toolkit';
import {
  frameBytes,
  type FrameHeader,
  type GranuleInfo,
  HEADER_BYTES,
  MAX_FRAME_BYTES,
  parseFrameHeader,
  SideInfo,
  SubbandSideInfo,
} from '@sampled/toolkit/mpeg';
import { parseVbrHeader } from './vbr-header.js';

/** What the frames of a run have in common. */
export interface FrameRun {
  readonly layer: number;
  readonly sampleRate: number;
  /** The unpadded length of a frame in free format, else 0. */
  readonly freeFormatBytes: number;
}

/** How many frames prove a run: in general, and when the end of the input or a tag follows them. */
export interface Proof {
  readonly frames: number;
  readonly framesBeforeEnd: number;
  readonly takesFreeFormat: boolean;
}

/** Where a frame should be: at the start of a file, or after a tag. */
export const WHERE_EXPECTED: Proof = { frames: 2, framesBeforeEnd: 1, takesFreeFormat: true };
/** After junk in what is known to be MP3. */
export const AFTER_JUNK: Proof = { frames: 3, framesBeforeEnd: 1, takesFreeFormat: true };
/** Inside a file that could be anything, such as raw PCM, where a quiet steady tone passes for free format. */
export const AMID_UNKNOWN_DATA: Proof = { frames: 6, framesBeforeEnd: 3, takesFreeFormat: false };

/** Enough for a header, a CRC word, the side information and the signature of a VBR header. */
const FRAME_START_BYTES = 42;

/** In free format the distance to the next header is a guess, which takes more frames to prove. */
const EXTRA_FREE_FORMAT_FRAMES = 2;
const FREE_FORMAT_GUESSES = 3;

/** Whether a header can continue a run. The bit rate and the channel mode may change from frame to frame. */
export function continuesRun(header: FrameHeader, run: FrameRun): boolean {
  return (
    header.layer === run.layer &&
    header.sampleRate === run.sampleRate &&
    (header.bitrate === 0) === run.freeFormatBytes > 0
  );
}

/** The run of frames that begins at the input's position, or null. Consumes nothing. */
export function* findRunHere(input: AudioFileInput, proof: Proof): Steps<FrameRun | null> {
  const start = yield* input.peek(FRAME_START_BYTES);
  const header = parseFrameHeader(start, 0);
  if (!header) return null;
  const { layer, sampleRate } = header;
  if (header.bitrate > 0) {
    const run = { layer, sampleRate, freeFormatBytes: 0 };
    // Layer I's sync word is also UTF-16's byte order mark, and a sample of -1, so a lone frame proves nothing.
    const needed =
      layer === 1 ? { ...proof, frames: proof.frames + 2, framesBeforeEnd: proof.framesBeforeEnd + 1 } : proof;
    return (yield* isProven(input, run, needed)) ? run : null;
  }

  if (!proof.takesFreeFormat) return null;
  if (!parseVbrHeader(start, header) && !isPlausible(start, 0, header, MAX_FRAME_BYTES)) return null;
  const frames = proof.frames + EXTRA_FREE_FORMAT_FRAMES;
  for (const distance of distancesToFreeFormatHeaders(yield* input.peek(MAX_FRAME_BYTES + HEADER_BYTES), header)) {
    const run = { layer, sampleRate, freeFormatBytes: distance - header.paddingBytes };
    if (yield* isProven(input, run, { ...proof, frames, framesBeforeEnd: proof.framesBeforeEnd + 1 })) return run;
  }
  return null;
}

function distancesToFreeFormatHeaders(bytes: Uint8Array, first: FrameHeader): number[] {
  const distances: number[] = [];
  const end = MAX_FRAME_BYTES + first.paddingBytes;
  for (let at = first.mainDataOffset + 1; at < end && distances.length < FREE_FORMAT_GUESSES; at++) {
    const header = parseFrameHeader(bytes, at);
    if (header?.bitrate === 0 && header.sampleRate === first.sampleRate) distances.push(at);
  }
  return distances;
}

function* isProven(input: AudioFileInput, run: FrameRun, proof: Proof): Steps<boolean> {
  for (let count = 0, offset = 0; count < proof.frames; count++) {
    const bytes = yield* input.peek(offset + FRAME_START_BYTES);
    if (bytes.length < offset) return count > proof.framesBeforeEnd;
    const header = parseFrameHeader(bytes, offset);
    if (!header || bytes.length < offset + header.mainDataOffset) {
      const isCutHeader = bytes.length < offset + HEADER_BYTES || header !== null;
      return count >= proof.framesBeforeEnd && (isCutHeader || isTagAt(bytes, offset));
    }
    if (!continuesRun(header, run)) return false;
    const length = frameBytes(header, run.freeFormatBytes);
    if (header.layer < 3) {
      const frame = (yield* input.peek(offset + length)).subarray(offset);
      if (!(subbandSideInfo ??= new SubbandSideInfo()).read(frame, header)) return false;
    } else if (parseVbrHeader(bytes.subarray(offset), header)) {
      if (header.bitrate > 0 && count === 0) return true;
    } else if (!isPlausible(bytes, offset, header, length)) {
      return false;
    }
    offset += length;
  }
  return true;
}

let sideInfo: SideInfo | undefined;
let subbandSideInfo: SubbandSideInfo | undefined;

/** Whether the side information is legal, and asks for no more main data than the frame can have. */
function isPlausible(bytes: Uint8Array, offset: number, header: FrameHeader, frameLength: number): boolean {
  sideInfo ??= new SideInfo();
  sideInfo.read(bytes, offset, header);
  const mainDataBytes = sideInfo.mainDataBegin + frameLength - header.mainDataOffset;
  if (!sideInfo.isValid || sideInfo.mainDataBits > 8 * mainDataBytes) return false;
  // A free format header proves less, so more is asked of what follows it.
  const granules = sideInfo.granules.slice(0, header.granules).flatMap((infos) => infos.slice(0, header.channels));
  return header.bitrate > 0 || granules.every(hasRoomForBigValues);
}

/** A pair takes a bit at least, except in table 0, and no encoder states big values that are all zero. */
function hasRoomForBigValues({ regionEnds, tableSelect, part23Length, bigValues }: GranuleInfo): boolean {
  const pairs = regionEnds.map((end, region) => (tableSelect[region] ? (end - (regionEnds[region - 1] ?? 0)) / 2 : 0));
  const codedPairs = pairs[0] + pairs[1] + pairs[2];
  return codedPairs <= part23Length && (codedPairs > 0 || bigValues === 0);
}
