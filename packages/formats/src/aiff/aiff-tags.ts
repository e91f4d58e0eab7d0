// AIFF has chunks of its own for four tags. Today's programs add an ID3v2 tag in a chunk, which can hold them all.

import type { AudioFileInput, Steps } from '@sampled/core';
import { MAX_TEXT_BYTES, readId3v2Tags, TagCollector, type Tags, textBeforeNul, type TextKey } from '@sampled/toolkit';

export const TEXT_CHUNKS = new Map<string, TextKey>([
  ['NAME', 'title'],
  ['AUTH', 'author'],
  ['(c) ', 'copyright'],
  ['ANNO', 'comment'],
]);

/** Gathers the tags from a file's chunks. */
export class AiffTagReader {
  readonly #texts = new TagCollector();
  #id3Tags: Tags | undefined;

  /** The tags so far. ID3 wins, since it alone states its character set. */
  get tags(): Tags {
    return { ...this.#texts.tags, ...this.#id3Tags };
  }

  /** Reads the body of the chunk at the position, if it holds tags. */
  *read(input: AudioFileInput, id: string, chunkBytes: number): Steps<void> {
    const key = TEXT_CHUNKS.get(id);
    if (key) {
      this.#texts.add(key, textBeforeNul(yield* input.peek(Math.min(chunkBytes, MAX_TEXT_BYTES))));
    } else if (id.toUpperCase() === 'ID3 ') {
      this.#id3Tags ??= yield* readId3v2Tags(input, { end: input.getPosition() + chunkBytes });
    }
  }
}
