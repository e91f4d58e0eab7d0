import { IOException, UnsupportedAudioFileException } from '@sampled/core';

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

/** A refusal as the error of a read, for a part of a file that is met only after the file was opened. */
export function asReadError(refusal: UnsupportedAudioFileException, byteOffset?: number): IOException {
  const place = byteOffset === undefined ? '' : ` (at byte ${byteOffset})`;
  return new IOException(refusal.message + place, { code: refusal.code, cause: refusal });
}
