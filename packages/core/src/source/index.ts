export { AudioFileInput } from './audio-file-input.js';
export { AudioFileOutput } from './audio-file-output.js';
export { type Id3v2Options, readId3v2, skipId3v2 } from './id3v2.js';
export { preload } from './preload.js';
export { type OutputTransaction, ResourceProvider } from './resource-provider.js';
export { Resources } from './resources.js';
export type { AudioSource } from './sources.js';
export type { AudioTarget, WriteOptions } from './targets.js';
export { framesOf } from './frames-of.js';
