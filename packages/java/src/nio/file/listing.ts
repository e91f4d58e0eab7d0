import { IOException } from '@sampled/core';
import { codeOf } from '@sampled/providers-node/files';
import { tryOnDisk } from '../../io/disk.js';
import { UncheckedIOException } from '../../io/exceptions.js';
import { PatternSyntaxException } from '../../lang/exceptions.js';
import { NotDirectoryException, onDisk } from './exceptions.js';
import type { Path } from './path.js';

/** The entries of a folder. Closing it is optional, since it holds nothing open. */
export class DirectoryStream implements Iterable<Path> {
  readonly #entries: readonly Path[];

  /** @internal */
  constructor(entries: readonly Path[]) {
    this.#entries = entries;
  }

  /** Calls a function with each entry. */
  forEach(action: (entry: Path) => unknown): void {
    for (const entry of this.#entries) action(entry);
  }

  /** Does nothing. */
  close(): void {}

  /** Does nothing. */
  [Symbol.dispose](): void {}

  /** Gives the entries, sorted by name. */
  [Symbol.iterator](): Iterator<Path> {
    return this.#entries.values();
  }
}

/** The entries of a folder, sorted by name. */
export function entriesOf(folder: Path): Path[] {
  const path = folder.toFilePath();
  try {
    const names = onDisk(path, (disk) => disk.readdirSync(path));
    return names.sort().map((name) => folder.resolve(name));
  } catch (error) {
    throw codeOf((error as Error).cause) === 'ENOTDIR' ? new NotDirectoryException(path) : error;
  }
}

/** A path and all below it, each folder before its entries. Links aren't followed. */
export function* treeOf(start: Path, maxDepth: number): Iterable<Path> {
  yield start;
  const path = start.toFilePath();
  if (maxDepth <= 0 || !tryOnDisk(path, false, (disk) => disk.lstatSync(path).isDirectory())) return;
  try {
    for (const entry of entriesOf(start)) yield* treeOf(entry, maxDepth - 1);
  } catch (error) {
    throw error instanceof IOException ? new UncheckedIOException(error) : error;
  }
}

const literal = (character: string): string => character.replace(/[$()*+./?[\\\]^{|}]/, '\\$&');

/** Matches the names that a glob such as `*.{wav,au}` stands for. */
export function globToRegExp(glob: string): RegExp {
  const malformed = (): Error => new PatternSyntaxException(`Malformed glob: ${glob}`);
  function translate(part: string): string {
    const tokens = /\\(.)|\[(!?)([^\]]+)\]|\{([^{}]*)\}|\*+|./gsu;
    return part.replace(tokens, (token, escaped?: string, not?: string, set?: string, choices?: string) => {
      if (escaped !== undefined) return literal(escaped);
      if (set !== undefined) return `[${not ? '^' : ''}${set.replace(/[\\^[]/g, '\\$&')}]`;
      if (choices !== undefined) return `(?:${choices.split(',').map(translate).join('|')})`;
      if ('[{\\'.includes(token)) throw malformed();
      if (token.startsWith('*')) return '.*';
      return token === '?' ? '.' : literal(token);
    });
  }
  try {
    return new RegExp(`^${translate(glob)}$`, 'su');
  } catch {
    throw malformed();
  }
}
