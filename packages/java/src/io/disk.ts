// What File and Files both do on a disk.
import { type PathObject, System, UnsupportedOperationException } from '@sampled/core';
import { FileInputStream, fs, hasFiles, setStandardProperties } from '@sampled/providers-node/files';
import { fileUrlOf, WebUrl } from '../net/locations.js';
import { LazyUrlStream } from '../net/url-streams.js';

/** Node's file system. */
export type Disk = typeof fs;

/** @throws UnsupportedOperationException in a browser. */
export function diskFor(path: string): Disk {
  if (hasFiles()) return fs;
  throw new UnsupportedOperationException(
    `A browser has no files, so it can't get at ${path}. AudioSystem can fetch it as a URL relative to the page.`,
  );
}

/** Runs a call of Node's, for a method of Java's that answers a failure with false, 0 or null. */
export function tryOnDisk<T, F>(path: string, onFailure: F, action: (disk: Disk) => T): T | F {
  const disk = diskFor(path);
  try {
    return action(disk);
  } catch {
    return onFailure;
  }
}

/** Whether a call of Node's succeeds. */
export function succeeds(path: string, action: (disk: Disk) => unknown): boolean {
  return tryOnDisk(path, false, (disk) => (action(disk), true));
}

/** Removes a file, a link or an empty folder. */
export function remove(disk: Disk, path: string): void {
  if (disk.lstatSync(path).isDirectory()) disk.rmdirSync(path);
  else disk.unlinkSync(path);
}

/** Creates an empty file. It fails if something is at the path already. */
export function createEmptyFile(disk: Disk, path: string, mode?: number): void {
  disk.closeSync(disk.openSync(path, 'wx', mode));
}

/** Whether this process may read, write or execute a file. */
export function mayAccess(path: string, right: 'R_OK' | 'W_OK' | 'X_OK'): boolean {
  return succeeds(path, (disk) => disk.accessSync(path, disk.constants[right]));
}

/** The time of the last change, in whole milliseconds. */
export function getModifiedTime(disk: Disk, path: string): number {
  return Number(disk.statSync(path, { bigint: true }).mtimeMs);
}

/** Sets the time of the last change, and leaves that of the last read. */
export function setModifiedTime(disk: Disk, path: string, millis: number): void {
  // Node takes seconds as a float and rounds them down, which could lose a millisecond.
  disk.utimesSync(path, disk.statSync(path).atime, (Math.trunc(millis) + 0.0005) / 1000);
}

/** The name of a new temporary file: random digits between a prefix and a suffix. */
export function temporaryName(prefix: string, suffix: string): string {
  return `${prefix}${crypto.getRandomValues(new BigUint64Array(1))[0]}${suffix}`;
}

/** Sets the standard system properties for a program that imports `sampled/java` alone. */
export function needStandardProperties(): void {
  if (hasFiles()) setStandardProperties();
}

/** The folder that the property `java.io.tmpdir` names. */
export function temporaryFolder(): string {
  needStandardProperties();
  return System.getProperty('java.io.tmpdir', '.');
}

/** The bytes of a file, in chunks. A browser fetches them. */
export function chunksOf(file: PathObject): AsyncIterator<Uint8Array> {
  const stream = hasFiles() ? new FileInputStream(file) : new LazyUrlStream(new WebUrl(fileUrlOf(file.toFilePath())));
  return stream[Symbol.asyncIterator]();
}
