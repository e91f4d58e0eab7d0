import type { InputStream } from '../io/input-stream.js';
import type { Bytes } from '../lang/bytes.js';

/** Where a file can be read from. A string is a path on Node, and a URL relative to the page in a browser. */
export type AudioSource =
  | string
  | URL
  | InputStream
  | Bytes
  | ArrayBufferLike
  | Blob
  | Response
  | ReadableStream<Uint8Array>
  | AsyncIterable<Bytes>;
