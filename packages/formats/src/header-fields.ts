import { decodeText, UnsupportedAudioFileException, type AudioFileInput, type Steps } from '@sampled/core';

/** No more than this is read of any text in a header. */
export const MAX_TEXT_BYTES = 64 * 1024;

/** The four characters at an offset, or fewer at the end. */
export function fourCharsAt(bytes: Uint8Array, offset: number): string {
  return String.fromCharCode(...bytes.subarray(offset, offset + 4));
}

/** Whether the text can be a chunk's id. */
export function isPrintable(id: string): boolean {
  return /^[ -~]{4}$/.test(id);
}

/** A four-character code as it can stand in a message. */
export function quoteCode(code: string): string {
  return `'${code.replace(/[^ -~]/g, (char) => `\\x${char.charCodeAt(0).toString(16).padStart(2, '0')}`)}'`;
}

export function viewOf(bytes: Uint8Array): DataView {
  return new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
}

/** Text up to its first NUL. */
export function textOf(bytes: Uint8Array): string {
  const end = bytes.indexOf(0);
  return decodeText(end < 0 ? bytes : bytes.subarray(0, end)).trim();
}

/**
 * Reads fields that must be there. `statedBytes` is the size of the chunk that holds them.
 * @throws UnsupportedAudioFileException if the chunk or the file is too short.
 */
export function* readFields(
  input: AudioFileInput,
  what: string,
  byteCount: number,
  statedBytes = byteCount,
): Steps<Uint8Array> {
  const bytes = yield* input.readBytes(Math.min(byteCount, statedBytes));
  if (bytes.length < byteCount)
    throw new UnsupportedAudioFileException(`${what} has only ${bytes.length} of its ${byteCount} bytes`);
  return bytes;
}

/** Joins big-endian header fields. Text is ASCII. */
export function joinFields(...fields: (string | Iterable<number>)[]): Uint8Array {
  return Uint8Array.from(
    fields.flatMap((field) => [...(typeof field === 'string' ? new TextEncoder().encode(field) : field)]),
  );
}

export function uint16(value: number): number[] {
  return [(value >> 8) & 0xff, value & 0xff];
}

export function uint32(value: number): number[] {
  return [...uint16(value >>> 16), ...uint16(value)];
}
