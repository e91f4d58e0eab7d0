import { type InputStream, runSync } from '@sampled/core';
import { stringHashCode } from '@sampled/core/internal';
import { MalformedURLException } from './exceptions.js';
import { fileUrlOf, WebUrl } from './locations.js';
import { URI } from './uri.js';
import { fileOf, joinUri, resolveParts, splitAuthority, splitUri, unquote, type UriParts } from './uri-parts.js';
import { URLConnection } from './url-connection.js';

const PROTOCOLS = ['file', 'http', 'https', 'data', 'blob'];

type UrlArguments =
  | [text: string]
  | [context: URL | null, text: string]
  | [protocol: string, host: string | null, file: string]
  | [protocol: string, host: string | null, port: number, file: string];

function givenParts(args: UrlArguments): UriParts {
  if (args.length === 1) return splitUri(String(args[0]).trim());
  if (args.length === 2) {
    const reference = splitUri(String(args[1]).trim());
    if (args[0] === null) return reference;
    const base = splitUri(String(args[0]));
    return joinUri(reference) === '' ? base : resolveParts(base, reference);
  }
  const port = args.length === 4 && args[2] >= 0 ? `:${args[2]}` : '';
  return { ...splitUri(args.at(-1) as string), scheme: args[0], authority: args[1] ? args[1] + port : null };
}

function checkedParts(args: UrlArguments): UriParts {
  const parts = givenParts(args);
  const scheme = parts.scheme?.toLowerCase();
  if (!scheme) throw new MalformedURLException(`no protocol: ${joinUri(parts)}`);
  if (!PROTOCOLS.includes(scheme)) throw new MalformedURLException(`unknown protocol: ${scheme}`);
  return { ...parts, scheme };
}

/** The address for JavaScript's URL, which would take Java's relative `file:a.wav` for `/a.wav`. */
function addressOf(parts: UriParts): string {
  const isRelativeFile = parts.scheme === 'file' && parts.authority === null && !parts.path.startsWith('/');
  try {
    return isRelativeFile ? fileUrlOf(unquote(parts.path)) : new WebUrl(joinUri(parts)).href;
  } catch (cause) {
    throw new MalformedURLException(`Not a URL: ${joinUri(parts)}`, { cause });
  }
}

/**
 * A URL, like `java.net.URL`, for the protocols `file:`, `http:`, `https:`, `data:` and `blob:`. It extends
 * JavaScript's `URL`.
 */
export class JavaUrl extends WebUrl {
  readonly #parts: UriParts;

  /** @throws MalformedURLException if the text has no protocol, or an unknown one. */
  constructor(text: string);
  /**
   * Resolves a text against the URL `context`. The arguments are in Java's order, which is the opposite of
   * JavaScript's.
   */
  constructor(context: URL | null, text: string);
  /** Joins parts. */
  constructor(protocol: string, host: string | null, file: string);
  /** Joins parts. A port of -1 is the protocol's usual one. */
  constructor(protocol: string, host: string | null, port: number, file: string);
  constructor(...args: UrlArguments) {
    const parts = checkedParts(args);
    super(addressOf(parts));
    this.#parts = parts;
  }

  /** Such as `file` or `https`. */
  getProtocol(): string {
    return this.#parts.scheme as string;
  }

  /** The user, the host and the port, or null. */
  getAuthority(): string | null {
    return this.#parts.authority;
  }

  /** What stands before the `@`, or null. */
  getUserInfo(): string | null {
    return splitAuthority(this.#parts.authority).userInfo;
  }

  /** The host, or an empty string. */
  getHost(): string {
    return splitAuthority(this.#parts.authority).host ?? '';
  }

  /** The port, or -1. */
  getPort(): number {
    return splitAuthority(this.#parts.authority).port;
  }

  /** The protocol's usual port, or -1. */
  getDefaultPort(): number {
    return { http: 80, https: 443 }[this.getProtocol()] ?? -1;
  }

  /** The path as it is written, so a space may be `%20`. To get a File, write `new File(url.toURI())`. */
  getPath(): string {
    return this.#parts.path;
  }

  /** The path and the query. */
  getFile(): string {
    return fileOf(this.#parts);
  }

  /** What follows `?`, or null. */
  getQuery(): string | null {
    return this.#parts.query;
  }

  /** What follows `#`, or null. */
  getRef(): string | null {
    return this.#parts.fragment;
  }

  /** @throws URISyntaxException if the URL has a character that a URI must quote. */
  toURI(): URI {
    return new URI(this.toString());
  }

  /** A request for this URL, which isn't made yet. */
  openConnection(): URLConnection {
    return new URLConnection(this);
  }

  /** The content. A missing one is a FileNotFoundException, and any other failure an IOException. */
  openStream(): Promise<InputStream> {
    return this.openConnection().getInputStream();
  }

  /** The synchronous version of `openStream`, for a file, and for any other URL after `await preload([url])`. */
  openStreamSync(): InputStream {
    return runSync(this.openConnection().content(), 'url.openStream');
  }

  /** Whether the other is a URL with the same address. Unlike Java, this looks up no host. */
  equals(other: unknown): boolean {
    return other instanceof WebUrl && other.href === this.href;
  }

  /** A hash code of the address. */
  hashCode(): number {
    return stringHashCode(this.href);
  }

  /** The same as `toString`. */
  toExternalForm(): string {
    return this.toString();
  }

  /** The URL as it was written. `href` is the address that is opened. */
  override toString(): string {
    return joinUri(this.#parts);
  }
}
