// The shapes of the arrays that the filter bank's loops work on. All values are 32-bit floats.

/** A channel's lines, and later its samples, lie subband after subband, with this many places for each. */
export const SLOTS = 18;

/** The IMDCT's blocks have a row for each of their 36 samples. A row holds the 32 subbands, and room to overrun. */
export const BLOCK_ROW = 36;

/** The synthesis filter's history has a row for each of the 32 outputs of its DCT. */
export const PAST_SLOTS = 16;
/** A row holds the past time slots, then the new ones, each as a left and a right value. */
export const HISTORY_ROW = 2 * (PAST_SLOTS + SLOTS);
