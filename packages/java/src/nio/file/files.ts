import {
  asUint8Array,
  type Bytes,
  checkArraySize,
  IllegalArgumentException,
  InputStream,
  OutputStream,
  runAsync,
  runSync,
  type Steps,
  System,
  transfer,
  UnsupportedOperationException,
} from '@sampled/core';
import { exclusively, requireInstance, requireNonNull } from '@sampled/core/internal';
import { FileChannel, FileInputStream, FileOutputStream } from '@sampled/providers-node/files';
import { ArrayList } from '../../collections/array-list.js';
import type { List } from '../../collections/list.js';
import { BufferedReader } from '../../io/buffered-reader.js';
import { createEmptyFile, getModifiedTime, mayAccess, remove, setModifiedTime, tryOnDisk } from '../../io/disk.js';
import { InputStreamReader } from '../../io/stream-readers.js';
import { OutputStreamWriter } from '../../io/stream-writers.js';
import { BufferedWriter } from '../../io/writer.js';
import { stringOf } from '../../lang/objects.js';
import { Stream } from '../../stream/stream.js';
import { linesOf } from '../../text/lines.js';
import { type Charset, encodeText } from '../charset.js';
import { areSameFile, copyFile, copyStream, moveFile } from './copying.js';
import { FileAlreadyExistsException } from './exceptions.js';
import { FileTime } from './file-time.js';
import { DirectoryStream, entriesOf, globToRegExp, treeOf } from './listing.js';
import { openWith, REPLACING } from './opening.js';
import type { CopyOption, LinkOption, OpenOption } from './options.js';
import { Path } from './path.js';
import {
  isMissing,
  nameOf,
  splitOptions,
  statOrNull,
  temporaryPath,
  type TextOptions,
  withPath,
} from './path-calls.js';
import { decodeStrictly } from './strict-text.js';

const OWNER_ONLY = { file: 0o600, folder: 0o700 };

function* copyWithStream(
  source: Path | InputStream,
  target: Path | OutputStream,
  options: CopyOption[],
): Steps<number> {
  if (source instanceof InputStream) return yield* copyStream(source, nameOf(target as Path), options);
  const output = requireInstance(target, OutputStream, 'an OutputStream') as OutputStream;
  const input = Files.newInputStream(source);
  try {
    return yield* output[exclusively](transfer(input, output));
  } finally {
    input.close();
  }
}

/**
 * The commonly used methods of `java.nio.file.Files`. They are synchronous, except for copying from or to a stream. On
 * failure they throw a FileSystemException, such as NoSuchFileException. In a browser they throw an
 * UnsupportedOperationException.
 */
export abstract class Files {
  /** Whether there is anything at the path. */
  static exists(path: Path, ...options: LinkOption[]): boolean {
    return statOrNull(path, options) !== null;
  }

  /** Whether there is known to be nothing at the path. */
  static notExists(path: Path, ...options: LinkOption[]): boolean {
    const stat = options.includes('NOFOLLOW_LINKS') ? 'lstatSync' : 'statSync';
    return tryOnDisk(nameOf(path), false, () => isMissing(() => withPath(path, (disk, name) => disk[stat](name))));
  }

  /** Whether it is a folder. */
  static isDirectory(path: Path, ...options: LinkOption[]): boolean {
    return statOrNull(path, options)?.isDirectory() ?? false;
  }

  /** Whether it is a regular file. */
  static isRegularFile(path: Path, ...options: LinkOption[]): boolean {
    return statOrNull(path, options)?.isFile() ?? false;
  }

  /** Whether it is a symbolic link. */
  static isSymbolicLink(path: Path): boolean {
    return statOrNull(path, ['NOFOLLOW_LINKS'])?.isSymbolicLink() ?? false;
  }

  /** Whether its name begins with a dot. */
  static isHidden(path: Path): boolean {
    return path.toFile().isHidden();
  }

  /** Whether this process may read it. */
  static isReadable(path: Path): boolean {
    return mayAccess(nameOf(path), 'R_OK');
  }

  /** Whether this process may write it. */
  static isWritable(path: Path): boolean {
    return mayAccess(nameOf(path), 'W_OK');
  }

  /** Whether this process may run it. */
  static isExecutable(path: Path): boolean {
    return mayAccess(nameOf(path), 'X_OK');
  }

  /** Whether two paths are equal, or lead to one file. */
  static isSameFile(first: Path, second: Path): boolean {
    return first.equals(second) || areSameFile(nameOf(first.toRealPath()), nameOf(second.toRealPath()));
  }

  /** The size in bytes. */
  static size(path: Path): number {
    return withPath(path, (disk, name) => disk.statSync(name).size);
  }

