export { MatroskaReader } from './matroska-reader.js';
