/** One character that Java counts as white space. That leaves out the spaces that don't break. */
// eslint-disable-next-line no-control-regex
export const WHITE_SPACE = /[\t-\r\x1c-\x20\u1680\u2000-\u2006\u2008-\u200a\u2028\u2029\u205f\u3000]/;
