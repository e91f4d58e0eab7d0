import { FileNotFoundException, IllegalArgumentException, NullPointerException, type PathObject } from '@sampled/core';
import { describeLocation, isBuiltIn } from '@sampled/toolkit/streams';
import { hasFiles, paths, urls } from './builtins.js';
import { opening } from './file-errors.js';

const isPathObject = (value: unknown): value is PathObject => 'toFilePath' in Object(value);

/** Whether a value names a file: any string, a `file:` URL, a File or a Path. */
export function isFile(value: unknown): value is string | URL | PathObject {
  return typeof value === 'string' || (isBuiltIn(value, URL) && value.protocol === 'file:') || isPathObject(value);
}

/** The path that a string, a `file:` URL, a File or a Path stands for. */
export function pathOf(file: string | URL | PathObject): string {
  if (isPathObject(file)) return pathOf(file.toFilePath());
  if (file === null || file === undefined) throw new NullPointerException('file is null');
  if (!isFile(file))
    throw new IllegalArgumentException(`A file is a path or a file: URL, not ${describeLocation(file)}`);
  if (!hasFiles()) {
    throw new FileNotFoundException(
      `${describeLocation(file)} (a browser has no files: use a URL, a Blob or a BlobOutputStream)`,
    );
  }
  const isUrl = typeof file !== 'string' || file.startsWith('file://');
  const path = isUrl ? opening(String(file), () => urls.fileURLToPath(file)) : file;
  if (path.includes('\0')) throw new FileNotFoundException('Invalid file path');
  return path;
}

/** A path that outlives a change of directory. It isn't normalised, since `link/..` is not `.`. */
export function anchored(path: string): string {
  if (process.platform === 'win32') return paths.resolve(path);
  return path === '' || paths.isAbsolute(path) ? path : `${process.cwd()}/${path}`;
}
