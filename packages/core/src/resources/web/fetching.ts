import { ByteArrayInputStream } from '../../io/byte-array-streams.js';
import { FileNotFoundException, IOException } from '../../lang/exceptions.js';
import type { InputStream } from '../../io/input-stream.js';
import { describeError } from '../../lang/java-lang.js';
import { describeLocation, withoutUrlSecrets } from '../../lang/url-secrets.js';
import type { Steps } from '../../steps/steps.js';
import { ChunkInputStream, chunksOfWebStream } from './chunk-input-stream.js';
import { type RangeBody, RangeInputStream } from './range-input-stream.js';

/** A URL for a message, without its secrets. */
export const labelOf = (href: string): string =>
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
  // Content-Length counts compressed bytes, and another origin lets a page see whether they are only if it says so.
  const isHidden = type === 'cors' && !/\*|content-encoding/i.test(headers.get('access-control-expose-headers') ?? '');
  const mayBeCompressed = isHidden || (headers.get('content-encoding') ?? 'identity') !== 'identity';
  const length = headers.get('content-length') ?? '';
  return /^\d+$/.test(length) && !mayBeCompressed ? Number(length) : -1;
}

function checkStatus(response: Response): void {
  if (response.ok) return;
  response.body?.cancel().catch(() => {});
  const Failure = response.status === 404 || response.status === 410 ? FileNotFoundException : IOException;
  throw new Failure(`${`HTTP ${response.status} ${response.statusText}`.trim()} from ${labelOf(response.url)}`);
}

function openBody(body: ReadableStream, href: string, length: number): InputStream {
  const label = labelOf(href);
  // A Response that a program made itself has no URL.
  return new ChunkInputStream({ ...chunksOfWebStream(body, label, length), urlLabel: href && label });
}

/** Waits for a request. A `Sync` call can't, and fails with a message that names the URL and `preload`. */
export function* waitForUrl<T>(url: URL, start: () => Promise<T>): Steps<T> {
  return (yield { start, block: undefined, urlLabel: labelOf(url.href) }) as T;
}

/** The body of a response as a stream, whose `close()` aborts the request. */
export function openResponse(response: Response): InputStream {
  const label = labelOf(response.url);
  checkStatus(response);
  if (response.bodyUsed) throw new IOException(`The response from ${label} has been read already`);
  if (!response.body) return new ByteArrayInputStream(new Uint8Array(0));
  return openBody(response.body, response.url, promisedLength(response));
}

/** `fetch`, which fails with an IOException. */
export function fetchResponse(url: URL, options?: RequestInit): Promise<Response> {
  return fetch(url.href, options).catch((error: unknown) => {
    const cause = withoutSecrets(error);
    throw new IOException(`Could not fetch ${labelOf(url.href)}: ${describeError(cause)}`, { cause });
  });
}

/** Requests a URL, and gives its body as a stream, which seeks if the server takes ranges. */
export async function fetchStream(url: URL, options?: RequestInit): Promise<InputStream> {
  const first = await fetchResponse(url, options);
  const stream = openResponse(first);
  const length = promisedLength(first);
  if (length <= 0 || first.status !== 200 || first.headers.get('accept-ranges') !== 'bytes') return stream;

  // A redirect may lead to another file each time, as where advertisements are put in.
  const target = first.redirected ? new URL(first.url) : url;
  return new RangeInputStream(stream, length, labelOf(url.href), async (start, end, closing) => {
    const signal = options?.signal ? AbortSignal.any([options.signal, closing]) : closing;
    const headers = { range: `bytes=${start}-${end - 1}` };
    return openRange(await fetchResponse(target, { ...options, headers, signal }), start, first);
  });
}

/** What tells one version of a file from the next, where both responses have it. */
function findChange(first: Response, later: Response, laterLength: number): string | null {
  if (laterLength !== promisedLength(first)) return `it had ${promisedLength(first)} bytes, and now has ${laterLength}`;
  for (const name of ['ETag', 'Last-Modified']) {
    const [before, now] = [first, later].map(({ headers }) => headers.get(name)?.replace(/^W\//, ''));
    if (before && now) return before === now ? null : `its ${name} is another`;
  }
  return null;
}

/** The answer to a request for a range. A server may also answer with the whole file. */
function openRange(response: Response, start: number, first: Response): RangeBody {
  const label = labelOf(first.url);
  function refuse(message: string): never {
    response.body?.cancel().catch(() => {});
    throw new IOException(message);
  }
  const changed = `The file at ${label} changed while it was being read`;
  if (response.status === 416) refuse(`${changed}: it no longer has byte ${start}`);
  checkStatus(response);

  const range = /^bytes (\d+)-(\d+)\/(\d+)$/.exec(response.headers.get('content-range') ?? '');
  const wholeLength = response.status === 200 ? promisedLength(response) : -1;
  const [position, last, length] = range?.slice(1).map(Number) ?? [0, wholeLength - 1, wholeLength];
  const change = length < 0 ? null : findChange(first, response, length);
  if (change) refuse(`${changed}: ${change}`);
  if (!(position <= start && start <= last && last < length && response.body)) {
    refuse(`The answer from ${label} is not the range from byte ${start} on`);
  }
  const end = last + 1;
  return { stream: openBody(response.body, first.url, end - position), position, end };
}
