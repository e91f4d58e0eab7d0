export { FlacReader } from './flac-reader.js';
export { FlacWriter } from './flac-writer.js';
export { splitFlac } from './frame-packets.js';
