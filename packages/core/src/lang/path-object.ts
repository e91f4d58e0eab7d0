import type { Bytes } from './bytes.js';

/**
 * A `File` or a `Path` of `sampled/java`. Whatever takes a path takes one of these too. `for await` gives the file's
 * bytes, which makes it an `AudioSource`.
 */
export interface PathObject extends AsyncIterable<Bytes> {
  /** The path as a string. */
  toFilePath(): string;
}

/** The path of a `File` or a `Path`. Any other value is returned as it is. */
export function pathOrSelf<T>(value: T | PathObject): T | string {
  const isPathObject = typeof (value as Partial<PathObject> | null | undefined)?.toFilePath === 'function';
  return isPathObject ? (value as PathObject).toFilePath() : (value as T);
}
