import {
  IllegalArgumentException,
  IllegalStateException,
  type InputStream,
  runAsync,
  runSync,
  type Steps,
} from '@sampled/core';
import { fetchResponse, openResponse, waitForUrl } from '@sampled/core/internal';
import type { JavaUrl } from './url.js';
import { openAtOnce } from './url-streams.js';

/** What a request gave. A file has no response. */
interface Answer {
  readonly response?: Response;
  readonly byteCount: number;
  content?: InputStream;
}

function requireTimeout(millis: number): number {
  if (millis >= 0) return millis;
  throw new IllegalArgumentException("timeout can't be negative");
}

/**
 * One GET or HEAD request for a URL, like `java.net.URLConnection`. The first call that needs the response makes the
 * request. The `Sync` methods work for a file, for a URL after `await preload([url])`, and once the response has
 * arrived.
 */
export class URLConnection {
  /** The status of a request that succeeded. */
  static readonly HTTP_OK: number = 200;
  /** The status of a range request that succeeded. */
  static readonly HTTP_PARTIAL: number = 206;
  /** The status where there is nothing at the URL. */
  static readonly HTTP_NOT_FOUND: number = 404;

  readonly #url: JavaUrl;
  readonly #headers = new Headers();
  readonly #request = new AbortController();
  #method = 'GET';
  #timeouts = { connect: 0, read: 0 };
  #pending: Promise<Response> | undefined;
  #answer: Answer | undefined;

  /** @internal */
  constructor(url: JavaUrl) {
    this.#url = url;
  }

  /** What is requested. */
  getURL(): JavaUrl {
    return this.#url;
  }

  /** Sets a header of the request. A browser ignores headers that scripts may not set, such as `User-Agent`. */
  setRequestProperty(name: string, value: string): void {
    this.#requireUnconnected();
    this.#headers.set(name, value);
  }

  /** Adds a value to a header of the request. */
  addRequestProperty(name: string, value: string): void {
    this.#requireUnconnected();
    this.#headers.append(name, value);
  }

  /** Chooses between `GET` and `HEAD`. */
  setRequestMethod(method: 'GET' | 'HEAD'): void {
    this.#requireUnconnected();
    this.#method = method;
  }

  /**
   * Sets the connect timeout. The sum of this and the read timeout limits the wait for the response's headers. 0 means
   * no limit.
   */
  setConnectTimeout(millis: number): void {
    this.#timeouts.connect = requireTimeout(millis);
  }

  /** Sets the read timeout, which is added to the connect timeout. It doesn't limit reads of the content. */
  setReadTimeout(millis: number): void {
    this.#timeouts.read = requireTimeout(millis);
  }

  /** Makes the request, unless it has been made. */
  connect(): Promise<void> {
    return runAsync(this.#ask(ignore));
  }

  /** The synchronous version of `connect`. */
  connectSync(): void {
    runSync(this.#ask(ignore), 'connection.connect');
  }

  /** The content. A missing one is a FileNotFoundException, and any other failure an IOException. */
  getInputStream(): Promise<InputStream> {
    return runAsync(this.content());
  }

  /** The synchronous version of `getInputStream`. */
  getInputStreamSync(): InputStream {
    return runSync(this.content(), 'connection.getInputStream');
  }

  /** The HTTP status, which is 200 for a file. */
  getResponseCode(): Promise<number> {
    return runAsync(this.#ask(statusOf));
  }

  /** The synchronous version of `getResponseCode`. */
  getResponseCodeSync(): number {
    return runSync(this.#ask(statusOf), 'connection.getResponseCode');
  }

  /** A header of the answer, or null. */
  getHeaderField(name: string): Promise<string | null> {
    return runAsync(this.#ask((answer) => headerOf(answer, name)));
  }

  /** The synchronous version of `getHeaderField`. */
  getHeaderFieldSync(name: string): string | null {
    return runSync(
      this.#ask((answer) => headerOf(answer, name)),
      'connection.getHeaderField',
    );
  }

  /** The media type that the server states, or null. */
  getContentType(): Promise<string | null> {
    return this.getHeaderField('content-type');
  }

  /** The synchronous version of `getContentType`. */
  getContentTypeSync(): string | null {
    return this.getHeaderFieldSync('content-type');
  }

  /** The size of the content in bytes, or -1. */
  getContentLength(): Promise<number> {
    return runAsync(this.#ask(byteCountOf));
  }

  /** The synchronous version of `getContentLength`. */
  getContentLengthSync(): number {
    return runSync(this.#ask(byteCountOf), 'connection.getContentLength');
  }

  /** The same as `getContentLength`. */
  getContentLengthLong(): Promise<number> {
    return this.getContentLength();
  }

  /** The synchronous version of `getContentLengthLong`. */
  getContentLengthLongSync(): number {
    return this.getContentLengthSync();
  }

  /** Ends the request, and closes the content. */
  disconnect(): void {
    this.#answer?.content?.close();
    this.#request.abort();
  }

  /** @internal */
  content(): Steps<InputStream> {
    return this.#ask(contentOf);
  }

  *#ask<T>(pick: (answer: Answer) => T): Steps<T> {
    const answer = this.#answer ?? (yield* this.#open());
    return pick((this.#answer ??= answer));
  }

  *#open(): Steps<Answer> {
    const content = openAtOnce(this.#url);
    if (content) return { content, byteCount: content.available() };
    const response = yield* waitForUrl(this.#url, () => (this.#pending ??= this.#fetch()));
    return { response, byteCount: Number(response.headers.get('content-length') ?? -1) };
  }

  async #fetch(): Promise<Response> {
    const millis = this.#timeouts.connect + this.#timeouts.read;
    const giveUp = (): void => this.#request.abort(new Error(`no answer within ${millis} ms`));
    const timer = millis > 0 ? setTimeout(giveUp, millis) : undefined;
    try {
      return await fetchResponse(this.#url, {
        method: this.#method,
        headers: this.#headers,
        signal: this.#request.signal,
      });
    } finally {
      clearTimeout(timer);
    }
  }

  #requireUnconnected(): void {
    if (this.#pending || this.#answer) throw new IllegalStateException('Already connected');
  }
}

const ignore = (): void => {};
const contentOf = (answer: Answer): InputStream => (answer.content ??= openResponse(answer.response as Response));
const statusOf = ({ response }: Answer): number => response?.status ?? URLConnection.HTTP_OK;
const headerOf = ({ response }: Answer, name: string): string | null => response?.headers.get(name) ?? null;
const byteCountOf = ({ byteCount }: Answer): number => byteCount;
