import { IllegalArgumentException } from '@sampled/core';
import { requireNonNull, stringHashCode } from '@sampled/core/internal';
import { URISyntaxException } from './exceptions.js';
import {
  joinUri,
  quotePart,
  quotePath,
  resolveParts,
  splitAuthority,
  splitUri,
  toAscii,
  unquote,
  type UriParts,
  withoutDotSegments,
} from './uri-parts.js';
import { JavaUrl } from './url.js';

type Part = string | null;

function textOf(args: Part[]): string {
  if (args.length === 1) return requireNonNull(args[0], 'the URI');
  const [scheme, authority, path] = args;
  const query = args.length === 5 ? args[3] : null;
  const fragment = args.at(-1) ?? null;
  const quote = (part: Part): Part => (part === null ? null : quotePart(part));
  return joinUri({
    scheme,
    authority: quote(authority),
    path: quotePath(path ?? ''),
    query: quote(query),
    fragment: quote(fragment),
  });
}

function parse(text: string): UriParts {
  const parts = splitUri(text);
  const illegalAt = text.search(/[\p{Cc}\p{Z}"<>\\^`{|}]|%(?![\da-fA-F]{2})/u);
  if (illegalAt >= 0) throw new URISyntaxException(`Illegal character at index ${illegalAt}: ${text}`);
  const hasBadScheme = parts.scheme === null && /^[^/?#]*:/.test(text);
  const isCutShort = /^([a-z][a-z\d+.-]*:(#.*)?|([a-z][a-z\d+.-]*:)?\/\/)$/i.test(text);
  if (hasBadScheme || isCutShort || parts.fragment?.includes('#') || /^(\/.*)[[\]]/.test(parts.path)) {
    throw new URISyntaxException(`Not a URI: ${text}`);
  }
  return parts;
}

const unquoted = (part: Part): Part => (part === null ? null : unquote(part));

/** The parts of `java.net.URI` that programs need to convert between a File, a Path and a URL. */
export class URI {
  readonly #text: string;
  readonly #parts: UriParts;

  /** @throws URISyntaxException if the text has a space, or another character that must be quoted. */
  constructor(text: string);
  /** Joins parts, and quotes what has to be. */
  constructor(scheme: Part, host: Part, path: Part, fragment: Part);
  /** Creates a URI from its parts, including a query. */
  constructor(scheme: Part, authority: Part, path: Part, query: Part, fragment: Part);
  constructor(...args: Part[]) {
    this.#text = textOf(args);
    this.#parts = parse(this.#text);
  }

  /** `new URI(text)`, which throws an IllegalArgumentException in place of a URISyntaxException. */
  static create(text: string): URI {
    try {
      return new URI(text);
    } catch (error) {
      throw error instanceof URISyntaxException ? new IllegalArgumentException(error.message, error) : error;
    }
  }

  /** Such as `file` or `https`, or null. */
  getScheme(): string | null {
    return this.#parts.scheme;
  }

  /** The user, the host and the port, or null. */
  getAuthority(): string | null {
    return unquoted(this.#parts.authority);
  }

  /** The host, or null. */
  getHost(): string | null {
    return splitAuthority(this.#parts.authority).host;
  }

  /** The port, or -1. */
  getPort(): number {
    return splitAuthority(this.#parts.authority).port;
  }

  /** The path with its `%XX` replaced, or null for an opaque URI. */
  getPath(): string | null {
    return unquoted(this.getRawPath());
  }

  /** The path as it is written, or null for an opaque URI. */
  getRawPath(): string | null {
    return this.isOpaque() ? null : this.#parts.path;
  }

  /** The query with its `%XX` replaced, or null. */
  getQuery(): string | null {
    return unquoted(this.getRawQuery());
  }

  /** The query as it is written, or null. */
  getRawQuery(): string | null {
    return this.isOpaque() ? null : this.#parts.query;
  }

  /** What follows `#`, or null. */
  getFragment(): string | null {
    return unquoted(this.#parts.fragment);
  }

  /** Whether it has a scheme. */
  isAbsolute(): boolean {
    return this.#parts.scheme !== null;
  }

  /** Whether it has a scheme that no slash follows, as `mailto:` has. */
  isOpaque(): boolean {
    return this.isAbsolute() && this.#text[this.#text.indexOf(':') + 1] !== '/';
  }

  /** The same URI without `.` and `..` in its path. */
  normalize(): URI {
    const path = withoutDotSegments(this.#parts.path);
    return this.isOpaque() || path === this.#parts.path ? this : new URI(joinUri({ ...this.#parts, path }));
  }

  /** Resolves a relative reference against this URI. */
  resolve(reference: URI | string): URI {
    const other = reference instanceof URI ? reference : URI.create(reference);
    return this.isOpaque() || other.isAbsolute() ? other : new URI(joinUri(resolveParts(this.#parts, other.#parts)));
  }

  /** Returns this URI as a URL. */
  toURL(): JavaUrl {
    if (!this.isAbsolute()) throw new IllegalArgumentException('URI is not absolute');
    return new JavaUrl(this.#text);
  }

  /** Whether the other is a URI with the same parts. */
  equals(other: unknown): boolean {
    return other instanceof URI && joinUri(this.#parts) === joinUri(other.#parts);
  }

  /** A hash code of the parts. */
  hashCode(): number {
    return stringHashCode(joinUri(this.#parts));
  }

  /** The text, with all that lies beyond ASCII quoted. */
  toASCIIString(): string {
    return toAscii(this.#text);
  }

  /** The text. */
  toString(): string {
    return this.#text;
  }
}
