export { MatroskaReader } from './matroska-reader.js';
export { WebmWriter } from './webm-writer.js';
