import { ByteArrayInputStream } from '../io/byte-array-streams.js';
import { InputStream } from '../io/input-stream.js';
import { OutputStream } from '../io/output-stream.js';
import { type Bytes, viewAsBytes } from '../lang/bytes.js';
import { IllegalArgumentException, IOException } from '../lang/exceptions.js';
import { describeValue, requireNonNull } from '../lang/java-lang.js';
import { type PathObject, pathOrSelf } from '../lang/path-object.js';
import { isBuiltIn } from '../lang/realms.js';
import { describeLocation } from '../lang/url-secrets.js';
import type { ProviderRegistry } from '../registry/provider-registry.js';
import { type Steps, waitFor, WouldBlockException } from '../steps/steps.js';
import { type OutputTransaction, ResourceProvider } from './resource-provider.js';
import type { AudioSource, AudioTarget } from './sources.js';
import { BlobInputStream } from './web/blob-input-stream.js';
import { ChunkInputStream, chunksOfWebStream } from './web/chunk-input-stream.js';
import { fetchStream, labelOf, openResponse } from './web/fetching.js';
import { chunksOfIterable } from './web/node-readable.js';
import { WritableOutputStream } from './web/writable-output-stream.js';

/** @internal A source as a stream. */
export interface OpenSource {
  readonly stream: InputStream;
  /** Whether it is the caller's own stream, which can be read only once and is not ours to close on failure. */
  readonly isBorrowed: boolean;
}

const FETCHED_PROTOCOLS = ['http:', 'https:', 'data:', 'blob:'];

/** @internal The content of the URLs that `preload` has fetched, for every system. */
export const preloaded = /* @__PURE__ */ new Map<string, Int8Array>();

// By shape, because a frame or a test environment has classes of its own.
const has = (value: unknown, key: PropertyKey): boolean => typeof value === 'object' && value !== null && key in value;

function borrow(source: unknown): InputStream | null {
  if (has(source, 'bodyUsed')) return openResponse(source as Response);
  if (has(source, 'getReader')) return new ChunkInputStream(chunksOfWebStream(source as ReadableStream));
  if (has(source, Symbol.asyncIterator)) return new ChunkInputStream(chunksOfIterable(source as AsyncIterable<Bytes>));
  return null;
}

/** @internal Closes a source that is the caller's own stream, without reading it. Any other source is left unopened. */
export function closeUnread(given: AudioSource): void {
  const source = pathOrSelf(given);
  (source instanceof InputStream ? source : borrow(source))?.close();
}

function refuseToBlock(url: URL): never {
  throw new WouldBlockException(
    "A URL can't be fetched by a Sync call. Use `await AudioSystem.getAudioInputStream(…)` or " +
      `\`await AudioSystem.getAudioFileFormat(…)\`, or \`await preload([url])\` before you open ${labelOf(url.href)}.`,
  );
}

/** What is written to a caller's stream is there at once, so there is nothing to commit or to take back. */
function writingInPlace(stream: OutputStream): OutputTransaction {
  return { stream, *commit() {}, abort() {} };
}

/**
 * Opens sources and targets with an audio system's resource providers. A provider gets this service with
 * `container.resolve(Resources)`.
 */
export class Resources {
  readonly #registry: ProviderRegistry;

  /** @internal */
  constructor(registry: ProviderRegistry) {
    this.#registry = registry;
  }

  /** Returns the URL that a string stands for on this platform, or null. */
  resolve(location: string): URL | null {
    for (const provider of this.#providers()) {
      const url = provider.resolve(location);
      if (url) return url;
    }
    return null;
  }

  /**
   * Opens any source as a stream of bytes. Closing the result closes the source.
   * @throws IOException if the source can't be opened.
   */
  *openInput(source: AudioSource): Steps<InputStream> {
    return (yield* this.openSource(source)).stream;
  }

  /**
   * Opens any target for writing. Write to the result's `stream`, and then call its `commit` or its `abort`.
   * @throws IOException if the target can't be opened.
   */
  *openOutput(given: AudioTarget | PathObject): Steps<OutputTransaction> {
    const target = pathOrSelf<AudioTarget>(given);
    if (target instanceof OutputStream) return writingInPlace(target);
    requireNonNull(target, 'the target');
    for (const provider of this.#providers()) {
      const transaction = yield* provider.openOutput(target);
      if (transaction) return transaction;
    }
    if (has(target, 'getWriter')) return writingInPlace(new WritableOutputStream(target as WritableStream));
    if (typeof target === 'string' || isBuiltIn(target, URL)) {
      throw new IOException(
        `Can't write to ${describeLocation(target)}: only paths and file: URLs on Node, or streams`,
      );
    }
    throw new IllegalArgumentException(`Expected a path, URL or stream to write to, but got ${describeValue(target)}`);
  }

  /** @internal `openInput`, which also says whose the stream is. */
  *openSource(given: AudioSource, signal?: AbortSignal): Steps<OpenSource> {
    const source = pathOrSelf(given);
    if (source instanceof InputStream) return { stream: source, isBorrowed: true };
    const own = yield* this.#openAfresh(requireNonNull(source, 'the source'), signal);
    const stream = own ?? borrow(source);
    if (stream) return { stream, isBorrowed: !own };
    if (typeof source === 'string' || has(source, 'href')) {
      throw new IOException(
        `No provider opens ${describeLocation(source)}. Paths need 'sampled' or 'sampled/providers-node', and a system that inherits.`,
      );
    }
    throw new IllegalArgumentException(`Expected a path, URL, stream, Blob or bytes, but got ${describeValue(source)}`);
  }

  /** @internal The URL of a source that is fetched, or null for any other. */
  toFetchedUrl(source: unknown): URL | null {
    const given = has(source, 'href') && has(source, 'protocol') ? (source as URL) : null;
    const url = typeof source === 'string' ? this.resolve(source) : given;
    return url && FETCHED_PROTOCOLS.includes(url.protocol) ? url : null;
  }

  *#openAfresh(source: AudioSource, signal?: AbortSignal): Steps<InputStream | null> {
    const url = this.toFetchedUrl(source);
    const bytes = url ? preloaded.get(url.href) : viewAsBytes(source);
    if (bytes) return new ByteArrayInputStream(bytes);
    for (const provider of this.#providers()) {
      const stream = yield* provider.openInput(source);
      if (stream) return stream;
    }
    if (url)
      return yield* waitFor(
        () => fetchStream(url, { signal }),
        () => refuseToBlock(url),
      );
    return has(source, 'slice') && has(source, 'arrayBuffer') ? new BlobInputStream(source as Blob) : null;
  }

  #providers(): ResourceProvider[] {
    return this.#registry.list(ResourceProvider);
  }
}
