/** The SSND chunk's offset and block size, which precede the audio. */
export const SOUND_FIELD_BYTES = 8;

/**
 * AIFF has no official way to say "unknown", so we write the largest size that is positive to readers with signed
 * integers. They then read to the end of the file.
 */
export const OPEN_SIZE = 0x7fffffff;

/** What SoX states on a pipe, rounded down to whole frames. */
const SOX_OPEN_AUDIO_BYTES = 0x7f000000;

/** Whether a chunk's size is a streaming writer's placeholder. */
export function isOpenSize(chunkBytes: number, frameSize = 1): boolean {
  const soxSize = SOX_OPEN_AUDIO_BYTES - (SOX_OPEN_AUDIO_BYTES % frameSize) + SOUND_FIELD_BYTES;
  return [OPEN_SIZE, 0xffffffff, soxSize].includes(chunkBytes);
}
