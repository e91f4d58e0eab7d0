// ID3v2 tags in the model of tags. Their frames are parsed by core, which offers that to plug-ins too.

import { type AudioFileInput, readId3v2, type Steps } from '@sampled/core';
import { ByteBuilder } from '../bytes/byte-builder.js';
import {
  FRONT_COVER,
  MAX_PICTURE_FIELD_BYTES,
  TagCollector,
  type Tags,
  TEXT_KEYS,
  type TextKey,
  textsOf,
} from './tags.js';

const VERSION_2_4 = '\x04\x00';
const UTF8_ENCODING = 3;
const UNKNOWN_LANGUAGE = 'XXX';
const FRAME_IDS: Record<TextKey, string> = {
  title: 'TIT2',
  author: 'TPE1',
  album: 'TALB',
  date: 'TDRC',
  copyright: 'TCOP',
  comment: 'COMM',
  genre: 'TCON',
  track: 'TRCK',
};

/** What `readId3v2Tags` looks at. */
export interface Id3v2Request {
  /** The end of the chunk that holds the tags, if one does. */
  end?: number;
  /** False steps over pictures without reading them. */
  wantsPicture?: boolean;
  /** Gets each comment and user-defined text with its description, such as iTunes' "iTunSMPB". */
  onField?(description: string, text: string): void;
}

/** Steps over any ID3v2 tags at the input's position, and gives what they say. */
export function* readId3v2Tags(
  input: AudioFileInput,
  { end = Infinity, wantsPicture = true, onField }: Id3v2Request = {},
): Steps<Tags> {
  const collector = new TagCollector();
  const texts = yield* readId3v2(input, end, {
    onField,
    maxPictureBytes: wantsPicture ? MAX_PICTURE_FIELD_BYTES : 0,
    onPicture: (bytes, mimeType, type) => collector.addPicture(bytes, mimeType, type === FRONT_COVER),
  });
  for (const key of TEXT_KEYS) collector.add(key, texts[key] ?? '');
  return collector.tags;
}

/**
 * Goes back for the ID3v2 tags from `start` to `end` that `skipId3v2` stepped over, and returns to the position. A
 * reader calls it once the file has proved to be its own, so that only one reader pays for a picture.
 */
export function* readTagsInFront(input: AudioFileInput, start: number, end: number): Steps<Tags> {
  if (start === end) return {};
  const position = input.getPosition();
  yield* input.seek(start);
  const tags = yield* readId3v2Tags(input, { end });
  yield* input.seek(position);
  return tags;
}

/** An ID3v2.4 tag in UTF-8, or no bytes if there are no tags. */
export function buildId3v2(tags: Tags): Uint8Array {
  const frames = new ByteBuilder();
  const addFrame = (id: string, fields: string, content: Uint8Array): void => {
    const noFlags = 0;
    frames
      .code(id)
      .uint32(synchsafe(1 + fields.length + content.length))
      .uint16(noFlags);
    frames.uint8(UTF8_ENCODING).code(fields).bytes(content);
  };
  const noDescription = '\0';
  for (const [key, text] of textsOf(tags)) {
    addFrame(FRAME_IDS[key], key === 'comment' ? UNKNOWN_LANGUAGE + noDescription : '', new TextEncoder().encode(text));
  }
  if (tags.picture) {
    const { mimeType, bytes } = tags.picture;
    addFrame('APIC', `${mimeType}\0${String.fromCharCode(FRONT_COVER)}${noDescription}`, bytes);
  }
  if (frames.length === 0) return new Uint8Array(0);
  return new ByteBuilder()
    .code('ID3')
    .code(VERSION_2_4)
    .uint8(0)
    .uint32(synchsafe(frames.length))
    .bytes(frames.build())
    .build();
}

/** A size with seven bits in each byte, so that it never looks like the start of an MPEG frame. */
function synchsafe(size: number): number {
  return (size & 0x7f) | ((size << 1) & 0x7f00) | ((size << 2) & 0x7f0000) | ((size << 3) & 0x7f000000);
}
