import type { AudioFileInput } from './audio-file-input.js';
import type { AudioFormat } from '../format/audio-format.js';
import { NOT_SPECIFIED } from '../format/not-specified.js';

/**
 * Returns the number of whole frames that the file really holds, or `NOT_SPECIFIED` if that is unknown. Call it in a
 * reader, when `input` is at the start of the audio.
 * @param statedByteCount - the size of the audio according to the header, or `NOT_SPECIFIED` if the audio runs to the
 * end of the file.
 */
export function framesOf(input: AudioFileInput, format: AudioFormat, statedByteCount: number): number {
  const present = input.getLength() < 0 ? Infinity : Math.max(0, input.getLength() - input.getPosition());
  const byteCount = Math.min(statedByteCount < 0 ? Infinity : statedByteCount, present);
  return byteCount === Infinity ? NOT_SPECIFIED : Math.floor(byteCount / Math.max(1, format.getFrameSize()));
}
