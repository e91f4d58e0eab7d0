export { WavReader } from './wav-reader.js';
export { WavWriter } from './wav-writer.js';
export { parseFormatChunk } from './format-chunk.js';
