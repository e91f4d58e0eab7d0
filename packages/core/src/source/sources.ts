import { ByteArrayInputStream } from '../io/byte-array-streams.js';
import { type Bytes, viewAsBytes } from '../lang/bytes.js';
import { IllegalArgumentException, IOException } from '../lang/exceptions.js';
import { InputStream } from '../io/input-stream.js';
import { describeValue, requireNonNull } from '../lang/java-lang.js';
import { runAsync, type Steps, waitFor } from '../steps/steps.js';
import { collect } from '../io/transfer.js';
import { BlobInputStream } from './web/blob-input-stream.js';
import { ChunkInputStream, chunksOfIterable, chunksOfWebStream } from './web/chunk-input-stream.js';
import { fetchStream, openResponse } from './web/fetching.js';
import { resourceProviders } from '../spi/resource-provider.js';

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

/** A source as a stream. */
interface OpenSource {
  readonly stream: InputStream;
  /** Whether it is the caller's own stream, which can be read only once and is not ours to close on failure. */
  readonly isBorrowed: boolean;
}

const FETCHED_PROTOCOLS = ['http:', 'https:', 'data:', 'blob:'];
const preloaded = new Map<string, Int8Array>();

// By shape, because a frame or a test environment has classes of its own.
const has = (value: unknown, key: PropertyKey): boolean => typeof value === 'object' && value !== null && key in value;

function toFetchedUrl(source: unknown): URL | null {
  let url = has(source, 'href') && has(source, 'protocol') ? (source as URL) : null;
  if (typeof source === 'string') for (const provider of resourceProviders.list()) url ??= provider.resolve(source);
  return url && FETCHED_PROTOCOLS.includes(url.protocol) ? url : null;
}

function borrow(source: unknown): InputStream | null {
  if (has(source, 'bodyUsed')) return openResponse(source as Response);
  if (has(source, 'getReader')) return new ChunkInputStream(chunksOfWebStream(source as ReadableStream));
  if (has(source, Symbol.asyncIterator)) return new ChunkInputStream(chunksOfIterable(source as AsyncIterable<Bytes>));
  return null;
}

function* openAfresh(source: AudioSource): Steps<InputStream | null> {
  const url = toFetchedUrl(source);
  const bytes = url ? preloaded.get(url.href) : viewAsBytes(source);
  if (bytes) return new ByteArrayInputStream(bytes);
  for (const provider of resourceProviders.list()) {
    const stream = yield* provider.openInput(source);
    if (stream) return stream;
  }
  if (url) return yield* waitFor(() => fetchStream(url), refuseToBlock);
  return has(source, 'slice') && has(source, 'arrayBuffer') ? new BlobInputStream(source as Blob) : null;
}

function refuseToBlock(): never {
  throw new IOException(
    "A URL can't be fetched by a Sync call. Use `await AudioSystem.getAudioInputStream(…)` or " +
      '`await AudioSystem.getAudioFileFormat(…)`, or `await preload([url])` first.',
  );
}

/** Opens any source as a stream of bytes. */
export function* openSource(source: AudioSource): Steps<OpenSource> {
  if (requireNonNull(source, 'the source') instanceof InputStream) {
    return { stream: source as InputStream, isBorrowed: true };
  }
  const own = yield* openAfresh(source);
  const stream = own ?? borrow(source);
  if (stream) return { stream, isBorrowed: !own };
  if (typeof source === 'string' || has(source, 'href')) {
    throw new IOException(`No provider opens ${String(source)}. Paths need 'sampled' or 'sampled/providers-node'.`);
  }
  throw new IllegalArgumentException(`Expected a path, URL, stream, Blob or bytes, but got ${describeValue(source)}`);
}

function* download(location: string | URL): Steps<[href: string, bytes: Int8Array] | null> {
  const url = toFetchedUrl(location);
  const { stream } = yield* openSource(location);
  try {
    return url && [url.href, yield* collect(stream, Infinity)];
  } finally {
    stream.close();
  }
}

/**
 * Fetches URLs into memory, so that the `Sync` twins can open them. Paths and `file:` URLs need no preloading, and
 * are only checked.
 * @returns a function that frees the memory again.
 * @throws IOException if one can't be fetched. None is kept then.
 */
export async function preload(urls: Iterable<string | URL> | string | URL): Promise<() => void> {
  const isSingle = !has(requireNonNull(urls, 'the URLs'), Symbol.iterator);
  const locations = isSingle ? [urls as string | URL] : [...(urls as Iterable<string | URL>)];
  const downloads = await Promise.all(locations.map((location) => runAsync(download(location))));
  const entries = downloads.filter((entry) => entry !== null);
  for (const [href, bytes] of entries) preloaded.set(href, bytes);
  return () => {
    for (const [href] of entries) preloaded.delete(href);
  };
}
