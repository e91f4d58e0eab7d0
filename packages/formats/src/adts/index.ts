export { AdtsReader } from './adts-reader.js';
