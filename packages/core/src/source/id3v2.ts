// What the frames of an ID3v2 tag mean.

import { decodeText, decodeUtf16 } from '../lang/text.js';
import { breathe, type Steps } from '../steps/steps.js';
import type { AudioFileInput } from './audio-file-input.js';
import { type FrameHandler, FrameWalker, peekTagHeader } from './id3v2-frames.js';

/** A mebibyte of text, and the fields before it. */
const MAX_TEXT_FRAME_BYTES = 1_048_576 + 16;
const MAX_VALUES = 100;
const LANGUAGE_BYTES = 3;
const ENCODING = { utf16: 1, utf16BigEndian: 2 };

/** The ids with three letters are version 2.2's. `day` is DDMM, which belongs to a `date` that is only a year. */
const TEXT_FRAMES: Readonly<Record<string, string | undefined>> = {
  TIT2: 'title',
  TT2: 'title',
  TPE1: 'author',
  TP1: 'author',
  TALB: 'album',
  TAL: 'album',
  TDRC: 'date',
  TYER: 'date',
  TYE: 'date',
  TDAT: 'day',
  TDA: 'day',
  TCOP: 'copyright',
  TCR: 'copyright',
  TCON: 'genre',
  TCO: 'genre',
  TRCK: 'track',
  TRK: 'track',
};
const COMMENT_FRAMES = ['COMM', 'COM'];
const USER_TEXT_FRAMES = ['TXXX', 'TXX'];
const PICTURE_FRAMES = ['APIC', 'PIC'];

/** Callbacks through which {@link readId3v2} delivers more than the basic tags. */
export interface Id3v2Options {
  /** Receives each comment and each user-defined text, with its description, such as iTunes' `iTunSMPB`. */
  onField?(description: string, text: string): void;
  /**
   * Receives each picture, with the MIME type that the tag gives. Type 3 is the front cover. Copy the bytes if you keep
   * them.
   */
  onPicture?(bytes: Uint8Array, mimeType: string, type: number): void;
  /** A picture whose ID3 frame is larger than this is skipped. The default is 16 MiB. */
  maxPictureBytes?: number;
}

const isUtf16 = (encoding: number): boolean => encoding === ENCODING.utf16 || encoding === ENCODING.utf16BigEndian;

/** The text up to the first NUL, and the bytes behind that. */
function takeText(bytes: Uint8Array, encoding: number): [text: string, rest: Uint8Array] {
  const unitBytes = isUtf16(encoding) ? 2 : 1;
  let end = 0;
  while (end < bytes.length && (bytes[end] || bytes[end + unitBytes - 1])) end += unitBytes;
  const stored = bytes.subarray(0, end);
  const isBigEndian = encoding === ENCODING.utf16BigEndian || (stored[0] === 0xfe && stored[1] === 0xff);
  // Taggers mix up Latin-1 and UTF-8, so between those two the bytes decide.
  const text = isUtf16(encoding) ? decodeUtf16(stored, isBigEndian) : decodeText(stored);
  return [text.trim(), bytes.subarray(end + unitBytes)];
}

/** Turns frames into file properties. Of two frames for one property, the first counts. */
class PropertyReader implements FrameHandler {
  /** The version of the tag that is being read. */
  version = 0;
  readonly #texts: Record<string, string> = {};
  readonly #options: Id3v2Options;

  constructor(options: Id3v2Options) {
    this.#options = options;
  }

  maxBytes(id: string): number {
    const { onPicture, maxPictureBytes = 16 * 1024 * 1024 } = this.#options;
    if (PICTURE_FRAMES.includes(id)) return onPicture ? maxPictureBytes : 0;
    const isText = TEXT_FRAMES[id] || COMMENT_FRAMES.includes(id) || USER_TEXT_FRAMES.includes(id);
    return isText ? MAX_TEXT_FRAME_BYTES : 0;
  }

