import type { AudioFileInput, Steps } from '@sampled/core';
import { HEADER_BYTES, statedFrameBytes } from '../adts/frame-header.js';

const FRAMES_TO_PROVE = 4;

/** Whether the input is at AAC in ADTS frames, whose sync word is that of MP3. Consumes nothing. */
export function* isAtAdts(input: AudioFileInput): Steps<boolean> {
  for (let count = 0, offset = 0; count < FRAMES_TO_PROVE; count++) {
    const bytes = yield* input.peek(offset + HEADER_BYTES);
    if (bytes.length <= offset) return count > 1 || (count === 1 && bytes.length === offset);
    const frameBytes = statedFrameBytes(bytes, offset);
    if (frameBytes <= HEADER_BYTES) return false;
    offset += frameBytes;
  }
  return true;
}
