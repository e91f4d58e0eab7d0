/** The five parts of a URI, as RFC 3986 names them, still quoted. A missing one is null. */
export interface UriParts {
  readonly scheme: string | null;
  readonly authority: string | null;
  readonly path: string;
  readonly query: string | null;
  readonly fragment: string | null;
}

/** Splits any text into the parts of a URI. An empty authority, as in `file:///a`, counts as missing. */
export function splitUri(text: string): UriParts {
  const match = /^(?:([a-z][a-z\d+.-]*):)?(?:\/\/([^/?#]*))?([^?#]*)(?:\?([^#]*))?(?:#(.*))?$/is.exec(text) ?? [];
  const [, scheme = null, authority, path = '', query = null, fragment = null] = match;
  return { scheme, authority: authority || null, path, query, fragment };
}

const prefixed = (prefix: string, part: string | null): string => (part === null ? '' : prefix + part);

/** The path and the query. */
export const fileOf = ({ path, query }: UriParts): string => path + prefixed('?', query);

/** The text of a URI with these parts. */
export function joinUri(parts: UriParts): string {
  const scheme = parts.scheme === null ? '' : `${parts.scheme}:`;
  return scheme + prefixed('//', parts.authority) + fileOf(parts) + prefixed('#', parts.fragment);
}

/** What an authority holds. The port is -1 where it is missing. */
export function splitAuthority(authority: string | null): {
  userInfo: string | null;
  host: string | null;
  port: number;
} {
  const [, userInfo = null, host, port] = /^(?:(.*)@)?(.*?)(?::(\d*))?$/s.exec(authority ?? '') ?? [];
  return { userInfo, host: host || null, port: port ? Number(port) : -1 };
}

/** A path without `.`, and with each `..` taken off with the segment before it. */
export function withoutDotSegments(path: string): string {
  const segments: string[] = [];
  const given = path.split('/');
  for (const segment of given) {
    if (segment === '..' && segments.length > 0 && segments.at(-1) !== '..') segments.pop();
    else if (segment !== '.' && segment !== '') segments.push(segment);
  }
  const last = given.at(-1);
  const isFolder = segments.length > 0 && (last === '' || last === '.' || (last === '..' && segments.at(-1) !== '..'));
  return (path.startsWith('/') ? '/' : '') + segments.join('/') + (isFolder ? '/' : '');
}

/** What a reference means in a document at `base`. */
export function resolveParts(base: UriParts, reference: UriParts): UriParts {
  if (reference.scheme !== null) return reference;
  if (reference.authority !== null) return { ...reference, scheme: base.scheme };
  if (fileOf(reference) === '' && reference.fragment !== null) return { ...base, fragment: reference.fragment };
  const folder = base.path.slice(0, base.path.lastIndexOf('/') + 1) || (base.authority === null ? '' : '/');
  const path = reference.path.startsWith('/') ? reference.path : withoutDotSegments(folder + reference.path);
  return { ...reference, scheme: base.scheme, authority: base.authority, path };
}

/** Replaces each `%XX`. Bytes that aren't UTF-8 become U+FFFD. */
export function unquote(text: string): string {
  const toBytes = (run: string): Uint8Array => Uint8Array.from(run.split('%').slice(1), (hex) => parseInt(hex, 16));
  return text.replace(/(%[\da-f]{2})+/gi, (run) => new TextDecoder('utf-8', { ignoreBOM: true }).decode(toBytes(run)));
}

/** Writes as `%XX` what can't stand in a path. Letters beyond ASCII stay, as in Java. */
export const quotePath = (path: string): string => path.replace(/[\p{Cc}\p{Z}"#%<>?[\\\]^`{|}]/gu, encodeURIComponent);

/** The same for the other parts, where `?` and brackets may stand, and a `%` that begins an escape. */
export const quotePart = (part: string): string =>
  part.replace(/[\p{Cc}\p{Z}"#<>\\^`{|}]|%(?![\da-fA-F]{2})/gu, encodeURIComponent);

/** Writes as `%XX` all that lies beyond ASCII. */
export const toAscii = (text: string): string => text.replace(/[^\p{ASCII}\p{Surrogate}]/gu, encodeURIComponent);
