import type { AudioFileInput } from './audio-file-input.js';
import type { AudioFormat } from '../format/audio-format.js';
import { NOT_SPECIFIED } from '../format/not-specified.js';

/**
 * For a reader whose input stands at the audio: the whole frames that are really there, or NOT_SPECIFIED.
 * @param statedByteCount - the size of the audio by the header, or NOT_SPECIFIED for "to the end".
 */
export function framesOf(input: AudioFileInput, format: AudioFormat, statedByteCount: number): number {
  const present = input.getLength() < 0 ? Infinity : Math.max(0, input.getLength() - input.getPosition());
  const byteCount = Math.min(statedByteCount < 0 ? Infinity : statedByteCount, present);
  return byteCount === Infinity ? NOT_SPECIFIED : Math.floor(byteCount / Math.max(1, format.getFrameSize()));
}
