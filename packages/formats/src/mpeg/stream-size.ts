// Three ways to learn how many frames a file has, from the cheapest to the surest.

import type { AudioFileInput, Steps } from '@sampled/core';
import { frameBytes, type FrameHeader, HEADER_BYTES, meanFrameBytes, parseFrameHeader } from '@sampled/toolkit/mpeg';
import { FrameScanner } from './frame-scanner.js';
import type { VbrHeader } from './vbr-header.js';

/** The frames of sound in a file. */
export interface StreamSize {
  readonly frameCount: number;
  readonly byteCount: number;
  readonly isVariableBitrate: boolean;
}

/** How a file begins. */
export interface StreamStart {
  /** The position of the first frame. */
  readonly position: number;
  /** The position of the first frame of sound, which is later if there is a VBR header. */
  readonly soundPosition: number;
  /** The header of the first frame of sound. */
  readonly header: FrameHeader;
  readonly vbrHeader: VbrHeader | null;
}

/** An ID3v1 tag, which can't be seen in advance on a source that doesn't seek. */
const UNSTATED_TRAILING_BYTES = 128;
const SMALLEST_FRAME_BYTES = 24;
const PROBE_COUNT = 4;
const FRAMES_PER_PROBE = 4;
/** Encoders differ in which frames they pad. */
const PROBE_TOLERANCE_BYTES = 2;

/** What the VBR header states, unless the file was cut or added to. `audioEnd` is -1 if it isn't known. */
export function statedSize({ position, soundPosition, vbrHeader }: StreamStart, audioEnd: number): StreamSize | null {
  if (!vbrHeader?.frameCount) return null;
  const { frameCount } = vbrHeader;
  const statedEnd = vbrHeader.byteCount > 0 ? position + vbrHeader.byteCount : audioEnd;
  const byteCount = statedEnd - soundPosition;
  if (audioEnd >= 0) {
    if (audioEnd < statedEnd || audioEnd > statedEnd + UNSTATED_TRAILING_BYTES) return null;
    if (frameCount * SMALLEST_FRAME_BYTES > byteCount) return null;
  }
  return { frameCount, byteCount, isVariableBitrate: vbrHeader.kind !== 'Info' };
}

/** The size that a constant bit rate gives, if frames of that rate lie where it puts them, up to the very last. */
export function* probedSize(input: AudioFileInput, start: StreamStart, audioEnd: number): Steps<StreamSize | null> {
  const { header, soundPosition } = start;
  // Layer I is padded by four bytes at a time, which is more than the probes allow for.
  if (header.bitrate === 0 || header.layer === 1) return null;
  const byteCount = audioEnd - soundPosition;
  const frameCount = Math.floor((byteCount + PROBE_TOLERANCE_BYTES) / meanFrameBytes(header));
  if (frameCount < PROBE_COUNT * FRAMES_PER_PROBE) return null;

  const probeBytes = FRAMES_PER_PROBE * (frameBytes(header, 0) + 1) + 2 * PROBE_TOLERANCE_BYTES + HEADER_BYTES;
  let lastFrameEnd = 0;
  for (let probe = 1; probe <= PROBE_COUNT; probe++) {
    const frameIndex = Math.floor((frameCount * probe) / PROBE_COUNT) - FRAMES_PER_PROBE;
    const position =
      soundPosition + Math.max(0, Math.round(frameIndex * meanFrameBytes(header)) - PROBE_TOLERANCE_BYTES);
    yield* input.seek(position);
    const end = endOfProbedFrames(yield* input.peek(probeBytes), header);
    if (end < 0) return null;
    lastFrameEnd = position + end;
  }
  return lastFrameEnd <= audioEnd ? { frameCount, byteCount, isVariableBitrate: false } : null;
}

/** Where the frames that begin about the start of `bytes` end, or -1 if they aren't all like `model`. */
function endOfProbedFrames(bytes: Uint8Array, model: FrameHeader): number {
  for (let first = 0; first <= 2 * PROBE_TOLERANCE_BYTES; first++) {
    for (let count = 1, offset = first; ; count++) {
      const header = parseFrameHeader(bytes, offset);
      if (header?.bitrate !== model.bitrate || header.sampleRate !== model.sampleRate) break;
      offset += frameBytes(header, 0);
      if (count === FRAMES_PER_PROBE) return offset;
    }
  }
  return -1;
}

/** Counts the frames that the decoder will find. Null if the sample rate changes, where the decoder will throw. */
export function* countedSize(input: AudioFileInput, start: StreamStart): Steps<StreamSize | null> {
  yield* input.seek(start.position);
  const scanner = new FrameScanner(input);
  const size = { frameCount: 0, byteCount: 0, isVariableBitrate: false };
  for (;;) {
    const frame = yield* scanner.peek();
    if (!frame) return size;
    const isSound = input.getPosition() >= start.soundPosition;
    scanner.consume(frame);
    if (!isSound) continue;
    if (frame.header.sampleRate !== start.header.sampleRate || frame.header.layer !== start.header.layer) return null;
    size.frameCount++;
    size.byteCount += frame.bytes.length;
    size.isVariableBitrate ||= frame.header.bitrate !== start.header.bitrate;
  }
}
