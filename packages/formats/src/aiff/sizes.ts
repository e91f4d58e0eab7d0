/** The SSND chunk's offset and block size, which precede the audio. */
export const SOUND_FIELD_BYTES = 8;

/**
 * AIFF has no official way to say "unknown", so we write the largest size that is positive to readers with signed
 * integers. They then read to the end of the file.
 */
export const OPEN_SIZE = 0x7fffffff;
