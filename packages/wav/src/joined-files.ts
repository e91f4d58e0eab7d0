// WAV files that were joined end to end, as by `cat`.

import {
  type AudioFileInput,
  type AudioFormat,
  type AudioInputStream,
  BlockAudioInputStream,
  breathe,
  type Codecs,
  type Conversions,
  isSampleFormat,
  type Steps,
  UnsupportedAudioFileException,
} from '@sampled/core';
import { APE_HEADER_BYTES, tagLength } from '@sampled/toolkit';
import { type Layout, readLayout } from './read-layout.js';
import { openAudio } from './stored-audio.js';

const SMALLEST_FILE_BYTES = 44;
const BLOCK_BYTES = 65_536;

/** One of the files, in the format of the first. */
export interface Part {
  readonly firstFrame: number;
  readonly frameCount: number;
  open(): Steps<AudioInputStream>;
}

/**
 * All the parts, or null if no file follows the first. They end before one that can't be converted, or has no sure length.
 * The input is left anywhere.
 */
export function* findParts(
  input: AudioFileInput,
  first: Layout,
  codecs: Codecs,
  conversions: Conversions,
): Steps<Part[] | null> {
  const { format } = first;
  const mayBeJoined = input.isWholeFile && input.isSeekable() && isSampleFormat(format);
  const second = mayBeJoined ? yield* nextLayout(input, first, codecs) : null;
  if (!second) return null;

  const parts: Part[] = [];
  let layout: Layout | null = first;
  for (let firstFrame = 0; layout && conversions.isConversionSupported(format, layout.format);) {
    const own: Layout = layout;
    function* open(): Steps<AudioInputStream> {
      yield* input.seek(own.dataStart);
      return conversions.getAudioInputStream(format, openAudio(input, own));
    }
    const frameCount = (yield* open()).getFrameLength();
    if (frameCount < 0) break;
    parts.push({ firstFrame, frameCount, open });
    firstFrame += frameCount;
    yield* breathe();
    layout = own === first ? second : yield* nextLayout(input, own, codecs);
  }
  return parts.length > 1 ? parts : null;
}

/** The file that starts where this one says it ends, or else right behind its audio. */
function* nextLayout(input: AudioFileInput, layout: Layout, codecs: Codecs): Steps<Layout | null> {
  const audioEnd = layout.dataStart + layout.dataBytes;
  if (layout.statedFileBytes === input.getLength()) return null;
  for (const end of new Set([Math.max(layout.statedFileBytes, audioEnd), audioEnd])) {
    // Programs differ in whether they write the pad byte, and in whether they count it.
    for (const start of [end, end + 1]) {
      if (start + SMALLEST_FILE_BYTES > input.getLength()) continue;
      yield* input.seek(start);
      yield* input.seek(start + tagLength(yield* input.peek(APE_HEADER_BYTES)));
      try {
        const next = yield* readLayout(input, codecs, false);
        if (next) return next;
      } catch (error) {
        if (!(error instanceof UnsupportedAudioFileException)) throw error;
      }
    }
  }
  return null;
}

export function frameLengthOf(parts: readonly Part[]): number {
  const { firstFrame, frameCount } = parts.at(-1)!;
  return firstFrame + frameCount;
}

/** The parts, one after another. They share the input, so only one is open at a time. */
export class JoinedStream extends BlockAudioInputStream {
  readonly #parts: readonly Part[];
  readonly #block: Int8Array;
  #next = { frame: 0, partIndex: 0 };
  #marked = { ...this.#next };
  /** The part that stands at the next frame, if any does. */
  #open: AudioInputStream | null = null;

  constructor(input: AudioFileInput, format: AudioFormat, parts: readonly Part[]) {
    super(format, frameLengthOf(parts), [input]);
    this.#parts = parts;
    this.#block = new Int8Array(Math.ceil(BLOCK_BYTES / this.frameSize) * this.frameSize);
  }

  override markSupported(): boolean {
    return true;
  }

  protected override *nextBlock(): Steps<Int8Array | null> {
    const next = this.#next;
    while (this.#parts[next.partIndex + 1]?.firstFrame <= next.frame) {
      next.partIndex++;
      this.#open = null;
    }
    if (!this.#open) {
      const part = this.#parts[next.partIndex];
      const stream = yield* part.open();
      yield* stream.skipOver((next.frame - part.firstFrame) * this.frameSize);
      this.#open = stream;
    }
    const byteCount = yield* this.#open.readInto(this.#block, 0, this.#block.length);
    if (byteCount < 0) return null;
    next.frame += byteCount / this.frameSize;
    return this.#block.subarray(0, byteCount);
  }

  protected override *skipFrames(frameCount: number): Steps<number> {
    this.#next.frame += frameCount;
    this.#open = null;
    return frameCount;
  }

  protected override saveState(): void {
    this.#marked = { ...this.#next };
  }

  protected override restoreState(): void {
    this.#next = { ...this.#marked };
    this.#open = null;
  }
}
