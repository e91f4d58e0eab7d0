import { ByteArrayInputStream } from '../../io/byte-array-streams.js';
import { FileNotFoundException, IOException } from '../../lang/exceptions.js';
import type { InputStream } from '../../io/input-stream.js';
import { describeError } from '../../lang/java-lang.js';
import { describeLocation, withoutUrlSecrets } from '../../lang/url-secrets.js';
import { ChunkInputStream, chunksOfWebStream } from './chunk-input-stream.js';

const labelOf = (href: string): string =>
  describeLocation(href)
    .replace(/[?#].*/, '')
    .slice(0, 200) || 'the server';

/** A copy of an error and its causes, with no more than their names, codes and messages, which may quote the URL. */
function withoutSecrets(error: unknown): Error {
  const { name, code, message = String(error), cause } = Object(error) as Error & { code?: unknown };
  const copy = new Error(withoutUrlSecrets(message), cause ? { cause: withoutSecrets(cause) } : undefined);
  return Object.assign(copy, name && { name }, code && { code });
}

function promisedLength({ headers, type }: Response): number {
  // Content-Length counts compressed bytes, and another origin doesn't let a page see whether they are.
  const mayBeCompressed = type === 'cors' || (headers.get('content-encoding') ?? 'identity') !== 'identity';
  const length = headers.get('content-length') ?? '';
  return /^\d+$/.test(length) && !mayBeCompressed ? Number(length) : -1;
}

/** The body of a response as a stream, whose `close()` aborts the request. */
export function openResponse(response: Response): InputStream {
  const label = labelOf(response.url);
  if (!response.ok) {
    response.body?.cancel().catch(() => {});
    const Failure = response.status === 404 || response.status === 410 ? FileNotFoundException : IOException;
    throw new Failure(`${`HTTP ${response.status} ${response.statusText}`.trim()} from ${label}`);
  }
  if (response.bodyUsed) throw new IOException(`The response from ${label} has been read already`);
  if (!response.body) return new ByteArrayInputStream(new Uint8Array(0));
  return new ChunkInputStream(chunksOfWebStream(response.body, label, promisedLength(response)));
}

/** `fetch`, which fails with an IOException. */
export function fetchResponse(url: URL, options?: RequestInit): Promise<Response> {
  return fetch(url.href, options).catch((error: unknown) => {
    const cause = withoutSecrets(error);
    throw new IOException(`Could not fetch ${labelOf(url.href)}: ${describeError(cause)}`, { cause });
  });
}

/** Requests a URL, and gives its body as a stream. */
export async function fetchStream(url: URL, options?: RequestInit): Promise<InputStream> {
  return openResponse(await fetchResponse(url, options));
}
