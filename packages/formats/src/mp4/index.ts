export { Mp4Reader } from './mp4-reader.js';
