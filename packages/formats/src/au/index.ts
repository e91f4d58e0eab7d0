export { AuReader } from './au-reader.js';
export { AuWriter } from './au-writer.js';
