export { type ChainableComparator, Comparator } from './comparator.js';
export { Optional, OptionalDouble, OptionalInt, OptionalLong } from './optional.js';
export { Random } from './random.js';
export { Arrays } from './arrays.js';
export { Objects } from './objects.js';
