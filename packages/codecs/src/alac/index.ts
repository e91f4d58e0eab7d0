export { AlacDecoder } from './alac-decoder.js';
