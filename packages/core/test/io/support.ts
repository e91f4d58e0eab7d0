/** Bytes that show their own position, so that a lost or repeated one stands out. */
export const counting = (length) => Int8Array.from({ length }, (_, i) => i + (i >> 8));
