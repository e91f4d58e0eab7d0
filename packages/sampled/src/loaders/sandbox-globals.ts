// The build puts these in place of the globals of the same names in the CommonJS build. Jest's jsdom environment hides
// Node's, and has none of its own.
export { ReadableStream } from 'node:stream/web';
export { TextDecoder, TextEncoder } from 'node:util';
