export { OpusEncoder } from './opus-encoder.js';