  /** When it was last changed. */
  static getLastModifiedTime(path: Path): FileTime {
    return FileTime.fromMillis(withPath(path, getModifiedTime));
  }

  /** Sets when it was last changed, and returns the path. */
  static setLastModifiedTime(path: Path, time: FileTime): Path {
    withPath(path, (disk, name) => setModifiedTime(disk, name, time.toMillis()));
    return path;
  }

  /** Creates an empty file, which must not exist, and returns the path. */
  static createFile(path: Path): Path {
    withPath(path, createEmptyFile);
    return path;
  }

  /** Creates a folder, which must not exist, and returns the path. */
  static createDirectory(path: Path): Path {
    withPath(path, (disk, name) => disk.mkdirSync(name));
    return path;
  }

  /** Creates a folder and those above it, unless they exist, and returns the path. */
  static createDirectories(path: Path): Path {
    // Node takes a link that leads nowhere for a missing parent.
    if (Files.isSymbolicLink(path) && !Files.exists(path)) throw new FileAlreadyExistsException(nameOf(path));
    withPath(path, (disk, name) => disk.mkdirSync(name, { recursive: true }));
    return path;
  }

  /** Creates an empty file with a new name in the folder that `java.io.tmpdir` names. A null suffix is `.tmp`. */
  static createTempFile(prefix: string | null, suffix: string | null): Path;
  /** Creates an empty file with a new name in the given folder. */
  static createTempFile(folder: Path, prefix: string | null, suffix: string | null): Path;
  static createTempFile(...args: [string | null, string | null] | [Path, string | null, string | null]): Path {
    const [folder, prefix, suffix] = args.length === 2 ? [null, ...args] : args;
    const path = temporaryPath(folder, prefix, suffix ?? '.tmp');
    withPath(path, (disk, name) => createEmptyFile(disk, name, OWNER_ONLY.file));
    return path;
  }

  /** Creates a folder with a new name in the one that `java.io.tmpdir` names. */
  static createTempDirectory(prefix: string | null): Path;
  /** Creates a folder with a new name in the given folder. */
  static createTempDirectory(folder: Path, prefix: string | null): Path;
  static createTempDirectory(...args: [string | null] | [Path, string | null]): Path {
    const [folder, prefix] = args.length === 1 ? [null, ...args] : args;
    const path = temporaryPath(folder, prefix, '');
    withPath(path, (disk, name) => disk.mkdirSync(name, OWNER_ONLY.folder));
    return path;
  }

  /** Removes a file or an empty folder. */
  static delete(path: Path): void {
    withPath(path, remove);
  }

  /** Removes a file or an empty folder, and returns whether there was one. */
  static deleteIfExists(path: Path): boolean {
    return !isMissing(() => Files.delete(path));
  }

  /** Copies a file, and returns the target. A copy that fails leaves the target as it was. */
  static copy(source: Path, target: Path, ...options: CopyOption[]): Path;
  /** Copies the rest of a stream to a file, and gives the number of bytes. */
  static copy(source: InputStream, target: Path, ...options: CopyOption[]): Promise<number>;
  /** Copies a file to a stream, and gives the number of bytes. */
  static copy(source: Path, target: OutputStream): Promise<number>;
  static copy(
    source: Path | InputStream,
    target: Path | OutputStream,
    ...options: CopyOption[]
  ): Path | Promise<number> {
    if (source instanceof InputStream || target instanceof OutputStream)
      return runAsync(copyWithStream(source, target, options));
    copyFile(nameOf(source), nameOf(target), options);
    return target;
  }

  /** The same as `copy`. */
  static copySync(source: Path, target: Path, ...options: CopyOption[]): Path;
  /** `copy` from a stream without `await`. */
  static copySync(source: InputStream, target: Path, ...options: CopyOption[]): number;
  /** `copy` to a stream without `await`. */
  static copySync(source: Path, target: OutputStream): number;
  static copySync(source: Path | InputStream, target: Path | OutputStream, ...options: CopyOption[]): Path | number {
    if (source instanceof Path && target instanceof Path) return Files.copy(source, target, ...options);
    return runSync(
      copyWithStream(source, target, options),
      'Files.copy',
      source instanceof InputStream ? source : undefined,
    );
  }

  /** Moves or renames a file or a folder, and returns the target. */
  static move(source: Path, target: Path, ...options: CopyOption[]): Path {
    moveFile(nameOf(source), nameOf(target), options);
    return target;
  }

  /** A stream that reads the file. */
  static newInputStream(path: Path, ...options: OpenOption[]): InputStream {
    const writing = options.find((option) => option === 'WRITE' || option === 'APPEND');
    if (writing) throw new UnsupportedOperationException(`'${writing}' not allowed`);
    return new FileInputStream(openWith(nameOf(path), options));
  }

