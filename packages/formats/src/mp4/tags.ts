// Tags in the four ways that the family has them: iTunes' list, QuickTime's keys, its older texts, and those of 3GPP.

import type { AudioFileInput, Steps } from '@sampled/core';
import {
  ByteCursor,
  codeAt,
  type Gapless,
  genreOfNumber,
  keyOfField,
  MAX_PICTURE_FIELD_BYTES,
  MAX_TEXT_BYTES,
  parseITunesGapless,
  TagCollector,
  type Tags,
  type TextKey,
} from '@sampled/toolkit';
import { type Box, boxesIn, forEachBox, readBody } from './boxes.js';

const ITUNES_KEYS = /* @__PURE__ */ new Map<string, TextKey>([
  ['©nam', 'title'],
  ['©ART', 'author'],
  ['©aut', 'author'],
  ['©alb', 'album'],
  ['©day', 'date'],
  ['©cpy', 'copyright'],
  ['cprt', 'copyright'],
  ['©cmt', 'comment'],
  ['©gen', 'genre'],
]);
const THREE_GPP_KEYS = /* @__PURE__ */ new Map<string, TextKey>([
  ['titl', 'title'],
  ['perf', 'author'],
  ['auth', 'author'],
  ['albm', 'album'],
  ['cprt', 'copyright'],
  ['dscp', 'comment'],
  ['gnre', 'genre'],
]);

const UTF16_DATA = 2;
/** A value starts with its type and its locale. */
const DATA_OFFSET = 8;
/** Language codes below this are those of the classic Mac OS, whose text is not Unicode. */
const FIRST_ISO_LANGUAGE = 0x400;

const decode = (bytes: Uint8Array, encoding = 'utf-8'): string =>
  new TextDecoder(encoding).decode(bytes).split('\0')[0];

/** Gathers the tags of a movie. A damaged one is left out. */
export class MovieTags {
  /** iTunes' figures, in ticks of the audio track. */
  gapless: Gapless | null = null;
  readonly #collector = new TagCollector();
  readonly #wantsTags: boolean;

  /** @param wantsTags - false reads only what decoding needs. */
  constructor(wantsTags: boolean) {
    this.#wantsTags = wantsTags;
  }

  get tags(): Tags {
    return this.#collector.tags;
  }

  /** Reads a `udta` or `meta` box. */
  *read(input: AudioFileInput, box: Box): Steps<void> {
    if (box.type === 'meta') return yield* this.#readMeta(input, box);
    yield* forEachBox(input, box, (child) => this.#readUserData(input, child));
  }

  *#readUserData(input: AudioFileInput, box: Box): Steps<void> {
    if (box.type === 'meta') return yield* this.#readMeta(input, box);
    const isQuickTime = box.type.startsWith('©');
    const key = (isQuickTime ? ITUNES_KEYS : THREE_GPP_KEYS).get(box.type);
    if (!key || !this.#wantsTags || box.end - box.start > MAX_TEXT_BYTES) return;
    const body = yield* readBody(input, box);
    if (codeAt(body, 4) === 'data') return this.#addItem(box.type, key, body);
    if (isQuickTime && body.length >= 4) {
      const fields = new ByteCursor(body, 'QuickTime text');
      const [byteCount, language] = [fields.uint16(), fields.uint16()];
      const text = fields.bytes(Math.min(byteCount, fields.remaining));
      this.#collector.add(key, decode(text, language < FIRST_ISO_LANGUAGE ? 'macintosh' : 'utf-8'));
    } else {
      const text = body.subarray(6); // behind the version, the flags and the language
      this.#collector.add(key, decode(text, codeAt(text, 0, 2) === '\xfe\xff' ? 'utf-16be' : 'utf-8'));
    }
  }

  *#readMeta(input: AudioFileInput, meta: Box): Steps<void> {
    yield* input.seek(meta.start);
    // MP4 has a version and flags in front of the children, and QuickTime hasn't.
    const start = meta.start + (codeAt(yield* input.peek(4), 0) === '\0\0\0\0' ? 4 : 0);
    const keys: (TextKey | undefined)[] = [];
    yield* forEachBox(input, { start, end: meta.end }, (box) => this.#readMetaPart(input, box, keys));
  }

  /** @param keys - the tags that items may name by number. */
  *#readMetaPart(input: AudioFileInput, box: Box, keys: (TextKey | undefined)[]): Steps<void> {
    if (box.type === 'ilst') yield* forEachBox(input, box, (item) => this.#readItem(input, item, keys));
    if (box.type !== 'keys' || !this.#wantsTags || box.end - box.start > MAX_TEXT_BYTES) return;
    for (const { body } of boxesIn((yield* readBody(input, box)).subarray(8))) {
      const name = decode(body).replace('com.apple.quicktime.', '');
      keys.push(name === 'creationdate' ? 'date' : keyOfField(name));
    }
  }

  *#readItem(input: AudioFileInput, item: Box, keys: (TextKey | undefined)[]): Steps<void> {
    const { type } = item;
    const limit = type === 'covr' ? MAX_PICTURE_FIELD_BYTES : MAX_TEXT_BYTES;
    if (item.end - item.start > limit || !(this.#wantsTags || type === '----')) return;
    const number = [...type].reduce((sum, letter) => sum * 256 + letter.charCodeAt(0), 0);
    this.#addItem(type, ITUNES_KEYS.get(type) ?? keys[number - 1], yield* readBody(input, item));
  }

  #addItem(type: string, key: TextKey | undefined, children: Uint8Array): void {
    const collector = this.#collector;
    let name = '';
    for (const { type: childType, body } of boxesIn(children)) {
      if (childType === 'name') name = decode(body.subarray(4));
      if (childType !== 'data') continue;
      const value = body.subarray(DATA_OFFSET);
      const numberAt = (offset: number): number => (value[offset] << 8) | value[offset + 1];
      if (key) collector.append(key, decode(value, body[3] === UTF16_DATA ? 'utf-16be' : 'utf-8'));
      else if (name === 'iTunSMPB') this.gapless = parseITunesGapless(decode(value));
      else if (type === 'covr') collector.addPicture(value, '', true);
      else if (type === 'gnre') collector.add('genre', genreOfNumber(numberAt(0) - 1));
      else if (type === 'trkn' && numberAt(2)) collector.add('track', [2, 4].map(numberAt).filter(Boolean).join('/'));
    }
  }
}
