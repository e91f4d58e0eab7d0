// Matroska's timestamps are rounded, mostly to milliseconds. Exact lengths and positions come from counting packets.

import { IOException, type Steps } from '@sampled/core';
import { findLastEarly, PACKET_START_BYTES } from '@sampled/toolkit';
import { atFirstRate } from '../joined-length.js';
import type { Block, BlockScanner, Place } from './block-scanner.js';
import type { AudioTrack } from './tracks.js';

const FRAMES_BETWEEN_POINTS = 16_384;

/** A block that decoding can start from. */
export interface SeekPoint extends Place {
  /** Where the output of a newly reset decoder starts. */
  readonly frame: number;
}

/** Counts a file's frames as far as it is asked to, without decoding them, and remembers where they lie. */
export class FrameIndex {
  readonly #scanner: BlockScanner;
  readonly #first: AudioTrack;
  /** Only the first of the files that were joined has any. */
  readonly #points: SeekPoint[] = [];
  #audio: AudioTrack;
  /** The frames of the files before this one, at the first one's rate. */
  #framesBefore = 0;
  #frame: number;
  /** The start of the last packet, since the length of a Vorbis packet depends on the one before. */
  #previous: Uint8Array[] = [];

  /** @param scanner - stands at the first cluster. */
  constructor(scanner: BlockScanner, first: AudioTrack) {
    this.#scanner = scanner;
    this.#audio = this.#first = first;
    this.#frame = -(first.track.delayFrames ?? 0);
  }

  /** The audible frames of the whole file, or -1 if a part of it can't be read. */
  *countAll(): Steps<number> {
    try {
      while (yield* this.#countBatch());
      return Number.isNaN(this.#total()) ? -1 : this.#total();
    } catch (error) {
      // Only an error over the content has one of these codes. Decoding will meet it after the audio before it.
      if (error instanceof IOException && ['malformed', 'unsupported', 'limit'].includes(String(error.code))) return -1;
      throw error;
    }
  }

  /** The last point at or before a frame. */
  *find(frame: number): Steps<SeekPoint | undefined> {
    while (this.#frame <= frame && this.#audio === this.#first && (yield* this.#countBatch()));
    return findLastEarly(this.#points, (point) => point.frame <= frame);
  }

  *#countBatch(): Steps<boolean> {
    const blocks = yield* this.#scanner.read();
    for (const block of blocks ?? []) this.#count(block);
    this.#previous = this.#previous.map((packet) => packet.slice(0, PACKET_START_BYTES));
    return blocks !== null;
  }

  #count({ audio, packets, paddingFrames, position, clusterEnd }: Block): void {
    if (audio !== this.#audio) {
      this.#framesBefore = this.#total();
      [this.#audio, this.#frame, this.#previous] = [audio, -(audio.track.delayFrames ?? 0), []];
    }
    const { countFrames } = audio.coding;
    const isPointDue =
      audio === this.#first && this.#frame >= (this.#points.at(-1)?.frame ?? 0) + FRAMES_BETWEEN_POINTS;
    let frameCount = 0;
    for (let i = 0; i < packets.length; i++) {
      frameCount = countFrames([...this.#previous, packets[i]]) - countFrames(this.#previous);
      this.#frame += frameCount;
      this.#previous = [packets[i]];
      if (isPointDue && i === 0)
        this.#points.push({ position, clusterEnd, frame: this.#frame - countFrames(this.#previous) });
    }
    this.#frame -= Math.min(paddingFrames, frameCount);
  }

  #total(): number {
    const [firstRate, rate] = [this.#first, this.#audio].map(({ coding }) => coding.format.getSampleRate());
    return this.#framesBefore + atFirstRate(Math.max(0, this.#frame), rate, firstRate);
  }
}
