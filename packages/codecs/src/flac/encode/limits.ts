/** Samples in every frame but the last. */
export const BLOCK_SIZE = 4096;

/** The highest order of a linear predictor, as with `flac -5`. */
export const MAX_ORDER = 8;

/** In the choice of a fixed predictor no error counts for more, so that a quarter of a block's errors fit 31 bits. */
export const MAX_COUNTED_ERROR = 2 ** 21 - 1;
