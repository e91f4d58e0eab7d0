export { asInt8Array, asUint8Array, type Bytes } from './bytes.js';
export {
  ArrayIndexOutOfBoundsException,
  type ContentErrorCode,
  type ContentErrorOptions,
  EOFException,
  Exception,
  FileNotFoundException,
  IllegalArgumentException,
  IllegalStateException,
  IndexOutOfBoundsException,
  IOException,
  LineUnavailableException,
  NullPointerException,
  RuntimeException,
  SecurityException,
  UnsupportedAudioFileException,
  UnsupportedOperationException,
} from './exceptions.js';
export type { PathObject } from './path-object.js';
export type { StackTraceElement } from './stack-trace.js';
export { decodeText } from './text.js';
