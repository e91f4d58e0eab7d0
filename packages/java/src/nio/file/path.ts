import { IllegalArgumentException, type PathObject } from '@sampled/core';
import { requireNonNull } from '@sampled/core/internal';
import { chunksOf } from '../../io/disk.js';
import { File } from '../../io/file.js';
import * as syntax from '../../io/path-syntax.js';
import { fileUriOf, pathOfUri } from '../../net/file-uri.js';
import { URI } from '../../net/uri.js';
import { InvalidPathException, onDisk } from './exceptions.js';

const toPath = (path: Path | string): Path => (path instanceof Path ? path : Path.of(path));

/**
 * A file path, like `java.nio.file.Path`. Only `toRealPath` accesses the disk. Iterating a path gives each of its
 * names.
 */
export class Path implements PathObject {
  readonly #path: string;

  private constructor(path: string) {
    this.#path = path;
  }

  /**
   * Joins parts into a path, or takes that of a `file:` URI.
   * @throws InvalidPathException if it holds the character zero.
   */
  static of(first: string | URI, ...more: string[]): Path {
    const parts = [first instanceof URI ? pathOfUri(first) : first, ...more];
    const path = syntax.joinPaths(...parts.map((part) => requireNonNull(part, 'a part of the path')));
    if (path.includes('\0')) throw new InvalidPathException(`Nul character not allowed: ${JSON.stringify(path)}`);
    return new Path(path);
  }

  /** Whether it begins at a root. */
  isAbsolute(): boolean {
    return syntax.isAbsolutePath(this.#path);
  }

  /** The root, or null. */
  getRoot(): Path | null {
    return this.#root === '' ? null : new Path(this.#root);
  }

  /** The last name, or null for a root. */
  getFileName(): Path | null {
    return this.#names.length === 0 ? null : this.getName(this.#names.length - 1);
  }

  /** The path without its last name, or null if it has only that. */
  getParent(): Path | null {
    const parent = syntax.parentOf(this.#path);
    return parent === null ? null : new Path(parent);
  }

  /** How many names it has. */
  getNameCount(): number {
    return this.#names.length;
  }

  /** One of its names, from 0. */
  getName(index: number): Path {
    return this.subpath(index, index + 1);
  }

  /** Its names from `start` up to `end`, as a relative path. */
  subpath(start: number, end: number): Path {
    const names = this.#names;
    if (start >= 0 && start < end && end <= names.length) return Path.of('', ...names.slice(start, end));
    throw new IllegalArgumentException(`${this.#path} has no names from ${start} up to ${end}`);
  }

  /** Whether it begins with the other's root and names. */
  startsWith(other: Path | string): boolean {
    const start = toPath(other);
    return start.#root === this.#root && start.#names.every((name, index) => name === this.#names[index]);
  }

  /** Whether it ends in the other's names. Whole names count, so `a.wav` doesn't end with `.wav`. */
  endsWith(other: Path | string): boolean {
    const end = toPath(other);
    if (end.#root !== '') return this.equals(end);
    const offset = this.#names.length - end.#names.length;
    return end.#names.every((name, index) => name === this.#names[offset + index]);
  }

  /** The path without `.`, and with each `..` taken off with the name before it. */
  normalize(): Path {
    return new Path(syntax.normalizedPath(this.#path));
  }

  /** The other path, starting from this one unless it is absolute. */
  resolve(other: Path | string): Path {
    const child = toPath(other);
    return child.#root === '' ? Path.of(this.#path, child.#path) : child;
  }

  /** The other path, starting from this one's parent. */
  resolveSibling(other: Path | string): Path {
    return this.getParent()?.resolve(other) ?? toPath(other);
  }

  /**
   * The way from this path to the other.
   * @throws IllegalArgumentException if only one of them is absolute, or the way can't be known.
   */
  relativize(other: Path): Path {
    if (requireNonNull(other, 'the other path').#root !== this.#root) {
      throw new IllegalArgumentException("'other' is different type of Path");
    }
    if (this.#path === '') return other;
    const from = syntax.namesOf(syntax.normalizedPath(this.#path));
    const to = syntax.namesOf(syntax.normalizedPath(other.#path));
    let sharedCount = 0;
    while (sharedCount < from.length && from[sharedCount] === to[sharedCount]) sharedCount++;
    const left = from.slice(sharedCount);
    if (left.includes('..'))
      throw new IllegalArgumentException(`Unable to compute relative path from ${this} to ${other}`);
    return Path.of('', ...left.map(() => '..'), ...to.slice(sharedCount));
  }

  /** The path from the root, by way of the working directory. */
  toAbsolutePath(): Path {
    return new Path(syntax.absolutePath(this.#path));
  }

  /**
   * The absolute path without `.`, `..` and symbolic links.
   * @throws NoSuchFileException if nothing is there.
   */
  toRealPath(): Path {
    return new Path(onDisk(this.#path, (disk) => disk.realpathSync.native(this.toFilePath())));
  }

  /** The same path as a File. */
  toFile(): File {
    return new File(this.#path);
  }

  /** The `file:` URI, or in a browser the address that the path stands for. */
  toUri(): URI {
    return fileUriOf(this.#path, 'file://');
  }

  /** The order of the two paths. */
  compareTo(other: Path): number {
    return syntax.comparePaths(this.#path, requireNonNull(other, 'the other path').#path);
  }

  /** Whether the other is a Path that is spelled the same. */
  equals(other: unknown): boolean {
    return other instanceof Path && this.compareTo(other) === 0;
  }

  /** A hash code of the path. */
  hashCode(): number {
    return syntax.hashOfPath(this.#path);
  }

  /** The path, without doubled or trailing separators. */
  toString(): string {
    return this.#path;
  }

  /** The path, as the library's other classes ask for it. The empty path is the working directory. */
  toFilePath(): string {
    return this.#path || '.';
  }

  /** Gives its names. */
  *[Symbol.iterator](): Iterator<Path> {
    for (const name of this.#names) yield new Path(name);
  }

  /** Gives the file's bytes in chunks. */
  [Symbol.asyncIterator](): AsyncIterator<Uint8Array> {
    return chunksOf(this);
  }

  get #root(): string {
    return syntax.rootOf(this.#path);
  }

  /** As in Java, the empty path has one name, which is empty. */
  get #names(): string[] {
    return this.#path === '' ? [''] : syntax.namesOf(this.#path);
  }
}

/** Creates paths, like `java.nio.file.Paths`. */
export abstract class Paths {
  /** The same as `Path.of`. */
  static get(first: string | URI, ...more: string[]): Path {
    return Path.of(first, ...more);
  }
}
