// What reading and writing a Xing header share.

// The flags that say which fields it has.
export const HAS_FRAME_COUNT = 1;
export const HAS_BYTE_COUNT = 2;
export const HAS_SEEK_TABLE = 4;
export const HAS_QUALITY = 8;

/** The seek table has a byte for each. */
export const SEEK_POINTS = 100;

/** The samples by which a Layer III decoder's filter banks lag behind. The figures in LAME's extension leave them out. */
export const DECODER_DELAY = 529;
