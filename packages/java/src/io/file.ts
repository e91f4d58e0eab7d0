import { IllegalArgumentException, IOException, type PathObject } from '@sampled/core';
import { requireNonNull } from '@sampled/core/internal';
import { accessing, codeOf } from '@sampled/providers-node/files';
import { fileUriOf, pathOfUri } from '../net/file-uri.js';
import { URI } from '../net/uri.js';
import type { JavaUrl } from '../net/url.js';
import { Path } from '../nio/file/path.js';
import {
  chunksOf,
  createEmptyFile,
  diskFor,
  getModifiedTime,
  mayAccess,
  remove,
  setModifiedTime,
  succeeds,
  temporaryFolder,
  temporaryName,
  tryOnDisk,
} from './disk.js';
import { canonicalPath, changePermission, deleteOnExit, diskSpace } from './file-operations.js';
import * as syntax from './path-syntax.js';

/** A test that selects among the files of a folder. */
export type FileFilter = ((file: File) => boolean) | { accept(file: File): boolean };

/**
 * A test that selects among the names in a folder. The library distinguishes it from a FileFilter by its two
 * parameters.
 */
export type FilenameFilter =
  ((folder: File, name: string) => boolean) | { accept(folder: File, name: string): boolean };

function accepts(filter: FileFilter | FilenameFilter | null | undefined, folder: File, name: string): boolean {
  if (!filter) return true;
  const accept = (typeof filter === 'function' ? filter : filter.accept.bind(filter)) as (
    ...args: unknown[]
  ) => boolean;
  return accept.length === 2 ? accept(folder, name) : accept(new File(folder, name));
}

/**
 * The path of a file or a folder, like `java.io.File`. All its methods are synchronous. In a browser it stands for a
 * URL relative to the page, and the methods that need a disk throw an UnsupportedOperationException.
 *
 * @example
 * ```ts
 * import { AudioSystem } from 'sampled';
 * import { File } from 'sampled/java';
 *
 * const file = new File('drums.wav');
 * console.log(file.exists(), file.getName()); // true drums.wav
 *
 * // The library accepts a File wherever it accepts a path.
 * console.log((await AudioSystem.getAudioFileFormat(file)).getFrameLength()); // 44100
 * ```
 */
export class File implements PathObject {
  /** What stands between the names of a path. */
  static readonly separator: string = /* @__PURE__ */ syntax.separator();
  /** `separator`, for code that uses it as a Java `char`. */
  static readonly separatorChar: string = /* @__PURE__ */ syntax.separator();
  /** What stands between the paths of a list. */
  static readonly pathSeparator: string = /* @__PURE__ */ syntax.listSeparator();
  /** `pathSeparator`, for code that uses it as a Java `char`. */
  static readonly pathSeparatorChar: string = /* @__PURE__ */ syntax.listSeparator();

  readonly #path: string;

  /** @throws IllegalArgumentException for a URI that is not a `file:` one. */
  constructor(path: string | URI);
  /** The file `child` in the folder `parent`. */
  constructor(parent: string | File | null, child: string);
  constructor(...args: [string | URI] | [string | File | null, string]) {
    if (args.length === 1) {
      const [path] = args;
      this.#path = syntax.tidyPath(path instanceof URI ? pathOfUri(path) : requireNonNull(path, 'the path'));
      return;
    }
    // As in Java, an empty parent is the root.
    const parent = args[0] === null ? '' : String(args[0]) || syntax.separator();
    this.#path = syntax.joinPaths(parent, requireNonNull(args[1], 'the child'));
  }

  /**
   * Creates an empty file with a new name, by default in the folder that `java.io.tmpdir` names.
   * @param suffix - null stands for `.tmp`.
   */
  static createTempFile(prefix: string, suffix: string | null, folder?: File | null): File {
    if (requireNonNull(prefix, 'the prefix').length < 3) {
      throw new IllegalArgumentException(`Prefix string "${prefix}" too short: length must be at least 3`);
    }
    const name = temporaryName(new File(prefix).getName(), suffix ?? '.tmp');
    const file = new File(folder ?? temporaryFolder(), name);
    if (file.getName() === name && file.createNewFile()) return file;
    throw new IOException(`Unable to create temporary file, ${name}`);
  }

