import type { InputStream } from '../io/input-stream.js';
import type { OutputStream } from '../io/output-stream.js';
import type { Bytes } from '../lang/bytes.js';

/**
 * Anything from which the library can read a file. A string is a path on Node, and a URL relative to the page in a
 * browser.
 */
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

/**
 * Anything to which the library can write a file: a stream, or on Node a path or a `file:` URL. A stream is left open.
 */
export type AudioTarget = string | URL | OutputStream | WritableStream<Uint8Array> | NodeWritable;
