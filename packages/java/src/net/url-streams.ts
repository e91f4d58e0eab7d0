import { ByteArrayInputStream, InputStream, IOException, type Steps } from '@sampled/core';
import { fetchResponse, openResponse, preloaded, waitForUrl } from '@sampled/core/internal';
import { FileInputStream } from '@sampled/providers-node/files';

/** The content of a URL that needs no request: a file, or what `preload` has fetched. Null for any other. */
export function openAtOnce(url: URL): InputStream | null {
  if (url.protocol === 'file:') return new FileInputStream(url);
  const bytes = preloaded.get(url.href);
  return bytes ? new ByteArrayInputStream(bytes) : null;
}

/** The content of a URL, which is requested by the first read. */
export class LazyUrlStream extends InputStream {
  readonly #url: URL;
  readonly #request = new AbortController();
  #content: InputStream | null;

  constructor(url: URL) {
    super();
    this.#url = url;
    this.#content = openAtOnce(url);
  }

  override *readInto(bytes: Int8Array, offset: number, length: number): Steps<number> {
    const { signal } = this.#request;
    if (signal.aborted) throw new IOException('Stream closed');
    this.#content ??=
      openAtOnce(this.#url) ?? openResponse(yield* waitForUrl(this.#url, () => fetchResponse(this.#url, { signal })));
    return yield* this.#content.readInto(bytes, offset, length);
  }

  override available(): number {
    return this.#content?.available() ?? 0;
  }

  override close(): void {
    this.#content?.close();
    this.#request.abort();
  }
}
