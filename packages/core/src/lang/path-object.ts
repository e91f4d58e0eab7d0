import type { Bytes } from './bytes.js';

/**
 * A `File` or a `Path` of `sampled/java`. Every method that accepts a path accepts such an object too. `for await`
 * reads the file's bytes from it, so it is also an {@link AudioSource}.
 */
export interface PathObject extends AsyncIterable<Bytes> {
  /** Returns the path as a string. */
  toFilePath(): string;
}

/** The path of a `File` or a `Path`. Any other value is returned as it is. */
export function pathOrSelf<T>(value: T | PathObject): T | string {
  const isPathObject = typeof (value as Partial<PathObject> | null | undefined)?.toFilePath === 'function';
  return isPathObject ? (value as PathObject).toFilePath() : (value as T);
}
