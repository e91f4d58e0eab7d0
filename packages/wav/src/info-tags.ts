import { decodeText } from '@sampled/core';
import { idAt, viewOf } from './chunks.js';

const propertyNames = new Map([
  ['INAM', 'title'],
  ['IART', 'author'],
  ['IPRD', 'album'],
  ['ICRD', 'date'],
  ['ICMT', 'comment'],
  ['ICOP', 'copyright'],
  ['IGNR', 'genre'],
  ['ITRK', 'track'],
  ['IPRT', 'track'],
  ['ISFT', 'software'],
]);

/** The tags in the body of a LIST/INFO chunk, as file properties. A damaged list gives those before the damage. */
export function parseInfoTags(list: Uint8Array, bigEndian: boolean): Record<string, string> {
  const tags: Record<string, string> = {};
  const view = viewOf(list);
  const endOfItemAt = (offset: number): number =>
    offset + 8 <= list.length ? offset + 8 + view.getUint32(offset + 4, !bigEndian) : Infinity;

  for (let offset = 4, end; (end = endOfItemAt(offset)) <= list.length;) {
    const name = propertyNames.get(idAt(list, offset));
    const value = list.subarray(offset + 8, end);
    const text = name && decodeText(value.includes(0) ? value.subarray(0, value.indexOf(0)) : value).trim();
    if (text) tags[name] = text;

    // The pad byte may be missing, in which case an item that fits starts right here.
    const isPadded = value.length % 2 === 1 && endOfItemAt(end) > list.length;
    offset = isPadded ? end + 1 : end;
    while (list[offset] === 0) offset++;
  }
  return tags;
}
