export { Mp3Decoder } from './mp3-decoder.js';
export { Mp3Encoder } from './mp3-encoder.js';
