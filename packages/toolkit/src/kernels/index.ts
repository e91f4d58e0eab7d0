// The kernel builder. Only files named `*.kernel.ts`, and their helpers, import it: see README.md.
export { Complex, fourierTransform } from './complex.js';
export { exit, loop, repeatWhile, sum, times, when } from './control-flow.js';
export { defineKernels } from './define-kernels.js';
export { clearMemory, copyMemory, load, store } from './memory-access.js';
export { DOUBLE, type Precision, SINGLE } from './precision.js';
export { int, Int, type IntLike, Long } from './scalars.js';
export { doubles, Doubles, floats, Floats, ints, Ints, Reals, transpose, Vector, vectorOfBytes } from './vectors.js';
