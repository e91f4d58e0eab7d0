// A capture of a broadcast, or a piece of a file, has frames but no metadata (RFC 9639, section 7).

import { type AudioFileInput, skipId3v2, type Steps } from '@sampled/core';
import { hasSignature } from '@sampled/toolkit';
import {
  type FrameHeader,
  type FrameParserClass,
  hasSyncCode,
  MAX_FRAME_HEADER_BYTES,
  parseFrameHeader,
  provisionalStreamInfo,
  type StreamInfo,
} from '@sampled/toolkit/flac';
import { isAtContainer } from '../container-signatures.js';
import { MAX_JUNK_BYTES } from '../leading-junk.js';
import { PAGE_START } from '../ogg/page.js';
import { FrameSource, hasFrameHeader, MAX_FALSE_HEADERS } from './frame-source.js';

const UNKNOWN_SHAPE = { sampleRate: 0, channelCount: 0, bitDepth: 0 };

/** A header that leaves nothing to STREAMINFO. */
function completeHeaderAt(bytes: Uint8Array, offset: number): FrameHeader | null {
  const header = hasSyncCode(bytes, offset) ? parseFrameHeader(bytes.subarray(offset), UNKNOWN_SHAPE) : null;
  return header?.kind === 'header' && header.sampleRate > 0 && header.bitDepth > 0 ? header : null;
}

/**
 * What STREAMINFO would say, if an intact frame stands at the position, and another header or the end follows it. Nothing
 * is consumed.
 */
export function* inferStreamInfo(input: AudioFileInput, Parser: FrameParserClass): Steps<StreamInfo | null> {
  if (!hasSyncCode(yield* input.peek(2), 0)) return null;
  const header = completeHeaderAt(yield* input.peek(MAX_FRAME_HEADER_BYTES), 0);
  if (!header) return null;
  const { sampleRate, channelCount, bitDepth, blockSize } = header;
  const shape = { sampleRate, channelCount, bitDepth };
  const frame = yield* new FrameSource(input, new Parser(shape)).peekFrame();
  if (frame.kind !== 'frame') return null;
  const bytes = yield* input.peek(frame.byteCount + MAX_FRAME_HEADER_BYTES);
  if (bytes.length > frame.byteCount && !hasFrameHeader(bytes, frame.byteCount, shape)) return null;
  return provisionalStreamInfo(shape, blockSize);
}

/** Moves to the first such frame within the limit for junk, and tells whether there is one. */
export function* skipToBareFrame(input: AudioFileInput, Parser: FrameParserClass): Steps<boolean> {
  yield* skipId3v2(input);
  if (yield* isAtContainer(input)) return false;
  const start = input.getPosition();
  const bytes = yield* input.peek(MAX_JUNK_BYTES + MAX_FRAME_HEADER_BYTES);
  const offsets: number[] = [];
  for (let offset = 0; offset < bytes.length; offset++) {
    // The pages of Ogg FLAC hold frames too.
    if (bytes[offset] === PAGE_START.charCodeAt(0) && hasSignature(bytes, PAGE_START, offset)) return false;
    if (offsets.length < MAX_FALSE_HEADERS && completeHeaderAt(bytes, offset)) offsets.push(offset);
  }
  for (const offset of offsets) {
    yield* input.seek(start + offset);
    if (yield* inferStreamInfo(input, Parser)) return true;
  }
  return false;
}
