// The number and list encodings of WebAssembly's binary format.

/** LEB128. */
export function unsigned(value: number): number[] {
  return value < 128 ? [value] : [(value & 127) | 128, ...unsigned(value >>> 7)];
}

/** Signed LEB128. */
export function signed(value: number): number[] {
  return value >= -64 && value < 64 ? [value & 127] : [(value & 127) | 128, ...signed(value >> 7)];
}

/** Bytes after their count. */
export function sized(bytes: number[]): number[] {
  return unsigned(bytes.length).concat(bytes);
}

/** Items after their count. */
export function list(items: number[][]): number[] {
  return unsigned(items.length).concat(items.flat());
}

/** An ASCII name. */
export function name(text: string): number[] {
  return sized([...text].map((character) => character.charCodeAt(0)));
}
