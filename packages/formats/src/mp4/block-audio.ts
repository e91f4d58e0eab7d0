// A track of PCM, G.711 or ADPCM. Its stream gives the blocks alone, as that of a WAV file does.

import {
  type AudioFileInput,
  type AudioFormat,
  BlockAudioInputStream,
  isSampleFormat,
  PacketStream,
  type Steps,
} from '@sampled/core';
import { ReorderedStream } from '../reordered-stream.js';
import type { TrackAudio } from './audio.js';
import type { BlockCodec } from './block-codecs.js';
import { SampleCursor } from './sample-cursor.js';
import type { Track } from './track.js';
import { findTrim, statedFrames } from './trim.js';

const MAX_READ_BYTES = 64 * 1024;

/** @param canReadThrough - whether all the file's fragments may be looked at. */
export function* openBlockAudio(
  input: AudioFileInput,
  track: Track,
  { format, block, channelOrder }: BlockCodec,
  canReadThrough: boolean,
): Steps<TrackAudio> {
  const newCursor = (): SampleCursor => new SampleCursor(input, track, block);
  const cursor = newCursor();
  const isCounted = canReadThrough || !track.movie.defaults;
  while (isCounted && (yield* cursor.enter())) cursor.advance(cursor.left);

  const trim = findTrim(track, format.getSampleRate());
  const storedFrames = (cursor.byteCount / block.byteCount) * block.frameCount;
  const audibleFrames = Math.max(0, Math.min(isCounted ? storedFrames - trim.delayFrames : Infinity, trim.maxFrames));
  // ADPCM is trimmed once it is decoded.
  const isPcm = isSampleFormat(format);
  const start = isPcm ? trim.delayFrames : 0;
  const end = audibleFrames > 0 ? Math.ceil((trim.delayFrames + audibleFrames) / block.frameCount) : start;
  const frameLength = isCounted ? end - start : -1;
  return {
    format,
    frameLength,
    audibleFrames: isCounted ? audibleFrames : -1,
    isCut: cursor.isCut,
    statedFrames: statedFrames(track, format.getSampleRate(), trim),
    *open() {
      yield* input.seek(track.movie.origin);
      const stored = new StoredBlocks(input, format, frameLength, newCursor, start, end);
      const blocks = channelOrder ? new ReorderedStream(stored, format, frameLength, channelOrder) : stored;
      if (isPcm) return blocks;
      const delayFrames = audibleFrames > 0 ? trim.delayFrames : 0;
      const paddingFrames = isCounted ? end * block.frameCount - delayFrames - audibleFrames : 0;
      return new PacketStream(blocks, { format, setup: [], delayFrames, paddingFrames }, frameLength);
    },
  };
}

/** The blocks of a track from `start` up to `end`, gathered from between those of other tracks. */
class StoredBlocks extends BlockAudioInputStream {
  readonly #isSeekable: boolean;
  readonly #newCursor: () => SampleCursor;
  readonly #end: number;
  #cursor: SampleCursor;
  /** The block at which the cursor stands. It catches up with `#next` when that is read. */
  #reached = 0;
  #next: number;
  #marked: number;

  constructor(
    input: AudioFileInput,
    format: AudioFormat,
    frameLength: number,
    newCursor: () => SampleCursor,
    start: number,
    end: number,
  ) {
    super(format, frameLength, [input]);
    this.#isSeekable = input.isSeekable();
    this.#newCursor = newCursor;
    this.#end = end;
    this.#cursor = newCursor();
    this.#next = this.#marked = start;
  }

  override markSupported(): boolean {
    return this.#isSeekable;
  }

  protected override saveState(): void {
    this.#marked = this.#next;
  }

  protected override restoreState(): void {
    if (!this.#isSeekable) super.restoreState();
    this.#cursor = this.#newCursor();
    this.#reached = 0;
    this.#next = this.#marked;
  }

  protected override *skipFrames(frameCount: number): Steps<number> {
    if (!this.#isSeekable || this.frameLength < 0) return 0;
    this.#next += frameCount;
    return frameCount;
  }

  protected override *nextBlock(wantedFrames: number): Steps<Uint8Array | null> {
    const cursor = this.#cursor;
    if (this.#next >= this.#end) return null;
    while (this.#reached < this.#next && (yield* cursor.enter()))
      this.#advance(Math.min(cursor.left, this.#next - this.#reached));
    const most = Math.min(wantedFrames, Math.ceil(MAX_READ_BYTES / this.frameSize), this.#end - this.#next);
    const bytes = yield* cursor.peek(most);
    if (!bytes) return null;
    this.#advance(bytes.length / this.frameSize);
    this.#next = this.#reached;
    return bytes;
  }

  #advance(blockCount: number): void {
    this.#cursor.advance(blockCount);
    this.#reached += blockCount;
  }
}
