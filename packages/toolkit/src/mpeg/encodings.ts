import { AudioFormat } from '@sampled/core';
import type { FrameHeader } from './frame-header.js';

/** The names that Java's MP3 plug-in gives them. */
const ENCODING_NAMES = ['MPEG1L3', 'MPEG2L3', 'MPEG2DOT5L3', 'MPEG1L2', 'MPEG2L2', 'MPEG1L1', 'MPEG2L1'];

/** The encoding of one layer in one version of MPEG. */
export function encodingOf({ version, layer }: Pick<FrameHeader, 'version' | 'layer'>): AudioFormat.Encoding {
  return new AudioFormat.Encoding(`MPEG${version === 2.5 ? '2DOT5' : version}L${layer}`);
}

/** The layer of a format in one of those encodings. */
export function layerOf(format: AudioFormat): number {
  return Number(String(format.getEncoding()).at(-1));
}

/** The encodings of all layers and versions. */
export function mpegEncodings(): AudioFormat.Encoding[] {
  return ENCODING_NAMES.map((name) => new AudioFormat.Encoding(name));
}
