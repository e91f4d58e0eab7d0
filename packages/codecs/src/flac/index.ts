export { FrameDecoder as FlacFrameParser } from './decode/frame-decoder.js';
export { FlacDecoder } from './flac-decoder.js';
export { FlacEncoder } from './flac-encoder.js';
