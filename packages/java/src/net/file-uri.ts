import { IllegalArgumentException } from '@sampled/core';
import { hasFiles } from '@sampled/providers-node/files';
import { tryOnDisk } from '../io/disk.js';
import { absolutePath, pageUrl, separator } from '../io/path-syntax.js';
import { fileUrlOf } from './locations.js';
import { URI } from './uri.js';
import { quotePath, toAscii } from './uri-parts.js';

/**
 * The URI of a path, which ends in a slash for a folder. In a browser it is the address that the path stands for.
 * @param start - a File's begins with `file:`. A Path's begins with `file://`, and is all ASCII.
 */
export function fileUriOf(path: string, start: 'file:' | 'file://'): URI {
  if (!hasFiles()) return new URI(fileUrlOf(path));
  const absolute = absolutePath(path);
  const isFolder = tryOnDisk(path, false, (disk) => disk.statSync(absolute).isDirectory());
  const slashed = `/${absolute.replaceAll(separator(), '/')}${isFolder ? '/' : ''}`
    .replace(/^\/\//, '/')
    .replace(/\/\/$/, '/');
  return new URI(start + (start === 'file:' ? quotePath(slashed) : toAscii(quotePath(slashed))));
}

/**
 * The path that a `file:` URI stands for. In a browser, so does an address on the page's own site.
 * @throws IllegalArgumentException for any other.
 */
export function pathOfUri(uri: URI): string {
  const path = uri.getPath();
  const isOwnSite = !hasFiles() && uri.isAbsolute() && new URL(String(uri)).origin === new URL(pageUrl()).origin;
  const isLocalFile = uri.getScheme()?.toLowerCase() === 'file' && uri.getAuthority() === null;
  if (!path || !(isLocalFile || isOwnSite) || uri.getQuery() !== null || uri.getFragment() !== null) {
    throw new IllegalArgumentException(`Expected a file: URI with an absolute path and nothing else, but got ${uri}`);
  }
  return separator() === '/' ? path : path.replace(/^\/(?=[a-z]:)/i, '');
}
