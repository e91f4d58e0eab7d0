import { type AudioFileInput, breathe, type Steps } from '@sampled/core';
import { crc16, hasSignature } from '@sampled/toolkit';
import {
  type AudioShape,
  type Flaw,
  type Frame,
  type FrameParser,
  hasSyncCode,
  isSameShape,
  MAX_FRAME_HEADER_BYTES,
  parseFrameHeader,
} from '@sampled/toolkit/flac';
import { MAX_JUNK_BYTES } from '../leading-junk.js';
import { MARKER } from './block-types.js';

const SCAN_BYTES = 4096;

/** Chance yields one false header in megabytes. So many in one search mean that the bytes are not audio. */
export const MAX_FALSE_HEADERS = 32;

/** Chance yields one false end in 64 KB. After so many in one frame, the bytes double between tries on any source. */
const MAX_FALSE_ENDS = 32;

/** An intact frame and where it starts in the input. */
export interface PlacedFrame extends Frame {
  position: number;
}

/** Whether a frame header of that stream stands at the offset. */
export function hasFrameHeader(bytes: Uint8Array, offset: number, shape: AudioShape): boolean {
  if (!hasSyncCode(bytes, offset)) return false;
  const header = parseFrameHeader(bytes.subarray(offset), shape);
  return header.kind === 'header' && isSameShape(header, shape);
}

/** Takes frames from an input. A frame doesn't state its size: only decoding it shows where it ends. */
export class FrameSource {
  readonly input: AudioFileInput;
  readonly parser: FrameParser;
  #lastFrameBytes = SCAN_BYTES;

  constructor(input: AudioFileInput, parser: FrameParser) {
    this.input = input;
    this.parser = parser;
  }

  /** Parses the frame at the position without consuming it. It is incomplete only where the input ends. */
  *peekFrame(): Steps<Frame | Flaw> {
    const { input } = this;
    const isLive = input.getLength() < 0;
    if (!isLive) yield* input.peek(this.#lastFrameBytes + (this.#lastFrameBytes >> 2));
    for (let tries = 0; ; tries++) {
      const byteCount = input.buffered().length;
      const result = this.parser.parse(input.buffered());
      if (result.kind === 'frame') this.#lastFrameBytes = result.byteCount;
      if (result.kind !== 'incomplete') return result;
      if (isLive && tries < MAX_FALSE_ENDS) yield* this.#awaitPossibleEnd();
      else yield* input.peek(2 * byteCount + SCAN_BYTES);
      if (input.buffered().length === byteCount) return result;
    }
  }

  /**
   * Consumes up to the marker or first frame of a stream, and tells whether there is one within the limit for junk. It waits
   * for no more bytes than it needs.
   */
  *skipJunk(): Steps<boolean> {
    for (let offset = 0; offset <= MAX_JUNK_BYTES;) {
      const isAtEnd =
        (yield* this.input.peek(offset + MAX_FRAME_HEADER_BYTES)).length < offset + MAX_FRAME_HEADER_BYTES;
      const bytes = this.input.buffered();
      const lastOffset = Math.min(MAX_JUNK_BYTES, bytes.length - (isAtEnd ? 1 : MAX_FRAME_HEADER_BYTES));
      for (; offset <= lastOffset; offset++) {
        if (!hasSignature(bytes, MARKER, offset) && !hasFrameHeader(bytes, offset, this.parser.shape)) continue;
        // A frame with another number than 0 shows that the junk was a damaged frame.
        const header = parseFrameHeader(bytes.subarray(offset), this.parser.shape);
        if (header.kind === 'header' && header.codedNumber > 0) return false;
        this.input.consume(offset);
        return true;
      }
      if (isAtEnd) break;
    }
    return false;
  }

  /**
   * A live source must not be asked for bytes beyond the frame, and decoding anew for each small chunk would take
   * quadratic time. So this waits until the running checksum reaches 0, as it does at a frame's end, or the bytes double.
   */
  *#awaitPossibleEnd(): Steps<void> {
    const { input } = this;
    let checked = input.buffered().length;
    let crc = crc16(input.buffered(), 0, checked);
    const enough = 2 * checked;
    while ((yield* input.peek(checked + 1)).length > checked) {
      const bytes = input.buffered();
      if (bytes.length >= enough) return;
      for (; checked < bytes.length; checked++) {
        const before = crc;
        crc = crc16(bytes, checked, checked + 1, crc);
        if (crc === 0 && before !== 0) return;
      }
    }
  }

  /** The first intact frame that starts from `position` up to `limit`. It moves the input, which must be seekable. */
  *findFrame(position: number, limit: number): Steps<PlacedFrame | null> {
    const { input } = this;
    for (let falseHeaders = 0; position < limit && falseHeaders < MAX_FALSE_HEADERS;) {
      yield* breathe();
      yield* input.seek(position);
      const bytes = yield* input.peek(SCAN_BYTES + MAX_FRAME_HEADER_BYTES);
      const scanCount = Math.min(SCAN_BYTES, bytes.length, limit - position);
      if (scanCount === 0) break;
      let offset = 0;
      while (offset < scanCount && !hasFrameHeader(bytes, offset, this.parser.shape)) offset++;
      position += offset;
      if (offset === scanCount) continue;

      input.consume(offset);
      const frame = yield* this.peekFrame();
      if (frame.kind === 'frame') return { ...frame, position };
      position++;
      falseHeaders++;
    }
    return null;
  }

  /** After an incomplete frame: whether an intact one lies in the rest, which shows damage and not a cut. */
  hasLaterFrame(): boolean {
    const bytes = this.input.buffered();
    for (let offset = 1, tries = 0; offset < bytes.length && tries < MAX_FALSE_HEADERS; offset++) {
      if (!hasFrameHeader(bytes, offset, this.parser.shape)) continue;
      if (this.parser.parse(bytes.subarray(offset)).kind === 'frame') return true;
      tries++;
    }
    return false;
  }
}
