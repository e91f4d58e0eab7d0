// The tags that all file types share, and the values that a writer gets for them.

import { copyProperties, type Properties } from '../format/property-map.js';
import { asUint8Array, type Bytes } from '../lang/bytes.js';
import { IllegalArgumentException } from '../lang/exceptions.js';
import { isBuiltIn } from '../lang/realms.js';

/** The tags that hold text, by their names as file properties. */
export const TEXT_KEYS = ['title', 'author', 'album', 'date', 'copyright', 'comment', 'genre', 'track'] as const;
export type TextKey = (typeof TEXT_KEYS)[number];

/** Cover art. */
export interface Picture {
  mimeType: string;
  bytes: Uint8Array;
}

/** A longer text is not read, and not written. */
export const MAX_TEXT_BYTES = 1_048_576;
/** A larger picture is not read, and not written. With its description it still fits FLAC's 16 MiB block. */
export const MAX_PICTURE_BYTES = 16_000_000;

/** The MIME type of a JPEG, PNG, GIF, WebP or BMP file, by its first bytes. */
export function pictureTypeOf(bytes: Uint8Array): string | undefined {
  const start = String.fromCharCode(...bytes.subarray(0, 12));
  if (start.startsWith('\xff\xd8\xff')) return 'image/jpeg';
  if (start.startsWith('\x89PNG')) return 'image/png';
  if (start.startsWith('GIF8')) return 'image/gif';
  if (/^RIFF.{4}WEBP/s.test(start)) return 'image/webp';
  return start.startsWith('BM') ? 'image/bmp' : undefined;
}

/** Whether a text is a MIME type that every kind of tag can hold. */
export function isMimeType(text: string): boolean {
  return /^[\w.+-]{1,30}\/[\w.+-]{1,30}$/.test(text);
}

/**
 * A copy of the properties in which each tag is a text, a Picture or absent. Other keys keep their values.
 * @throws IllegalArgumentException for a tag that no file can hold.
 */
export function withCheckedTags(given: Properties | undefined): ReadonlyMap<string, unknown> {
  const properties = new Map(copyProperties(given));
  for (const key of [...TEXT_KEYS, 'picture'] as const) {
    const value = properties.get(key) ?? '';
    if (value === '') properties.delete(key);
    else properties.set(key, key === 'picture' ? checkPicture(value) : checkText(key, value));
  }
  return properties;
}

function checkText(key: TextKey, value: unknown): string {
  if (typeof value === 'number' && Number.isFinite(value)) return String(value);
  // Java documents the `date` property as a Date.
  if (key === 'date' && isBuiltIn(value, Date) && !Number.isNaN(value.getTime()))
    return value.toISOString().split('T')[0];
  if (typeof value !== 'string') {
    throw new IllegalArgumentException(
      `The tag ${key} must be a string or a finite number, but is of type ${typeof value}`,
    );
  }
  if (value.includes('\0')) {
    throw new IllegalArgumentException(
      `The tag ${key} has a NUL character at index ${value.indexOf('\0')}, which would end it`,
    );
  }
  const byteCount = new TextEncoder().encode(value).length;
  if (byteCount > MAX_TEXT_BYTES) {
    throw new IllegalArgumentException(`The tag ${key} has ${byteCount} bytes, and the limit is ${MAX_TEXT_BYTES}`);
  }
  return value;
}

function checkPicture(value: unknown): Picture {
  const given = value as { mimeType?: unknown; bytes?: Bytes };
  if (!ArrayBuffer.isView(given.bytes)) {
    throw new IllegalArgumentException('The tag picture must be { mimeType, bytes }, with the bytes in a Uint8Array');
  }
  const bytes = asUint8Array(given.bytes);
  if (bytes.length === 0 || bytes.length > MAX_PICTURE_BYTES) {
    throw new IllegalArgumentException(
      `The picture has ${bytes.length} bytes, but 1 to ${MAX_PICTURE_BYTES} can be written`,
    );
  }
  const mimeType = given.mimeType ?? pictureTypeOf(bytes);
  if (typeof mimeType !== 'string' || !isMimeType(mimeType)) {
    throw new IllegalArgumentException(
      `The picture needs a mimeType such as "image/jpeg", but has ${JSON.stringify(mimeType)}`,
    );
  }
  return { mimeType, bytes };
}
