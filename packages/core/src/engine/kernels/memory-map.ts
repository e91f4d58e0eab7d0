// Where the engine works in the thread's scratch memory. Nothing here outlasts one call of `render` or `capture`.

/** The most frames that are mixed at a time. */
export const BLOCK_FRAMES = 256;

/** Doubles: the left and right gain going in, and the left and right peak coming out. */
export const GAINS_AT = 0;
export const PEAKS_AT = 16;

/** For each frame to interpolate: the byte offset of its input, its row of taps, that row's bytes, and a float blend. */
export const STEPS_AT = 64;
export const STEP_BYTES = 16;
/** The taps of a row are a multiple of this. */
export const TURN_TAPS = 16;

/** Two channels of an interpolator's input, as floats. */
export const PLANES_AT = 0x2000;
export const PLANE_BYTES = 0x8000;

/** Interleaved doubles, with room for a block of 1,024 channels each. */
export const PULLED_AT = 0x100000;
export const MIX_AT = 0x300000;
export const SOLO_AT = 0x500000;
