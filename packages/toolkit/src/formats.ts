// Small questions about a format that several packages ask.
import { AudioFormat } from '@sampled/core';

/** Whether an encoding is µ-law or A-law. */
export function isG711(encoding: AudioFormat.Encoding): boolean {
  return AudioFormat.Encoding.ULAW.equals(encoding) || AudioFormat.Encoding.ALAW.equals(encoding);
}

/** The samples of each channel that one frame decodes to. It is more than 1 where a frame is a block, as of ADPCM. */
export function samplesPerBlock(format: AudioFormat): number {
  return Number(format.getProperty('samplesPerBlock') ?? 1);
}
