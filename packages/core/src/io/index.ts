export { BufferedInputStream, BufferedOutputStream } from './buffered-streams.js';
export { ByteArrayInputStream, ByteArrayOutputStream } from './byte-array-streams.js';
export { type InputExtent, InputStream } from './input-stream.js';
export { type OutputExtent, OutputStream } from './output-stream.js';
export { PipedInputStream, PipedOutputStream } from './piped-streams.js';
export { PushbackInputStream } from './pushback-input-stream.js';
export { SequenceInputStream } from './sequence-input-stream.js';
export { readFully, readSome, transfer } from './transfer.js';