  /** A stream that writes the file. Without options it is created, or else emptied. */
  static newOutputStream(path: Path, ...options: OpenOption[]): OutputStream {
    if (options.includes('READ')) throw new IllegalArgumentException('READ not allowed');
    return new FileOutputStream(openWith(nameOf(path), ['WRITE', ...(options.length > 0 ? options : REPLACING)]));
  }

  /** A channel on the file, which without options is for reading. This also stands for `FileChannel.open`. */
  static newByteChannel(path: Path, ...options: OpenOption[]): FileChannel {
    return new FileChannel(openWith(nameOf(path), options));
  }

  /** A reader of the file's text, by default in UTF-8. */
  static newBufferedReader(path: Path, charset?: Charset): BufferedReader {
    return new BufferedReader(new InputStreamReader(Files.newInputStream(path), charset));
  }

  /** A writer of the file's text, by default in UTF-8. */
  static newBufferedWriter(path: Path, ...charsetAndOptions: TextOptions): BufferedWriter {
    const [charset, options] = splitOptions(charsetAndOptions);
    return new BufferedWriter(new OutputStreamWriter(Files.newOutputStream(path, ...options), charset));
  }

  /** All the bytes of a file, up to the property `sampled.maxArrayBytes`. */
  static readAllBytes(path: Path): Int8Array<ArrayBuffer> {
    const input = Files.newInputStream(path);
    try {
      checkArraySize(input.available());
      return input.readAllBytesSync();
    } finally {
      input.close();
    }
  }

  /** @throws MalformedInputException if the file isn't text in that charset, by default UTF-8. */
  static readString(path: Path, charset?: Charset): string {
    return decodeStrictly(Files.readAllBytes(path), charset, nameOf(path));
  }

  /** The lines of `readString`, without their line breaks. */
  static readAllLines(path: Path, charset?: Charset): List<string> {
    return new ArrayList(linesOf(Files.readString(path, charset)));
  }

  /** The lines of a file, which are read as they are needed. */
  static lines(path: Path, charset?: Charset): Stream<string> {
    const reader = Files.newBufferedReader(path, charset);
    return new Stream(closingAfter(reader.lines(), reader)).closing(reader);
  }

  /** Writes bytes to a file, as `newOutputStream` opens it, and returns the path. */
  static write(path: Path, bytes: Bytes, ...options: OpenOption[]): Path;
  /** Writes lines of text, by default in UTF-8. */
  static write(path: Path, lines: Iterable<unknown>, ...charsetAndOptions: TextOptions): Path;
  static write(path: Path, content: Bytes | Iterable<unknown>, ...charsetAndOptions: TextOptions): Path {
    if (!ArrayBuffer.isView(requireNonNull(content, 'the content'))) {
      const lines = Array.from(content, (line) => stringOf(line) + System.lineSeparator());
      return Files.writeString(path, lines.join(''), ...charsetAndOptions);
    }
    const bytes = asUint8Array(content as Bytes);
    const output = Files.newOutputStream(path, ...(charsetAndOptions as OpenOption[]));
    try {
      output.writeSync(bytes);
    } finally {
      output.closeSync();
    }
    return path;
  }

  /** Writes text, by default in UTF-8, and returns the path. */
  static writeString(path: Path, text: unknown, ...charsetAndOptions: TextOptions): Path {
    const [charset, options] = splitOptions(charsetAndOptions);
    return Files.write(path, encodeText(stringOf(requireNonNull(text, 'the text')), charset), ...options);
  }

  /** The entries of a folder, sorted by name. */
  static list(folder: Path): Stream<Path> {
    return new Stream(entriesOf(folder));
  }

  /** A path and all below it, each folder before its entries. Links aren't followed. */
  static walk(start: Path, maxDepth = Infinity): Stream<Path> {
    if (maxDepth < 0) throw new IllegalArgumentException("'maxDepth' is negative");
    withPath(start, (disk, name) => disk.lstatSync(name));
    return new Stream(treeOf(start, maxDepth));
  }

  /** The entries of a folder, sorted by name: all, those that match a glob such as `*.{wav,au}`, or those that pass a test. */
  static newDirectoryStream(folder: Path, filter: string | ((entry: Path) => boolean) = '*'): DirectoryStream {
    if (typeof filter !== 'string') return new DirectoryStream(entriesOf(folder).filter((entry) => filter(entry)));
    const glob = globToRegExp(filter);
    return Files.newDirectoryStream(folder, (entry) => glob.test(String(entry.getFileName())));
  }
}

function* closingAfter<T>(values: Iterable<T>, reader: BufferedReader): Iterable<T> {
  try {
    yield* values;
  } finally {
    reader.close();
  }
}
