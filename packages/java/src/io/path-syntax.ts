// The spelling of paths, for File and Path. None of this looks at a disk, so it works in a browser too.
import { stringHashCode } from '@sampled/core/internal';
import { hasFiles, paths } from '@sampled/providers-node/files';
import { compareStrings } from '../lang/objects.js';

/** What stands between the names of a path. */
export const separator = (): string => (hasFiles() ? paths.sep : '/');

/** What stands between the paths of a list. */
export const listSeparator = (): string => (hasFiles() ? paths.delimiter : ':');

const isWindows = (): boolean => separator() === '\\';

/** A path with the platform's separators, none of them doubled or at the end. */
export function tidyPath(path: string): string {
  // A Windows share begins with two separators.
  const single = isWindows() ? path.replaceAll('/', '\\').replace(/(?<=.)\\+/g, '\\') : path.replace(/\/+/g, '/');
  return single.endsWith(separator()) && single !== rootOf(single) ? single.slice(0, -1) : single;
}

/** The start of a path that says where its names begin, such as `/` or `C:\`. It is empty for most relative paths. */
export function rootOf(path: string): string {
  if (isWindows()) return paths.parse(path).root;
  return path.startsWith('/') ? '/' : '';
}

/** Whether a path means the same from every working directory. */
export function isAbsolutePath(path: string): boolean {
  return isWindows() ? /^([a-z]:\\|\\\\)/i.test(path) : path.startsWith('/');
}

/** The names of a tidy path, without its root. */
export function namesOf(path: string): string[] {
  const names = path.slice(rootOf(path).length);
  return names === '' ? [] : names.split(separator());
}

/** A tidy path without its last name, or null if nothing is left then. */
export function parentOf(path: string): string | null {
  const names = namesOf(path);
  return names.length === 0 ? null : rootOf(path) + names.slice(0, -1).join(separator()) || null;
}

/** One path after another. An empty one adds nothing. */
export function joinPaths(...parts: string[]): string {
  return tidyPath(parts.filter((part) => part !== '').join(separator()));
}

/** A path from the root, where `.` and `..` are kept. In a browser it starts from the page's folder. */
export function absolutePath(path: string): string {
  if (isAbsolutePath(path)) return path;
  if (hasFiles()) return isWindows() ? paths.resolve(path) : joinPaths(globalThis.process.cwd(), path);
  return joinPaths(decodeURIComponent(new URL('.', pageUrl()).pathname), path);
}

/** The URL that a relative path starts from in a browser. */
export const pageUrl = (): string => globalThis.document?.baseURI ?? globalThis.location?.href ?? 'file:///';

/** A path without `.`, and with each `..` taken off with the name before it. */
export function normalizedPath(path: string): string {
  const root = rootOf(path);
  const names: string[] = [];
  for (const name of namesOf(path)) {
    if (name === '.') continue;
    if (name !== '..') names.push(name);
    else if (names.length > 0 && names.at(-1) !== '..') names.pop();
    else if (root === '') names.push(name);
  }
  return root + names.join(separator());
}

const comparable = (path: string): string => (isWindows() ? path.toLowerCase() : path);

/** The order of two paths, in which Windows ignores case. */
export const comparePaths = (a: string, b: string): number => compareStrings(comparable(a), comparable(b));

/** A hash code that agrees with `comparePaths`. */
export const hashOfPath = (path: string): number => stringHashCode(comparable(path));
