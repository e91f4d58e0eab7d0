export { AudioFileInput } from './audio-file-input.js';
export { AudioFileOutput } from './audio-file-output.js';
export { type Id3v2Options, readId3v2, skipId3v2 } from './id3v2.js';
export type { ReadOptions } from './detection.js';
export type { WriteOptions } from './targets.js';
export type { WriteProgress } from './watched-target.js';
export { framesOf } from './frames-of.js';
