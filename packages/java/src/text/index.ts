export { Locale } from './locale.js';
export { type CharSequence, Matcher, Pattern } from './pattern.js';
export { JavaString } from './string.js';
export { StringBuffer, StringBuilder } from './string-builder.js';
export { StringJoiner } from './string-joiner.js';
export { StringTokenizer } from './string-tokenizer.js';
export { DecimalFormat, DecimalFormat as NumberFormat } from './decimal-format.js';
export { DecimalFormatSymbols } from './decimal-symbols.js';
export { MessageFormat } from './message-format.js';
