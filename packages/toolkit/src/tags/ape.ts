// APE tags, versions 1 and 2: an optional header, the items, and a footer that has the header's layout.

import { type AudioFileInput, breathe, decodeText, type Steps } from '@sampled/core';
import { ByteCursor } from '../bytes/byte-cursor.js';
import { codeAt, hasSignature } from '../bytes/signature.js';
import { keyOfField, MAX_PICTURE_FIELD_BYTES, MAX_TEXT_BYTES, TagCollector, type Tags } from './tags.js';

export const APE_SIGNATURE = 'APETAGEX';
/** The length of an APE tag's header, and of its footer. */
export const APE_HEADER_BYTES = 32;
const HAS_HEADER_FLAG = 0x80000000;
const IS_HEADER_FLAG = 0x20000000;
const NOT_TEXT_FLAGS = 6;
const ITEM_FIELD_BYTES = 8;
const MAX_NAME_BYTES = 256;
const MAX_ITEMS = 1000;

/** What a header or a footer says. */
export interface ApeHeader {
  /** The size of the items and the footer. */
  byteCount: number;
  hasHeader: boolean;
  isHeader: boolean;
}

/** Null unless the bytes begin with a whole header or footer. */
export function parseApeHeader(bytes: Uint8Array): ApeHeader | null {
  if (bytes.length < APE_HEADER_BYTES || !hasSignature(bytes, APE_SIGNATURE)) return null;
  const cursor = new ByteCursor(bytes, 'APE header', 'little-endian').skip(APE_SIGNATURE.length);
  cursor.skip(4); // the version
  const byteCount = cursor.uint32();
  cursor.skip(4); // the count of items
  const flags = cursor.uint32();
  return { byteCount, hasHeader: (flags & HAS_HEADER_FLAG) !== 0, isHeader: (flags & IS_HEADER_FLAG) !== 0 };
}

/** Reads the items from the position up to `end`. Each is its value's length, flags, a name with a NUL, and the value. */
export function* readApeItems(input: AudioFileInput, end: number): Steps<Tags> {
  const collector = new TagCollector();
  for (let count = 0; count < MAX_ITEMS; count++) {
    const head = yield* input.peek(Math.min(ITEM_FIELD_BYTES + MAX_NAME_BYTES, end - input.getPosition()));
    const nameEnd = head.indexOf(0, ITEM_FIELD_BYTES);
    if (nameEnd < 0) break;
    const cursor = new ByteCursor(head, 'APE item', 'little-endian');
    const valueBytes = cursor.uint32();
    const isText = (cursor.uint32() & NOT_TEXT_FLAGS) === 0;
    const name = codeAt(head, ITEM_FIELD_BYTES, nameEnd - ITEM_FIELD_BYTES).toLowerCase();
    input.consume(nameEnd + 1);
    const valueEnd = input.getPosition() + valueBytes;
    if (valueEnd > end) break;

    const key = keyOfField(name);
    if (isText && key && valueBytes <= MAX_TEXT_BYTES) {
      collector.append(key, decodeText(yield* input.peek(valueBytes)));
    } else if (!isText && name.startsWith('cover art') && valueBytes <= MAX_PICTURE_FIELD_BYTES) {
      // The picture follows its file's name.
      const value = yield* input.peek(valueBytes);
      collector.addPicture(value.subarray(value.indexOf(0) + 1), '', name === 'cover art (front)');
    }
    yield* input.seek(valueEnd);
    yield* breathe();
  }
  return collector.tags;
}
