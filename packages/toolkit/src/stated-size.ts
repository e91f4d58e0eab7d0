// When not to believe the size that a WAV, AIFF, AU or CAF header gives to its audio.

import { type AudioFileInput, type AudioFormat, createSampleCodec, isSampleFormat, type Steps } from '@sampled/core';
import { codeAt } from './bytes/signature.js';
import { isTagAt } from './tags/trailing-tags.js';

/** Programs may count their header into a placeholder or out of it, and round to whole frames. */
const HEADER_ALLOWANCE_BYTES = 128;
const SMALLEST_PLACEHOLDER = 1e9;
const LARGEST_PLACEHOLDER = 2 ** 32;
/** GStreamer's and SoX's, which are not as round as the rest. */
const ODD_PLACEHOLDERS = [0x7fff0000, 0x7ffff000];

/** Fewer bytes than this behind the audio are never taken for more of it. */
const PROBE_BYTES = 8192;
const FILE_SIGNATURES = ['RIFF', 'RIFX', 'RF64', 'BW64', 'riff', 'FORM', '.snd', 'caff'];
/** The mean step from one sample to the next, in full scale. Compressed or random bytes give 0.25 to 0.7. */
const LARGEST_MEAN_STEP = 0.125;

/**
 * Whether a size stands for "not known yet". A program that streams a file writes a large, round number there, such as
 * 2,000,000,000, 2 GiB or 4 GiB.
 */
export function isPlaceholderSize(byteCount: number, frameSize = 0): boolean {
  if (byteCount > Number.MAX_SAFE_INTEGER) return true;
  const slack = Math.max(frameSize, HEADER_ALLOWANCE_BYTES);
  if (byteCount < SMALLEST_PLACEHOLDER - slack || byteCount > LARGEST_PLACEHOLDER) return false;
  const roundSizes = [1e8, 2 ** 24].map((unit) => Math.round(byteCount / unit) * unit);
  return [...roundSizes, ...ODD_PLACEHOLDERS].some((size) => Math.abs(byteCount - size) <= slack);
}

/**
 * Whether the sound goes on where the header says that it ends, as it does when a recorder died after it last updated
 * its header. Tags, text, padding, noise and another file are not taken for sound. The caller has ruled out a chunk.
 * Only a source that can seek is looked at, and its position may move.
 */
export function* soundGoesOn(
  input: AudioFileInput,
  format: AudioFormat,
  audioStart: number,
  statedBytes: number,
): Steps<boolean> {
  const frameSize = format.getFrameSize();
  const end = audioStart + statedBytes - (statedBytes % frameSize);
  if (!input.isSeekable() || !isSampleFormat(format) || input.getLength() - end < PROBE_BYTES) return false;
  yield* input.seek(end);
  const bytes = yield* input.peek(PROBE_BYTES);
  const isText = bytes.every((byte) => byte === 0 || (byte >= 0x09 && byte <= 0x7e));
  // A pad byte may come first.
  const isOtherData = [0, 1].some(
    (offset) => isTagAt(bytes, offset) || FILE_SIGNATURES.includes(codeAt(bytes, offset)),
  );
  if (isText || isOtherData) return false;

  const codec = createSampleCodec(format);
  const channelCount = format.getChannels();
  const samples = new Float64Array(Math.floor(bytes.length / codec.bytesPerSample));
  codec.decode(bytes, 0, samples, 0, samples.length);
  const steps = samples.subarray(channelCount).map((sample, i) => Math.abs(sample - samples[i]));
  const meanStep = steps.reduce((sum, step) => sum + step, 0) / steps.length;
  // A few bytes of data in front of padding hardly ever change.
  const changeCount = steps.filter((step) => step > 0).length;
  return meanStep < LARGEST_MEAN_STEP && changeCount > steps.length / 4;
}
