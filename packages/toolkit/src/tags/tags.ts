// The one model of tags, which every format's reader fills and every writer takes.

import { decodeText } from '@sampled/core';
import { hasSignature } from '../bytes/signature.js';
import { genreOfText } from './genres.js';

/** The tags that hold text, by their names as file properties. */
export const TEXT_KEYS = ['title', 'author', 'album', 'date', 'copyright', 'comment', 'genre', 'track'] as const;
export type TextKey = (typeof TEXT_KEYS)[number];

/** Cover art. */
export interface Picture {
  mimeType: string;
  bytes: Uint8Array;
}

/** A file's tags, ready to be spread into its properties. `software` is only read, and only from RIFF INFO. */
export type Tags = { [key in TextKey | 'software']?: string } & { picture?: Picture };

/** A longer text is not read, and not written. */
export const MAX_TEXT_BYTES = 1_048_576;
/** A larger picture is not read, and not written. With its description it still fits FLAC's 16 MiB block. */
export const MAX_PICTURE_BYTES = 16_000_000;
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

/** The MIME type of a JPEG, PNG, GIF, WebP or BMP file, by its first bytes. */
export function pictureTypeOf(bytes: Uint8Array): string | undefined {
  if (hasSignature(bytes, '\xff\xd8\xff')) return 'image/jpeg';
  if (hasSignature(bytes, '\x89PNG')) return 'image/png';
  if (hasSignature(bytes, 'GIF8')) return 'image/gif';
  if (hasSignature(bytes, 'RIFF') && hasSignature(bytes, 'WEBP', 8)) return 'image/webp';
  return hasSignature(bytes, 'BM') ? 'image/bmp' : undefined;
}

/** Whether a text is a MIME type that every kind of tag can hold. */
export function isMimeType(text: string): boolean {
  return /^[\w.+-]{1,30}\/[\w.+-]{1,30}$/.test(text);
}

/** Gathers tags, by rules that are the same for every format. A key that is undefined, or empty text, is ignored. */
export class TagCollector {
  /** What has been gathered so far. */
  readonly tags: Tags = {};
  #hasFrontCover = false;
  readonly #appended = new Set<string>();

  /** Sets a tag, unless it is set already. */
  add(key: TextKey | 'software' | undefined, text: string): void {
    const value = key === 'genre' ? genreOfText(text.trim()) : text.trim();
    if (key && value) this.tags[key] ??= value;
  }

  /** Adds a value to a tag that may have several. They are joined with "; ". */
  append(key: TextKey | undefined, text: string): void {
    const value = text.trim();
    if (!key || !value) return;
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
