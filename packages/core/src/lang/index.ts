export { asInt8Array, asUint8Array, type Bytes } from './bytes.js';
export * from './exceptions.js';
export { decodeText } from './text.js';
