export { splitMpeg } from './frame-packets.js';
export { Mp3Reader } from './mp3-reader.js';
export { Mp3Writer } from './mp3-writer.js';
