/** Puts off building a table until its first use, so that importing the decoder costs nothing. */
export function once<T>(build: () => T): () => T {
  let value: T | undefined;
  return () => (value ??= build());
}
