// Where a conversion keeps things in the kernels' scratch memory. Each range has slack behind it, and the odd sizes
// keep two ranges from fighting over the same cache lines.

/** A few numbers that a kernel takes by address. */
export const PARAMETERS_AT = 0x80;

/** The most that a block of samples may take, at any stage. */
export const BLOCK_BYTES = 0x180000;
/** A block goes to and fro between these two. */
export const BLOCK_AT = 0x100;
export const OTHER_BLOCK_AT = 0x1a0900;

/** The input that a resampler is working on. */
export const INPUT_BYTES = 0x240000;
export const INPUT_AT = 0x340500;

export const MAX_FFT_SIZE = 0x8000;
/** A point of a transform is a vector of real parts and one of imaginary parts. */
export const POINT_BYTES = 32;
/** A transform goes to and fro between these two. */
export const POINTS_AT = 0x590000;
export const OTHER_POINTS_AT = 0x6a0880;

/** The polyphase filter takes this many bytes of weights in a turn, so its rows are a multiple of it. */
export const TURN_BYTES = 64;
