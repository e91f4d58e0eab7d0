// Three ways to learn how many frames a file has, from the cheapest to the surest.

import type { AudioFileInput, AudioFormat, Steps } from '@sampled/core';
import type { Gapless } from '@sampled/toolkit';
import { type FrameHeader, meanFrameBytes, parseFrameHeader } from '@sampled/toolkit/mpeg';
import { countFrames } from '../count-frames.js';
import { driftToleranceBytes, FRAMES_PER_PROBE, PROBE_TOLERANCE_BYTES, probeFrames } from './constant-rate.js';
import { FramePackets } from './frame-packets.js';
import type { GaplessTrim } from './gapless.js';
import type { VbrHeader } from './vbr-header.js';

/** The frames of sound in a file. */
export interface StreamSize {
  readonly method: 'stated' | 'probed' | 'counted';
  readonly frameCount: number;
  /** What they decode to, in samples of each channel. */
  readonly sampleCount: number;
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
  readonly iTunesGapless: Gapless | null;
  readonly trim: GaplessTrim;
}

/** An ID3v1 tag, which can't be seen in advance on a source that doesn't seek. */
const UNSTATED_TRAILING_BYTES = 128;
const SMALLEST_FRAME_BYTES = 24;
const PROBE_COUNT = 4;

/** What the VBR header states, unless the file was cut or added to. `audioEnd` is -1 if it isn't known. */
export function statedSize(
  { position, soundPosition, vbrHeader, trim }: StreamStart,
  audioEnd: number,
): StreamSize | null {
  if (!vbrHeader?.frameCount) return null;
  const { frameCount } = vbrHeader;
  const statedEnd = vbrHeader.byteCount > 0 ? position + vbrHeader.byteCount : audioEnd;
  const byteCount = statedEnd - soundPosition;
  if (audioEnd >= 0) {
    if (audioEnd < statedEnd || audioEnd > statedEnd + UNSTATED_TRAILING_BYTES) return null;
    if (frameCount * SMALLEST_FRAME_BYTES > byteCount) return null;
  }
  const sampleCount = trim.keptSamples(frameCount);
  return { method: 'stated', frameCount, sampleCount, byteCount, isVariableBitrate: vbrHeader.kind !== 'Info' };
}

/** The size that a constant bit rate gives, if frames of that rate lie where it puts them, up to the very last. */
export function* probedSize(input: AudioFileInput, start: StreamStart, audioEnd: number): Steps<StreamSize | null> {
  const { header, soundPosition, trim } = start;
  // Layer I is padded by four bytes at a time, which is more than the probes allow for.
  if (header.bitrate === 0 || header.layer === 1) return null;
  const byteCount = audioEnd - soundPosition;
  const fitsStatedCount = Math.abs(byteCount - trim.frameCount * meanFrameBytes(header)) <= driftToleranceBytes(header);
  const toleranceBytes = fitsStatedCount ? driftToleranceBytes(header) : PROBE_TOLERANCE_BYTES;
  const frameCount = Math.floor((byteCount + toleranceBytes) / meanFrameBytes(header));
  if (frameCount < PROBE_COUNT * FRAMES_PER_PROBE) return null;
  // More frames than were encoded are another file, whose delay and padding only a count can find.
  if (trim.frameCount > 0 && frameCount > trim.frameCount + 1) return null;

  for (let probe = 1; probe <= PROBE_COUNT; probe++) {
    const frameIndex = Math.floor((frameCount * probe) / PROBE_COUNT) - FRAMES_PER_PROBE;
    const found = yield* probeFrames(input, header, soundPosition, frameIndex, toleranceBytes);
    if (!found || found.end > audioEnd) return null;
  }
  return {
    method: 'probed',
    frameCount,
    sampleCount: trim.keptSamples(frameCount),
    byteCount,
    isVariableBitrate: false,
  };
}

/** Counts the frames that the decoder will find, in all the parts of a joined file. */
export function* countedSize(input: AudioFileInput, start: StreamStart, format: AudioFormat): Steps<StreamSize> {
  yield* input.seek(start.position);
  const size = { frameCount: 0, byteCount: 0, isVariableBitrate: false };
  const sampleCount = yield* countFrames(new FramePackets(input, format, start, null), ({ bytes }) => {
    size.frameCount++;
    size.byteCount += bytes.length;
    size.isVariableBitrate ||= parseFrameHeader(bytes, 0)!.bitrate !== start.header.bitrate;
  });
  return { ...size, method: 'counted', sampleCount };
}