  /** The last name of the path. */
  getName(): string {
    return syntax.namesOf(this.#path).at(-1) ?? '';
  }

  /** The path as it was given, without doubled or trailing separators. */
  getPath(): string {
    return this.#path;
  }

  /** The path without its last name, or null if it has only that. */
  getParent(): string | null {
    return syntax.parentOf(this.#path);
  }

  /** `getParent` as a File. */
  getParentFile(): File | null {
    const parent = this.getParent();
    return parent === null ? null : new File(parent);
  }

  /** Whether the path begins at a root. */
  isAbsolute(): boolean {
    return syntax.isAbsolutePath(this.#path);
  }

  /** The path from the root, by way of the working directory. */
  getAbsolutePath(): string {
    return syntax.absolutePath(this.#path);
  }

  /** `getAbsolutePath` as a File. */
  getAbsoluteFile(): File {
    return new File(this.getAbsolutePath());
  }

  /** The absolute path without `.`, `..` and symbolic links. The file need not exist. */
  getCanonicalPath(): string {
    return canonicalPath(this.#path);
  }

  /** `getCanonicalPath` as a File. */
  getCanonicalFile(): File {
    return new File(this.getCanonicalPath());
  }

  /** The same path as a Path. */
  toPath(): Path {
    return Path.of(this.#path);
  }

  /** The `file:` URI, or in a browser the address that the path stands for. */
  toURI(): URI {
    return fileUriOf(this.#path, 'file:');
  }

  /** `toURI().toURL()`. */
  toURL(): JavaUrl {
    return this.toURI().toURL();
  }

  /** Whether there is anything at the path. */
  exists(): boolean {
    return succeeds(this.#path, (disk) => disk.statSync(this.#path));
  }

  /** Whether it is a regular file. */
  isFile(): boolean {
    return tryOnDisk(this.#path, false, (disk) => disk.statSync(this.#path).isFile());
  }

  /** Whether it is a folder. */
  isDirectory(): boolean {
    return tryOnDisk(this.#path, false, (disk) => disk.statSync(this.#path).isDirectory());
  }

  /** Whether its name begins with a dot. */
  isHidden(): boolean {
    return this.getName().startsWith('.');
  }

  /** Whether this process may read it. */
  canRead(): boolean {
    return mayAccess(this.#path, 'R_OK');
  }

  /** Whether this process may write it. */
  canWrite(): boolean {
    return mayAccess(this.#path, 'W_OK');
  }

  /** Whether this process may run it. */
  canExecute(): boolean {
    return mayAccess(this.#path, 'X_OK');
  }

  /** The size in bytes, or 0 if the file is missing. */
  length(): number {
    return tryOnDisk(this.#path, 0, (disk) => disk.statSync(this.#path).size);
  }

  /** When it was last changed, in milliseconds since 1970, or 0 if it is missing. */
  lastModified(): number {
    return tryOnDisk(this.#path, 0, (disk) => getModifiedTime(disk, this.#path));
  }

  /** Sets `lastModified`, and returns whether that worked. */
  setLastModified(millis: number): boolean {
    if (millis < 0) throw new IllegalArgumentException('Negative time');
    return succeeds(this.#path, (disk) => setModifiedTime(disk, this.#path, millis));
  }

  /** Takes away everyone's right to write, and returns whether that worked. */
  setReadOnly(): boolean {
    return this.setWritable(false, false);
  }

  /** Gives or takes the right to read, and returns whether that worked. */
  setReadable(isAllowed: boolean, isOwnerOnly = true): boolean {
    return changePermission(this.#path, 0o444, isAllowed, isOwnerOnly);
  }

  /** Gives or takes the right to write, and returns whether that worked. */
  setWritable(isAllowed: boolean, isOwnerOnly = true): boolean {
    return changePermission(this.#path, 0o222, isAllowed, isOwnerOnly);
  }

  /** Gives or takes the right to run, and returns whether that worked. */
  setExecutable(isAllowed: boolean, isOwnerOnly = true): boolean {
    return changePermission(this.#path, 0o111, isAllowed, isOwnerOnly);
  }

  /** The size of its disk in bytes, or 0 if the file is missing. */
  getTotalSpace(): number {
    return diskSpace(this.#path, 'blocks');
  }

  /** The unused bytes of its disk. */
  getFreeSpace(): number {
    return diskSpace(this.#path, 'bfree');
  }

  /** The unused bytes of its disk that an ordinary user may fill. */
  getUsableSpace(): number {
    return diskSpace(this.#path, 'bavail');
  }

  /**
   * Creates an empty file, or returns false if something is there already.
   * @throws IOException if it can't be created.
   */
  createNewFile(): boolean {
    const disk = diskFor(this.#path);
    try {
      accessing(this.#path, () => createEmptyFile(disk, this.#path));
      return true;
    } catch (error) {
      if (codeOf((error as Error).cause) === 'EEXIST') return false;
      throw error;
    }
  }

  /** Creates the folder, and returns whether it did. */
  mkdir(): boolean {
    return succeeds(this.#path, (disk) => disk.mkdirSync(this.#path));
  }

  /** Creates the folder and those above it, and returns whether it did. */
  mkdirs(): boolean {
    if (this.exists()) return false;
    return succeeds(this.#path, (disk) => disk.mkdirSync(this.getCanonicalPath(), { recursive: true }));
  }

  /** Removes the file or the empty folder, and returns whether it did. */
  delete(): boolean {
    return succeeds(this.#path, (disk) => remove(disk, this.#path));
  }

  /** Removes the file when the process exits. Files are removed in the reverse order of these calls. */
  deleteOnExit(): void {
    deleteOnExit(this.getAbsolutePath());
  }

  /** Moves the file within the same disk, replacing any file at `destination`. Returns whether it succeeded. */
  renameTo(destination: File): boolean {
    const target = requireNonNull(destination, 'the destination').toFilePath();
    return succeeds(this.#path, (disk) => disk.renameSync(this.#path, target));
  }

  /** The names in the folder, sorted, or null if it isn't one that can be read. */
  list(filter?: FilenameFilter | null): string[] | null {
    const names = tryOnDisk(this.#path, null, (disk) => disk.readdirSync(this.#path).sort());
    const accept = typeof filter === 'function' ? filter : filter?.accept.bind(filter);
    return names && names.filter((name) => accept?.(this, name) ?? true);
  }

  /** The files in the folder, sorted, or null if it isn't one that can be read. */
  listFiles(filter?: FileFilter | null): File[] | null;
  /** Lists the files that pass a filter, which receives the folder and each name. */
  listFiles(filter: FilenameFilter | null): File[] | null;
  listFiles(filter?: FileFilter | FilenameFilter | null): File[] | null {
    const names = this.list((folder, name) => accepts(filter, folder, name));
    return names && names.map((name) => new File(this, name));
  }

  /** The order of the two paths. */
  compareTo(other: File): number {
    return syntax.comparePaths(this.#path, requireNonNull(other, 'the other file').#path);
  }

  /** Whether the other is a File with the same path. */
  equals(other: unknown): boolean {
    return other instanceof File && this.compareTo(other) === 0;
  }

  /** A hash code of the path. */
  hashCode(): number {
    return syntax.hashOfPath(this.#path) ^ 1234321;
  }

  /** The same as `getPath`. */
  toString(): string {
    return this.#path;
  }

  /** The path, as the library's other classes ask for it. */
  toFilePath(): string {
    return this.#path;
  }

  /** Gives the file's bytes in chunks. */
  [Symbol.asyncIterator](): AsyncIterator<Uint8Array> {
    return chunksOf(this);
  }
}
