export { CafReader } from './caf-reader.js';
export { CafWriter } from './caf-writer.js';
