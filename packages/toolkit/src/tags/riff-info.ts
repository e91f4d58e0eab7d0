// RIFF's LIST chunk of the type INFO: a chunk for each tag, with text that ends in a NUL and has no stated encoding.

import { ByteBuilder } from '../bytes/byte-builder.js';
import { ByteCursor, type ByteOrder } from '../bytes/byte-cursor.js';
import { codeAt } from '../bytes/signature.js';
import { MAX_TEXT_BYTES, TagCollector, type Tags, textBeforeNul, type TextKey, textsOf } from './tags.js';

const LIST_TYPE = 'INFO';
const ITEM_HEADER_BYTES = 8;
const ITEM_IDS: Record<TextKey, string> = {
  title: 'INAM',
  author: 'IART',
  album: 'IPRD',
  date: 'ICRD',
  copyright: 'ICOP',
  comment: 'ICMT',
  genre: 'IGNR',
  track: 'ITRK',
};

function keyOfItem(id: string): TextKey | 'software' | undefined {
  if (id === 'ISFT') return 'software';
  // ffmpeg writes the track as the "part".
  if (id === 'IPRT') return 'track';
  return (Object.keys(ITEM_IDS) as TextKey[]).find((key) => ITEM_IDS[key] === id);
}

/** The tags in the body of a LIST chunk, which starts with "INFO". A damaged list gives those before the damage. */
export function parseRiffInfo(list: Uint8Array, order: ByteOrder): Tags {
  const endOfItemAt = (offset: number): number => {
    const valueStart = offset + ITEM_HEADER_BYTES;
    if (valueStart > list.length) return Infinity;
    return valueStart + new ByteCursor(list.subarray(offset), 'INFO item', order).skip(4).uint32();
  };

  const collector = new TagCollector();
  let offset = LIST_TYPE.length;
  while (endOfItemAt(offset) <= list.length) {
    const end = endOfItemAt(offset);
    const key = keyOfItem(codeAt(list, offset));
    const value = list.subarray(offset + ITEM_HEADER_BYTES, end);
    if (key && value.length <= MAX_TEXT_BYTES + 1) collector.add(key, textBeforeNul(value));

    // The pad byte may be missing, in which case an item that fits starts right here.
    const isPadded = value.length % 2 === 1 && endOfItemAt(end) > list.length;
    offset = isPadded ? end + 1 : end;
    while (list[offset] === 0) offset++;
  }
  return collector.tags;
}

/** A whole LIST chunk with the text tags in UTF-8, or no bytes if there are none. */
export function buildRiffInfo(tags: Tags): Uint8Array {
  const texts = textsOf(tags);
  if (texts.length === 0) return new Uint8Array(0);
  const list = new ByteBuilder('little-endian').code(LIST_TYPE);
  for (const [key, text] of texts) list.chunk(ITEM_IDS[key], new TextEncoder().encode(`${text}\0`));
  return new ByteBuilder('little-endian').chunk('LIST', list.build()).build();
}
