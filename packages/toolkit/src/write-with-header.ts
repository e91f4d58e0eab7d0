import { type AudioFileOutput, type AudioInputStream, framesLeft, type Steps } from '@sampled/core';
import { tagsFromProperties } from './tags/from-properties.js';
import type { Tags } from './tags/tags.js';

/** A file whose header states how much audio follows. Lengths are in any one unit, and -1 is "unknown". */
export interface FileParts {
  /** The length for the header that goes out before the audio. */
  statedLength: number;
  /** Everything before the audio. Its size must not depend on `length`. */
  header(length: number): Uint8Array;
  /** Writes the audio, and returns its length. */
  writeAudio(): Steps<number>;
  /** Everything behind the audio. */
  trailer?(length: number): Uint8Array;
}

/**
 * The count of frames to state before the audio is written, or -1. Where the truth can be patched in later, "unknown"
 * is what stays true if the process is killed before that.
 */
export function framesToState(stream: AudioInputStream, output: AudioFileOutput): number {
  return output.canPatch() ? -1 : framesLeft(stream);
}

/**
 * The tags for a writer that puts them behind the audio. A pipe gets none, since what reads from one often plays all
 * that follows the header.
 */
export function tagsForTrailer(output: AudioFileOutput): Tags {
  return output.canPatch() ? tagsFromProperties(output.properties) : {};
}

/**
 * Writes a header and the audio, and corrects the header where the output allows. Behind a header that stays wrong or
 * open there is no trailer, since readers would take it for sound.
 */
export function* writeWithHeader(output: AudioFileOutput, parts: FileParts): Steps<void> {
  const start = output.getPosition();
  const firstHeader = parts.header(parts.statedLength);
  yield* output.writeBytes(firstHeader);
  const length = yield* parts.writeAudio();

  if (output.canPatch()) {
    const header = parts.header(length);
    const changedBytes = header.findLastIndex((byte, i) => byte !== firstHeader[i]) + 1;
    if (changedBytes > 0) yield* output.patch(start, header.subarray(0, changedBytes));
  } else if (length !== parts.statedLength) {
    return;
  }
  const trailer = parts.trailer?.(length);
  if (trailer?.length) yield* output.writeBytes(trailer);
}
