import { type AudioFileInput, breathe, type Steps } from '@sampled/core';
import {
  APE_HEADER_BYTES,
  type Gapless,
  hasSignature,
  isTagAt,
  parseITunesGapless,
  readId3v2Tags,
  tagLength,
} from '@sampled/toolkit';
import * as mpeg from '@sampled/toolkit/mpeg';
import { type FrameHeader, HEADER_BYTES, parseFrameHeader } from './frame-header.js';

/** How many frames in a row make it sure that a header is no accident: where a frame may well be, and amid junk. */
const RUN_WHERE_EXPECTED = 2;
const RUN_AMID_JUNK = 4;

export interface Frame {
  header: FrameHeader;
  /** Its blocks, which are valid until the input is used again. */
  bytes: Uint8Array;
  /** What a tag just before it says of the file that it starts. */
  gapless: Gapless | null;
  followsJunk: boolean;
}

/** Finds the frames of a stream, stepping over tags and junk. What it finds depends on the bytes alone. */
export class FrameScanner {
  readonly #input: AudioFileInput;
  /** That of the last frame, whose like needs no proof where it follows at once. */
  #kind: number | null;
  #isInJunk = false;
  #gapless: Gapless | null = null;
  #tagEnd = 0;

  /** @param kind - that of the frame at the input's position, if one is known to be there. */
  constructor(input: AudioFileInput, kind: number | null = null) {
    this.#input = input;
    this.#kind = kind;
  }

  /**
   * The next whole frame, or null at the end. It stays the next until `consume`.
   * @param maxJunkBytes - gives up after this much junk. With it, a run of MP3 frames also ends the search.
   */
  *peek(maxJunkBytes = Infinity): Steps<Frame | null> {
    const input = this.#input;
    for (let junkBytes = 0; junkBytes <= maxJunkBytes;) {
      yield* breathe();
      if (input.getPosition() < this.#tagEnd) yield* input.seek(this.#tagEnd);
      const start = yield* input.peek(HEADER_BYTES);
      if (start.length < HEADER_BYTES) return null;
      const header = parseFrameHeader(start);
      if (header && (yield* this.#isFrame(header))) {
        const bytes = yield* input.peek(header.byteCount);
        if (bytes.length < header.byteCount) return null;
        return {
          header,
          bytes: bytes.subarray(header.blockOffset),
          gapless: this.#gapless,
          followsJunk: this.#isInJunk,
        };
      }
      if (!this.#isInJunk && (yield* this.#skipTag())) continue;
      if (maxJunkBytes < Infinity && (yield* isAtMp3(input))) return null;
      this.#isInJunk = true;
      const next = input.buffered().indexOf(0xff, 1);
      const skipped = next < 0 ? input.buffered().length : next;
      input.consume(skipped);
      junkBytes += skipped;
    }
    return null;
  }

  /** Moves past the frame that `peek` gave. */
  consume({ header }: Frame): void {
    this.#input.consume(header.byteCount);
    this.#kind = header.kind;
    this.#isInJunk = false;
    this.#gapless = null;
  }

  *#isFrame({ kind }: FrameHeader): Steps<boolean> {
    const isFamiliar = kind === this.#kind;
    if (isFamiliar && !this.#isInJunk) return true;
    const runLength = isFamiliar || !this.#isInJunk ? RUN_WHERE_EXPECTED : RUN_AMID_JUNK;
    for (let count = 0, offset = 0; count < runLength; count++) {
      const bytes = yield* this.#input.peek(offset + HEADER_BYTES + 1);
      const header = parseFrameHeader(bytes, offset);
      if (header?.kind !== kind) return count >= runLength / 2 && (bytes.length === offset || isTagAt(bytes, offset));
      offset += header.byteCount;
    }
    return true;
  }

  *#skipTag(): Steps<boolean> {
    const input = this.#input;
    const position = input.getPosition();
    const start = yield* input.peek(APE_HEADER_BYTES);
    if (hasSignature(start, 'ID3')) {
      const onField = (name: string, text: string): void => {
        if (name === 'iTunSMPB') this.#gapless = parseITunesGapless(text);
      };
      yield* readId3v2Tags(input, { wantsPicture: false, onField });
    } else {
      this.#tagEnd = position + tagLength(start);
    }
    return Math.max(input.getPosition(), this.#tagEnd) > position;
  }
}

/** Without this, each MP3 file would be searched for AAC first, and a live one would start late. */
function* isAtMp3(input: AudioFileInput): Steps<boolean> {
  for (let count = 0, offset = 0; count < RUN_AMID_JUNK; count++) {
    const header = mpeg.parseFrameHeader(yield* input.peek(offset + mpeg.HEADER_BYTES), offset);
    if (!header?.bitrate) return false;
    offset += mpeg.frameBytes(header, 0);
  }
  return true;
}
