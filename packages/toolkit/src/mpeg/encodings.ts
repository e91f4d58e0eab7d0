import { AudioFormat } from '@sampled/core';
import type { MpegVersion } from './frame-header.js';

/** The names that Java's MP3 plug-in gives them. */
const ENCODING_NAMES: Readonly<Record<MpegVersion, string>> = { 1: 'MPEG1L3', 2: 'MPEG2L3', 2.5: 'MPEG2DOT5L3' };

/** The encoding of Layer III in one version of MPEG. */
export function encodingOf(version: MpegVersion): AudioFormat.Encoding {
  return new AudioFormat.Encoding(ENCODING_NAMES[version]);
}

/** The encodings of Layer III in all versions. */
export function mp3Encodings(): AudioFormat.Encoding[] {
  return Object.values(ENCODING_NAMES).map((name) => new AudioFormat.Encoding(name));
}
