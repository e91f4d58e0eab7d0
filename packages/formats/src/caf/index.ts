export { CafReader } from './caf-reader.js';
