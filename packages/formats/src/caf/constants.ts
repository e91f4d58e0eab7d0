// What reading and writing CAF share.

/** The version is part of it, since text may well start with "caff". */
export const SIGNATURE = 'caff\x00\x01';
/** The signature, and two bytes of flags. */
export const FILE_HEADER_BYTES = 8;
/** The count that precedes the audio in the `data` chunk. */
export const EDIT_COUNT_BYTES = 4;

// The flags of PCM in the `desc` chunk.
export const FLOAT_FLAG = 1;
export const LITTLE_ENDIAN_FLAG = 2;
