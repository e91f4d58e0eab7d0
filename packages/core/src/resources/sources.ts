import type { InputStream } from '../io/input-stream.js';
import type { OutputStream } from '../io/output-stream.js';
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

/** A Node Writable, described without Node's types. */
export interface NodeWritable {
  /** Takes a chunk. */
  write(chunk: Uint8Array): unknown;
  /** Takes a listener. */
  once(event: 'error', listener: () => void): unknown;
}

/** Where a file can be written: a path or `file:` URL on Node, or a stream, which is left open. */
export type AudioTarget = string | URL | OutputStream | WritableStream<Uint8Array> | NodeWritable;
