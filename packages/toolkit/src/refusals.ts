import { UnsupportedAudioFileException } from '@sampled/core';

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
