export { mergeChannels, selectChannels } from './channels.js';
export { duration, durationSync } from './duration.js';
export type { FormatOptions } from './formats.js';
export { fade, type FadeOptions, gain, normalize, normalizeSync, pan } from './levels.js';
export { mix, type MixInput, type MixOptions } from './mix.js';
export { type ChannelPeaks, peaks, peaksSync } from './peaks.js';
export { bytesToInts, fromSamples, intsToBytes, readSamples, readSamplesSync } from './samples.js';
export type { SystemOptions } from './system.js';
export { concat, slice, splice, type SpliceOptions } from './sequence.js';
