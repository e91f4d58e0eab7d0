// The one model of tags, which every format's reader fills and every writer takes.

import { decodeText } from '@sampled/core';
import {
  isMimeType,
  MAX_PICTURE_BYTES,
  MAX_TEXT_BYTES,
  type Picture,
  pictureTypeOf,
  TEXT_KEYS,
  type TextKey,
} from '../streams/index.js';
import { genreOfText } from './genres.js';

export { MAX_PICTURE_BYTES, MAX_TEXT_BYTES, type Picture, pictureTypeOf, TEXT_KEYS, type TextKey };

/** A file's tags, ready to be spread into its properties. `software` is only read, and only from RIFF INFO. */
export type Tags = { [key in TextKey | 'software']?: string } & { picture?: Picture };

/** The most that a picture takes in a tag, with its type and description. */
export const MAX_PICTURE_FIELD_BYTES = 16_777_215;

/** The picture type that ID3v2 and FLAC give to the front cover. */
export const FRONT_COVER = 3;

/** Vorbis comments, APE, CAF, AU and Matroska name their tags in words. These are the words, in lower case. */
const FIELD_NAMES: Record<TextKey, string[]> = {
  title: ['title'],
  author: ['artist', 'author'],
  album: ['album'],
  date: ['date', 'year', 'recorded date', 'date_recorded', 'date_released'],
  copyright: ['copyright'],
  comment: ['comment', 'comments', 'description'],
  genre: ['genre'],
  track: ['tracknumber', 'track', 'track number', 'part_number'],
};

/** The tag that a field's name stands for, in any letter case. */
export function keyOfField(name: string): TextKey | undefined {
  const lowerCase = name.toLowerCase();
  return TEXT_KEYS.find((key) => FIELD_NAMES[key].includes(lowerCase));
}

/** The usual name of a tag's field, in lower case. */
export function fieldOfKey(key: TextKey): string {
  return FIELD_NAMES[key][0];
}

/** The text tags that are set, in a fixed order. */
export function textsOf(tags: Tags): [key: TextKey, text: string][] {
  return TEXT_KEYS.flatMap((key): [TextKey, string][] => (tags[key] ? [[key, tags[key]]] : []));
}

/** Text of no stated encoding, up to its first NUL. */
export function textBeforeNul(bytes: Uint8Array): string {
  const end = bytes.indexOf(0);
  return decodeText(end < 0 ? bytes : bytes.subarray(0, end));
}

/** Gathers tags, by rules that are the same for every format. A key that is undefined, or empty text, is ignored. */
export class TagCollector {
  /** What has been gathered so far. */
  readonly tags: Tags = {};
  #hasFrontCover = false;
  readonly #appended = new Set<string>();

  /** Sets a tag, unless it is set already. A NUL ends the text, since no writer takes one. */
  add(key: TextKey | 'software' | undefined, text: string): void {
    const trimmed = text.split('\0', 1)[0].trim();
    const value = key === 'genre' ? genreOfText(trimmed) : trimmed;
    if (key && value) this.tags[key] ??= value;
  }

  /** Adds values, which a NUL may separate, to a tag that may have several. They are joined with "; ". */
  append(key: TextKey | undefined, text: string): void {
    if (key) for (const value of text.split('\0')) this.#appendValue(key, value.trim());
  }

  #appendValue(key: TextKey, value: string): void {
    if (!value) return;
    const earlier = this.tags[key] ?? '';
    const entry = `${key}=${value}`;
    if (earlier.length >= MAX_TEXT_BYTES || this.#appended.has(entry)) return;
    this.#appended.add(entry);
    this.tags[key] = earlier ? `${earlier}; ${value}` : value;
  }

  /** Keeps a copy of the front cover, or else of the first picture. */
  addPicture(bytes: Uint8Array, statedMimeType: string, isFrontCover: boolean): void {
    const isBetter = !this.tags.picture || (isFrontCover && !this.#hasFrontCover);
    // "-->" marks a URL in place of the picture.
    if (!isBetter || bytes.length === 0 || bytes.length > MAX_PICTURE_BYTES || statedMimeType === '-->') return;
    // Taggers state "JPG", "image/jpg" or nothing, so the picture's own signature comes first.
    const mimeType = pictureTypeOf(bytes) ?? (isMimeType(statedMimeType) ? statedMimeType : 'application/octet-stream');
    this.tags.picture = { mimeType, bytes: new Uint8Array(bytes) };
    this.#hasFrontCover = isFrontCover;
  }
}
