export { AiffReader } from './aiff-reader.js';
export { AiffWriter } from './aiff-writer.js';
