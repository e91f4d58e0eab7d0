export { splitMpeg } from './frame-packets.js';
export { Mp3Reader } from './mp3-reader.js';
