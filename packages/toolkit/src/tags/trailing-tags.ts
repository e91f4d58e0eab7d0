// The tags that taggers append to a stream of frames: APE, then Lyrics3, then ID3v1.

import type { AudioFileInput, Steps } from '@sampled/core';
import { codeAt, hasSignature } from '../bytes/signature.js';
import { APE_HEADER_BYTES, APE_SIGNATURE, parseApeHeader, readApeItems } from './ape.js';
import { ID3V1_BYTES, ID3V1_SIGNATURE, parseId3v1 } from './id3v1.js';
import type { Tags } from './tags.js';

const LYRICS_SIGNATURE = 'LYRICSBEGIN';
/** Lyrics3 version 2 ends with six digits of size, and "LYRICS200". */
const LYRICS_FOOTER_BYTES = 15;

/** Whether a tag of any kind begins at `offset`. */
export function isTagAt(bytes: Uint8Array, offset = 0): boolean {
  return [ID3V1_SIGNATURE, 'ID3', APE_SIGNATURE, LYRICS_SIGNATURE].some((signature) =>
    hasSignature(bytes, signature, offset),
  );
}

/** The length of the ID3v1 tag, APE tag or lone APE footer that the bytes begin with, or 0. It needs APE_HEADER_BYTES. */
export function tagLength(bytes: Uint8Array): number {
  if (hasSignature(bytes, ID3V1_SIGNATURE)) return ID3V1_BYTES;
  const ape = parseApeHeader(bytes);
  if (!ape) return 0;
  return APE_HEADER_BYTES + (ape.isHeader ? ape.byteCount : 0);
}

/**
 * Finds where the tags at the end of an input of known length begin, which is after `audioStart`, and reads them. APE's
 * win over ID3v1's, which are cut to 30 bytes. The input is left anywhere.
 * @param wantsTags - false only finds the end of the audio.
 */
export function* readTrailingTags(
  input: AudioFileInput,
  audioStart: number,
  wantsTags = true,
): Steps<{ audioEnd: number; tags: Tags }> {
  let audioEnd = input.getLength();
  function* peekLast(byteCount: number): Steps<Uint8Array> {
    if (audioEnd - byteCount < audioStart) return new Uint8Array(0);
    yield* input.seek(audioEnd - byteCount);
    return yield* input.peek(byteCount);
  }

  const tags: Tags = {};
  const id3v1 = yield* peekLast(ID3V1_BYTES);
  // An APE header that happens to lie here has "TAG" in its signature.
  if (id3v1.length === ID3V1_BYTES && hasSignature(id3v1, ID3V1_SIGNATURE) && !hasSignature(id3v1, 'TAGEX\xd0\x07')) {
    audioEnd -= ID3V1_BYTES;
    if (wantsTags) Object.assign(tags, parseId3v1(id3v1));
  }

  const lyricsSize = /^(\d{6})LYRICS200$/.exec(codeAt(yield* peekLast(LYRICS_FOOTER_BYTES), 0, LYRICS_FOOTER_BYTES));
  if (lyricsSize) {
    const lyricsBytes = Number(lyricsSize[1]) + LYRICS_FOOTER_BYTES;
    if (hasSignature(yield* peekLast(lyricsBytes), LYRICS_SIGNATURE)) audioEnd -= lyricsBytes;
  }

  const footer = parseApeHeader(yield* peekLast(APE_HEADER_BYTES));
  if (!footer || footer.byteCount < APE_HEADER_BYTES) return { audioEnd, tags };
  const itemsStart = audioEnd - footer.byteCount;
  const tagStart = itemsStart - (footer.hasHeader ? APE_HEADER_BYTES : 0);
  if (tagStart < audioStart) return { audioEnd, tags };
  if (wantsTags) {
    yield* input.seek(itemsStart);
    Object.assign(tags, yield* readApeItems(input, audioEnd - APE_HEADER_BYTES));
  }
  return { audioEnd: tagStart, tags };
}
