import { createReadStream } from 'node:fs';
import { buffer } from 'node:stream/consumers';
import { IllegalArgumentException } from '@sampled/core';
import { keyOfField, MAX_PICTURE_BYTES, type Picture, pictureTypeOf, TEXT_KEYS } from '@sampled/toolkit';
import type { Arguments } from './arguments.js';
import { type Option, UsageError } from './command.js';

/** Tags under the keys of `write`'s properties, which leaves an empty text out. */
export type Tags = Record<string, unknown>;

export const tagOptions: Record<string, Option> = {
  tag: { value: 'KEY=VALUE', help: `set a tag, or remove it with KEY=: ${TEXT_KEYS.join(', ')}` },
  cover: { value: 'FILE', help: 'a JPEG, PNG, GIF, WebP or BMP picture, as the front cover' },
  'no-tags': { help: "don't copy the input's tags and picture" },
};

function parseTag(text: string): [key: string, value: string | null] {
  const [, name, value] = /^([^=]*)=(.*)$/s.exec(text) ?? [];
  if (name === undefined) throw new UsageError(`--tag takes KEY=VALUE, not "${text}"`);
  if (name.toLowerCase() === 'picture') {
    if (value === '') return ['picture', null];
    throw new UsageError('a picture is set with --cover FILE');
  }
  const key = keyOfField(name);
  if (!key) throw new UsageError(`there is no tag "${name}": choose from ${TEXT_KEYS.join(', ')}`);
  return [key, value || null];
}

async function readCover(path: string): Promise<Picture> {
  const refuse = (problem: string): never => {
    throw new IllegalArgumentException(`--cover ${path}: ${problem}`);
  };
  // One byte past the limit is enough to refuse a file, however large it is.
  const bytes = await buffer(createReadStream(path, { end: MAX_PICTURE_BYTES })).catch((error: Error) =>
    refuse(error.message),
  );
  const mimeType = pictureTypeOf(bytes) ?? refuse('it is no JPEG, PNG, GIF, WebP or BMP picture');
  if (bytes.length > MAX_PICTURE_BYTES) refuse(`it is larger than the limit of ${MAX_PICTURE_BYTES} bytes`);
  return { mimeType, bytes };
}

/** The tags that the options set. One that they remove is null. */
export async function parseTags(args: Arguments): Promise<Tags> {
  const cover = args.text('cover');
  const texts = Object.fromEntries(args.texts('tag').map(parseTag));
  return cover === undefined ? texts : { ...texts, picture: await readCover(cover) };
}
