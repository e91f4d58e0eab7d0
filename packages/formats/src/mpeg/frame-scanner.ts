import { type AudioFileInput, breathe, type Steps } from '@sampled/core';
import { APE_HEADER_BYTES, type Gapless, hasSignature, tagLength } from '@sampled/toolkit';
import { type Frame, frameBytes, HEADER_BYTES, parseFrameHeader } from '@sampled/toolkit/mpeg';
import {
  AFTER_JUNK,
  AMID_UNKNOWN_DATA,
  continuesRun,
  findRunHere,
  type FrameRun,
  WHERE_EXPECTED,
} from './frame-run.js';
import { readITunesGapless } from './gapless.js';

/**
 * Finds the frames of a stream, stepping over tags and junk. What it finds depends on the bytes alone, not on how they
 * arrive, so a count of the frames holds for a later decoding.
 */
export class FrameScanner {
  /** From a tag since the last frame that was consumed. */
  iTunesGapless: Gapless | null = null;
  readonly #input: AudioFileInput;
  #run: FrameRun | null = null;
  #state: 'in run' | 'between runs' | 'in junk' = 'between runs';
  #followsBreak = false;
  #tagEnd = 0;

  constructor(input: AudioFileInput) {
    this.#input = input;
  }

  /**
   * The next whole frame, whose bytes are valid until the next call. It stays the next until `consume`.
   * @param giveUpAt the position at which to stop searching through junk
   * @returns null at the end, or on giving up
   */
  *peek(giveUpAt = Infinity): Steps<Frame | null> {
    const input = this.#input;
    for (;;) {
      yield* breathe();
      if (input.getPosition() < this.#tagEnd) yield* input.seek(this.#tagEnd);
      const start = yield* input.peek(HEADER_BYTES);
      if (start.length < HEADER_BYTES) return null;
      if (this.#run && this.#state === 'in run') {
        const header = parseFrameHeader(start, 0);
        if (header && continuesRun(header, this.#run)) {
          const length = frameBytes(header, this.#run.freeFormatBytes);
          const bytes = yield* input.peek(length);
          if (bytes.length < length) return null;
          return { header, bytes, followsBreak: this.#followsBreak };
        }
        this.#state = 'between runs';
        this.#followsBreak = true;
      }
      if (this.#state === 'between runs' && (yield* this.#skipTag())) continue;
      if (this.#state === 'in junk' && input.getPosition() >= giveUpAt) return null;
      yield* this.#tryToEnterRun();
    }
  }

  /** What `peek` would give, if that is the next of a run and has been read ahead. Earlier frames stay valid. */
  peekBuffered(): Frame | null {
    const bytes = this.#input.buffered();
    const header = this.#state === 'in run' ? parseFrameHeader(bytes, 0) : null;
    if (!header || !continuesRun(header, this.#run!)) return null;
    const length = frameBytes(header, this.#run!.freeFormatBytes);
    return length <= bytes.length ? { header, bytes: bytes.subarray(0, length), followsBreak: false } : null;
  }

  /** Moves past the frame that `peek` gave. */
  consume(frame: Frame): void {
    this.#input.consume(frame.bytes.length);
    this.#followsBreak = false;
    this.iTunesGapless = null;
  }

  *#skipTag(): Steps<boolean> {
    const input = this.#input;
    const position = input.getPosition();
    if (hasSignature(yield* input.peek(HEADER_BYTES), 'ID3')) this.iTunesGapless = yield* readITunesGapless(input);
    else this.#tagEnd = position + tagLength(yield* input.peek(APE_HEADER_BYTES));
    return Math.max(input.getPosition(), this.#tagEnd) > position;
  }

  /** Enters the run that begins here, or else moves on to the next byte that could begin a header. */
  *#tryToEnterRun(): Steps<void> {
    const input = this.#input;
    const header = parseFrameHeader(yield* input.peek(HEADER_BYTES), 0);
    if (header) {
      const isFamiliar = this.#run !== null && continuesRun(header, this.#run);
      const isFirst = this.#run === null && this.#state === 'between runs';
      const run = yield* findRunHere(input, isFirst ? WHERE_EXPECTED : isFamiliar ? AFTER_JUNK : AMID_UNKNOWN_DATA);
      if (run) {
        this.#run = run;
        this.#state = 'in run';
        return;
      }
    }
    const bytes = input.buffered();
    let next = 1;
    while (next + HEADER_BYTES <= bytes.length && !(bytes[next] === 0xff && parseFrameHeader(bytes, next))) next++;
    input.consume(next);
    this.#state = 'in junk';
  }
}
