// The steps that the methods of Files share.
import { IllegalArgumentException } from '@sampled/core';
import { requireInstance } from '@sampled/core/internal';
import { type Disk, temporaryFolder, temporaryName, tryOnDisk } from '../../io/disk.js';
import type { Charset } from '../charset.js';
import { NoSuchFileException, onDisk } from './exceptions.js';
import type { LinkOption, OpenOption } from './options.js';
import { Path } from './path.js';

/** The options of a call that writes text, which a Charset may precede. */
export type TextOptions = OpenOption[] | [charset: Charset, ...options: OpenOption[]];

/** The path as Node takes it. */
export const nameOf = (path: Path): string => requireInstance(path, Path, 'a Path').toFilePath();

/** Takes the Charset off the front, if there is one. */
export function splitOptions(args: TextOptions): [Charset | undefined, OpenOption[]] {
  const [first, ...rest] = args;
  return typeof first === 'object' ? [first, rest as OpenOption[]] : [undefined, args as OpenOption[]];
}

/** What kind of thing is at a path, or null if that can't be found out. */
export function statOrNull(
  path: Path,
  options: LinkOption[],
): { isFile(): boolean; isDirectory(): boolean; isSymbolicLink(): boolean } | null {
  const name = nameOf(path);
  return tryOnDisk(name, null, (disk) =>
    options.includes('NOFOLLOW_LINKS') ? disk.lstatSync(name) : disk.statSync(name),
  );
}

/** `onDisk` for a Path. */
export function withPath<T>(path: Path, action: (disk: Disk, name: string) => T): T {
  return onDisk(nameOf(path), (disk) => action(disk, nameOf(path)));
}

/** A new name in a folder, by default the one for temporary files. */
export function temporaryPath(folder: Path | null, prefix: string | null, suffix: string): Path {
  const name = Path.of(temporaryName(prefix ?? '', suffix));
  if (name.getParent()) throw new IllegalArgumentException('Invalid prefix or suffix');
  return (folder ?? Path.of(temporaryFolder())).resolve(name);
}

/** Whether a call fails with a NoSuchFileException. Any other exception is passed on. */
export function isMissing(call: () => unknown): boolean {
  try {
    call();
    return false;
  } catch (error) {
    if (error instanceof NoSuchFileException) return true;
    throw error;
  }
}
