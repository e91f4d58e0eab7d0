export { XiphDecoder } from './xiph-decoder.js';
