/** The byte of `\n`. */
export const LINE_FEED = 0x0a;

/** The byte of `\r`. */
export const CARRIAGE_RETURN = 0x0d;
