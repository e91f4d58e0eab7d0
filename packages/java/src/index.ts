export {
  ArrayIndexOutOfBoundsException,
  BufferedInputStream,
  BufferedOutputStream,
  ByteArrayInputStream,
  ByteArrayOutputStream,
  EOFException,
  Exception,
  FileNotFoundException,
  IllegalArgumentException,
  IllegalStateException,
  IndexOutOfBoundsException,
  InputStream,
  IOException,
  NullPointerException,
  OutputStream,
  PipedInputStream,
  PipedOutputStream,
  PushbackInputStream,
  RuntimeException,
  SecurityException,
  SequenceInputStream,
  UnsupportedOperationException,
} from '@sampled/core';
export * from './lang/index.js';
export * from './collections/index.js';
export * from './stream/index.js';
export * from './util/index.js';
export * from './nio/index.js';
export * from './text/index.js';
export * from './thread/index.js';
export * from './concurrent/index.js';
export * from './logging/index.js';
export * from './math/index.js';
export * from './time/index.js';
export * from './io/index.js';
export * from './net/index.js';
export * from './nio/file/index.js';
export * from './language/index.js';
