import { type AudioFileInput, IOException, type Steps, UnsupportedAudioFileException } from '@sampled/core';

/** How far a source of unknown length is read to see whether it ends. */
const MOST_LOOK_AHEAD_BYTES = 65_536;

/** The refusal of a file that breaks the rules of its format. */
export function malformed(message: string): UnsupportedAudioFileException {
  return new UnsupportedAudioFileException(message, { code: 'malformed' });
}

/** The refusal of a valid file whose codec or variant we lack. */
export function unsupported(message: string): UnsupportedAudioFileException {
  return new UnsupportedAudioFileException(message, { code: 'unsupported' });
}

/** The refusal of a file that is past one of our stated limits. */
export function overLimit(message: string): UnsupportedAudioFileException {
  return new UnsupportedAudioFileException(message, { code: 'limit' });
}

/**
 * Refuses a file that ends before the position `end`. Call it only for a part without which the file can't be read.
 * @param place - completes the message, such as "inside its header".
 */
export function* refuseIfCut(input: AudioFileInput, end: number, typeName: string, place: string): Steps<void> {
  const position = input.getPosition();
  let length = input.getLength();
  if (length < 0) {
    const wantedBytes = Math.min(end - position, MOST_LOOK_AHEAD_BYTES);
    const foundBytes = (yield* input.peek(wantedBytes)).length;
    length = foundBytes < wantedBytes ? position + foundBytes : Infinity;
  }
  if (length < end) throw malformed(`${typeName} file is cut short: it ends after ${length} bytes, ${place}`);
}

/** A refusal as the error of a read, for a part of a file that is met only after the file was opened. */
export function asReadError(refusal: UnsupportedAudioFileException, byteOffset?: number): IOException {
  const place = byteOffset === undefined ? '' : ` (at byte ${byteOffset})`;
  return new IOException(refusal.message + place, { code: refusal.code, cause: refusal });
}
