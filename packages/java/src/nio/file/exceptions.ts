import { Exception, IllegalArgumentException, IOException } from '@sampled/core';
import { codeOf, reasonOf } from '@sampled/providers-node/files';
import { type Disk, diskFor } from '../../io/disk.js';

/** A call of `Files` failed. The message begins with the path. */
export class FileSystemException extends IOException {
  /** @internal */
  static override readonly javaName: string = 'java.nio.file.FileSystemException';
  override name = 'FileSystemException';
}

/** No file or folder exists at a path. */
export class NoSuchFileException extends FileSystemException {
  /** @internal */
  static override readonly javaName: string = 'java.nio.file.NoSuchFileException';
  override name = 'NoSuchFileException';
}

/** A file can't be created, because something already exists at its path. */
export class FileAlreadyExistsException extends FileSystemException {
  /** @internal */
  static override readonly javaName: string = 'java.nio.file.FileAlreadyExistsException';
  override name = 'FileAlreadyExistsException';
}

/** A folder that was to be removed or replaced isn't empty. */
export class DirectoryNotEmptyException extends FileSystemException {
  /** @internal */
  static override readonly javaName: string = 'java.nio.file.DirectoryNotEmptyException';
  override name = 'DirectoryNotEmptyException';
}

/** A path can't be listed, because it isn't a folder. */
export class NotDirectoryException extends FileSystemException {
  /** @internal */
  static override readonly javaName: string = 'java.nio.file.NotDirectoryException';
  override name = 'NotDirectoryException';
}

/** This process doesn't have permission for an operation on a file. */
export class AccessDeniedException extends FileSystemException {
  /** @internal */
  static override readonly javaName: string = 'java.nio.file.AccessDeniedException';
  override name = 'AccessDeniedException';
}

/** A text is not a valid path. */
export class InvalidPathException extends IllegalArgumentException {
  /** @internal */
  static override readonly javaName: string = 'java.nio.file.InvalidPathException';
  override name = 'InvalidPathException';
}

/** The exception that `java.nio.file` has for an error of Node's, or for one of our file streams' that wraps it. */
function fileSystemFailure(path: string, thrown: unknown): unknown {
  const isWrapped = thrown instanceof IOException && !(thrown instanceof FileSystemException);
  const cause = isWrapped ? thrown.cause : thrown;
  if (cause instanceof Exception || codeOf(cause) === '') return thrown;
  const Failure = {
    ENOENT: NoSuchFileException,
    EEXIST: FileAlreadyExistsException,
    ENOTEMPTY: DirectoryNotEmptyException,
    EACCES: AccessDeniedException,
  }[codeOf(cause)];
  return Failure ? new Failure(path, { cause }) : new FileSystemException(`${path}: ${reasonOf(cause)}`, { cause });
}

/** Runs calls of Node's on a path, and turns their errors into the exceptions of `java.nio.file`. */
export function onDisk<T>(path: string, action: (disk: Disk) => T): T {
  const disk = diskFor(path);
  try {
    return action(disk);
  } catch (error) {
    throw fileSystemFailure(path, error);
  }
}
