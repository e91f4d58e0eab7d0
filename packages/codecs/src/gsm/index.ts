export { GsmDecoder } from './gsm-decoder.js';
