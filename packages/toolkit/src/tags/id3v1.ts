// ID3v1 and ID3v1.1: 128 bytes of fixed fields, at the very end of a file.

import { ByteCursor } from '../bytes/byte-cursor.js';
import { genreOfNumber } from './genres.js';
import { TagCollector, type Tags, textBeforeNul } from './tags.js';

export const ID3V1_SIGNATURE = 'TAG';
export const ID3V1_BYTES = 128;
const TEXT_BYTES = 30;
const YEAR_BYTES = 4;

/** The tags in a whole ID3v1 tag. */
export function parseId3v1(bytes: Uint8Array): Tags {
  const cursor = new ByteCursor(bytes, 'ID3v1 tag').skip(ID3V1_SIGNATURE.length);
  const collector = new TagCollector();
  collector.add('title', textBeforeNul(cursor.bytes(TEXT_BYTES)));
  collector.add('author', textBeforeNul(cursor.bytes(TEXT_BYTES)));
  collector.add('album', textBeforeNul(cursor.bytes(TEXT_BYTES)));
  collector.add('date', textBeforeNul(cursor.bytes(YEAR_BYTES)));
  const comment = cursor.bytes(TEXT_BYTES);
  collector.add('comment', textBeforeNul(comment));
  // Version 1.1 takes the comment's last two bytes for a zero and the track.
  const [marker, track] = comment.subarray(-2);
  if (marker === 0 && track > 0) collector.add('track', String(track));
  collector.add('genre', genreOfNumber(cursor.uint8()));
  return collector.tags;
}
