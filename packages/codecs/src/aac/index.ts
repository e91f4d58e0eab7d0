export { AacDecoder } from './aac-decoder.js';
