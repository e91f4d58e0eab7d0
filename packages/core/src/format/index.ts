export { AudioFileFormat } from './audio-file-format.js';
export { AudioFormat } from './audio-format.js';
export { AudioInputStream, framesLeft } from './audio-input-stream.js';
export { BlockAudioInputStream } from './block-audio-input-stream.js';
export { MAX_CHANNELS } from './not-specified.js';
export { defaultChannelMask, Speaker } from './speakers.js';

// The classes behind the nested types. A project that emits declarations has to be able to name them.
export type { AudioEncoding } from './encoding.js';
export type { FileType } from './file-type.js';
