// Where the frames of a file lie if all have one bit rate.

import type { AudioFileInput, Steps } from '@sampled/core';
import { frameBytes, type FrameHeader, HEADER_BYTES, meanFrameBytes, parseFrameHeader } from '@sampled/toolkit/mpeg';

/** How many frames in a row prove a place. */
export const FRAMES_PER_PROBE = 4;
/** Encoders differ in which frames they pad. */
export const PROBE_TOLERANCE_BYTES = 2;

/** How far frames may stray and still be told apart. They do where a file was put together from pieces. */
export function driftToleranceBytes(model: FrameHeader): number {
  return Math.floor(meanFrameBytes(model) / 4);
}

/**
 * Looks for the frame of some index where a constant bit rate puts it. Gives where it starts and where the probed frames
 * end, or null if they aren't all like `model`. The input is left anywhere.
 * @param firstPosition - of the frame with the index 0.
 */
export function* probeFrames(
  input: AudioFileInput,
  model: FrameHeader,
  firstPosition: number,
  frameIndex: number,
  toleranceBytes: number,
): Steps<{ start: number; end: number } | null> {
  const position = firstPosition + Math.max(0, Math.round(frameIndex * meanFrameBytes(model)) - toleranceBytes);
  yield* input.seek(position);
  const bytes = yield* input.peek(FRAMES_PER_PROBE * (frameBytes(model, 0) + 1) + 2 * toleranceBytes + HEADER_BYTES);
  for (let first = 0; first <= 2 * toleranceBytes; first++) {
    for (let count = 1, offset = first; ; count++) {
      const header = parseFrameHeader(bytes, offset);
      if (header?.bitrate !== model.bitrate || header.sampleRate !== model.sampleRate || header.layer !== model.layer)
        break;
      offset += frameBytes(header, 0);
      if (count === FRAMES_PER_PROBE) return { start: position + first, end: position + offset };
    }
  }
  return null;
}
