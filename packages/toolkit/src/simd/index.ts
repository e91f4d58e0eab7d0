// The run time of kernels: see ../kernels/README.md. It imports nothing, so core and the worklet can use it.
export { type KernelModule, type KernelsOf, type LoadedKernels, loadPlain, loadSimd } from './load.js';
export { type KernelMemory, MAX_TABLE_BYTES, SCRATCH_BYTES } from './memory.js';
export { loadSampleSteps, runSteps, type SampleSteps, type Step, type StoredSample } from './samples/sample-steps.js';
