export { Locale } from './locale.js';
export { type CharSequence, Matcher, Pattern } from './pattern.js';
export { JavaString } from './string.js';
export { StringBuffer, StringBuilder } from './string-builder.js';
export { StringJoiner } from './string-joiner.js';
export { StringTokenizer } from './string-tokenizer.js';
