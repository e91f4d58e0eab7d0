export { splitOgg } from './page-packets.js';
export { OggFileReader } from './reader.js';
export { OggFlacWriter, OggOpusWriter } from './writer.js';
