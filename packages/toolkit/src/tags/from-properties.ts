import { asUint8Array, type Bytes, IllegalArgumentException } from '@sampled/core';
import { isBuiltIn } from '../streams/index.js';
import {
  isMimeType,
  MAX_PICTURE_BYTES,
  MAX_TEXT_BYTES,
  type Picture,
  pictureTypeOf,
  type Tags,
  TEXT_KEYS,
  type TextKey,
} from './tags.js';

/**
 * The tags among the properties that were given to `write`. Other keys, and null or empty values, are left out.
 * @throws IllegalArgumentException for a value that no file can hold.
 */
export function tagsFromProperties(properties: ReadonlyMap<string, unknown>): Tags {
  const tags: Tags = {};
  for (const key of TEXT_KEYS) {
    const text = checkText(key, properties.get(key) ?? '');
    if (text) tags[key] = text;
  }
  const picture = properties.get('picture');
  if (picture !== undefined && picture !== null) tags.picture = checkPicture(picture);
  return tags;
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
