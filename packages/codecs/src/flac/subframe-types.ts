// The subframe types (RFC 9639, section 9.2.1).

export const CONSTANT = 0;
export const VERBATIM = 1;
/** Plus the order, 0 to 4. */
export const FIRST_FIXED = 8;
/** Plus the order less one, 0 to 31. */
export const FIRST_LINEAR = 32;

/** The fixed predictors by order (section 9.2.5). The first coefficient applies to the latest sample. */
export const FIXED_COEFFICIENTS: readonly (readonly number[])[] = [[], [1], [2, -1], [3, -3, 1], [4, -6, 4, -1]];