  onFrame(id: string, content: Uint8Array): void {
    const encoding = content[0];
    const fields = content.subarray(1);
    const key = TEXT_FRAMES[id];
    if (key) this.#set(key, this.#valuesOf(fields, encoding).join('; '));
    else if (COMMENT_FRAMES.includes(id)) this.#readField(fields.subarray(LANGUAGE_BYTES), encoding, true);
    else if (USER_TEXT_FRAMES.includes(id)) this.#readField(fields, encoding, false);
    else this.#readPicture(fields, encoding, id === 'PIC');
  }

  properties(): Record<string, string> {
    const { day = '', ...properties } = this.#texts;
    const dayAndMonth = /^(0[1-9]|[12]\d|3[01])(0[1-9]|1[0-2])$/.exec(day);
    if (dayAndMonth && /^\d{4}$/.test(properties.date)) properties.date += `-${dayAndMonth[2]}-${dayAndMonth[1]}`;
    return properties;
  }

  #set(key: string, text: string): void {
    if (text) this.#texts[key] ??= text;
  }

  /** Version 2.4 puts a NUL between values. In the earlier ones, what follows a NUL means nothing. */
  #valuesOf(fields: Uint8Array, encoding: number): string[] {
    const mostValues = this.version === 4 ? MAX_VALUES : 1;
    const values: string[] = [];
    let rest = fields;
    while (rest.length > 0 && values.length < mostValues) {
      const [value, after] = takeText(rest, encoding);
      values.push(value);
      rest = after;
    }
    return values.filter((value) => value !== '');
  }

  #readField(fields: Uint8Array, encoding: number, isComment: boolean): void {
    const [description, rest] = takeText(fields, encoding);
    const [text] = takeText(rest, encoding);
    // Programs keep their own data in comments with a description. ffmpeg writes the comment as a user-defined text.
    if ((isComment && description === '') || /^(ID3v1 )?comment$/i.test(description)) this.#set('comment', text);
    this.#options.onField?.(description, text);
  }

  /** Version 2.2 has three letters, such as "PNG", in place of a MIME type. */
  #readPicture(fields: Uint8Array, encoding: number, hasThreeLetters: boolean): void {
    const [mimeType, rest] = hasThreeLetters
      ? [decodeText(fields.subarray(0, 3)), fields.subarray(3)]
      : takeText(fields, 0);
    const type = rest[0];
    const [, bytes] = takeText(rest.subarray(1), encoding);
    if (bytes.length > 0) this.#options.onPicture?.(bytes, mimeType, type);
  }
}

/** Skips any ID3v2 tags at the input's position. */
export function* skipId3v2(input: AudioFileInput): Steps<void> {
  for (let tag = yield* peekTagHeader(input); tag; tag = yield* peekTagHeader(input)) {
    yield* input.seek(tag.end);
    yield* breathe();
  }
}

/**
 * Reads any ID3v2 tags at the input's position, and moves past them. Returns their `title`, `author`, `album`, `date`,
 * `copyright`, `comment`, `genre` and `track` as file properties. The genre is returned as it is stored, so it may be a
 * number in brackets.
 * @param end - the end offset of the chunk that holds the tags, if they are in a chunk. Bytes past it are never read as
 * part of a tag.
 */
export function readId3v2(input: AudioFileInput, end?: number): Steps<Record<string, string>>;
/** Reads the tags, and also passes pictures, comments and user-defined texts to the callbacks in `options`. */
export function readId3v2(input: AudioFileInput, end: number, options: Id3v2Options): Steps<Record<string, string>>;
export function* readId3v2(
  input: AudioFileInput,
  end = Infinity,
  options: Id3v2Options = {},
): Steps<Record<string, string>> {
  const reader = new PropertyReader(options);
  while (input.getPosition() < end) {
    const tag = yield* peekTagHeader(input);
    if (!tag) break;
    reader.version = tag.version;
    yield* new FrameWalker(input, { ...tag, framesEnd: Math.min(tag.framesEnd, end) }).walk(reader);
    yield* input.seek(Math.min(tag.end, end));
    yield* breathe();
  }
  return reader.properties();
}
