// ID3v1 and APE tags, which follow the frames. ID3v2 is read by core.

import { decodeText, type AudioFileInput, type Steps } from '@sampled/core';
import { hasText, uint32LittleEndianAt } from './bytes.js';

const ID3V1_BYTES = 128;
const ID3V1_FIELDS = { title: 3, author: 33, album: 63 };
const ID3V1_FIELD_BYTES = 30;

/** The length of an APE tag's header, and of its footer. */
export const APE_HEADER_BYTES = 32;
const APE_HAS_HEADER = 1 << 31;
const APE_IS_HEADER = 1 << 29;
const APE_ITEM_IS_NOT_TEXT = 6;
const APE_KEYS = new Map([
  ['title', 'title'],
  ['artist', 'author'],
  ['album', 'album'],
]);
/** Items are sorted by size, so the text comes before any picture. */
const APE_BYTES_READ = 4096;

/** Whether a tag of any kind begins at `offset`. */
export function isTagAt(bytes: Uint8Array, offset: number): boolean {
  return ['TAG', 'ID3', 'APETAGEX', 'LYRICSBEGIN'].some((signature) => hasText(bytes, offset, signature));
}

/** The length of the ID3v1 or APE tag (or lone APE footer) that `bytes` begin with, or 0. */
export function tagLength(bytes: Uint8Array): number {
  if (hasText(bytes, 0, 'TAG')) return ID3V1_BYTES;
  if (!hasText(bytes, 0, 'APETAGEX')) return 0;
  return APE_HEADER_BYTES + (uint32LittleEndianAt(bytes, 20) & APE_IS_HEADER ? uint32LittleEndianAt(bytes, 12) : 0);
}

/** Reads the tags at the end of an input of known length, and tells where they begin. They lie after `audioStart`. */
export function* readTrailingTags(
  input: AudioFileInput,
  audioStart: number,
): Steps<{ audioEnd: number; properties: Record<string, string> }> {
  function* peekAt(position: number, byteCount: number): Steps<Uint8Array> {
    if (position < audioStart) return new Uint8Array(0);
    yield* input.seek(position);
    return yield* input.peek(byteCount);
  }

  let audioEnd = input.getLength();
  const properties: Record<string, string> = {};
  const id3v1 = yield* peekAt(audioEnd - ID3V1_BYTES, ID3V1_BYTES);
  // An APE header that happens to lie here has "TAG" in its signature.
  if (hasText(id3v1, 0, 'TAG') && !hasText(id3v1, 0, 'TAGEX\xd0\x07')) {
    audioEnd -= ID3V1_BYTES;
    for (const [key, offset] of Object.entries(ID3V1_FIELDS)) {
      setText(properties, key, id3v1.subarray(offset, offset + ID3V1_FIELD_BYTES));
    }
  }

  const footer = yield* peekAt(audioEnd - APE_HEADER_BYTES, APE_HEADER_BYTES);
  const itemsStart = audioEnd - uint32LittleEndianAt(footer, 12);
  const itemsLength = audioEnd - APE_HEADER_BYTES - itemsStart;
  const tagStart = itemsStart - (uint32LittleEndianAt(footer, 20) & APE_HAS_HEADER ? APE_HEADER_BYTES : 0);
  if (hasText(footer, 0, 'APETAGEX') && itemsLength >= 0 && tagStart >= audioStart) {
    audioEnd = tagStart;
    readApeItems(yield* peekAt(itemsStart, Math.min(itemsLength, APE_BYTES_READ)), properties);
  }
  return { audioEnd, properties };
}

/** An item is the length of its value, flags, a key that ends with a zero, and the value. */
function readApeItems(items: Uint8Array, properties: Record<string, string>): void {
  for (let offset = 0; offset < items.length;) {
    const keyEnd = items.indexOf(0, offset + 8);
    const valueEnd = keyEnd + 1 + uint32LittleEndianAt(items, offset);
    if (keyEnd < 0 || valueEnd > items.length) return;
    const key = APE_KEYS.get(decodeText(items.subarray(offset + 8, keyEnd)).toLowerCase());
    if (key && !(items[offset + 4] & APE_ITEM_IS_NOT_TEXT))
      setText(properties, key, items.subarray(keyEnd + 1, valueEnd));
    offset = valueEnd;
  }
}

function setText(properties: Record<string, string>, key: string, field: Uint8Array): void {
  const end = field.indexOf(0);
  const text = decodeText(end < 0 ? field : field.subarray(0, end)).trim();
  if (text) properties[key] = text;
}
