// Vorbis I, appendix A.2, and RFC 7845, section 4: a granule position tells where its page's audio ends.

import type { CodecSetup } from '@sampled/core';
import { framesIn } from '@sampled/toolkit';
import type { Page } from './page.js';

/** The audio packets that end on one page. Frames count from the start of the link's audio. */
export interface AudioPage {
  packets: Uint8Array[];
  /** What they decode to, padding included. */
  frameCount: number;
  /** Where that ends, by adding up the packets since the start or since the last gap. */
  countedEnd: number;
  /** Where a newly reset decoder's output from these packets starts; absent if they follow those before. */
  startFrame: number | undefined;
  /** Where the audio ends, if this is the last page and its granule position is to be believed. */
  endFrame: number | undefined;
}

/** Places the pages of one stream in time. It counts their frames too, since some writers' granule positions are wrong. */
export class GranuleClock {
  /** The granule position of frame 0. It is set by the first page. */
  origin = 0;
  /** Whether the last granule position lay further behind the count than a trim explains. Null before there is one. */
  isLagging: boolean | null = null;
  readonly #codec: CodecSetup;
  /** Null before the first page. */
  #countedGranule: number | null = null;
  /** How many frames a packet gives may depend on the one before. Null at the start and after a gap. */
  #lastPacket: Uint8Array | null = null;

  constructor(codec: CodecSetup) {
    this.#codec = codec;
  }

  /** Says that the next page doesn't follow the last. */
  interrupt(): void {
    this.#lastPacket = null;
  }

  place(packets: Uint8Array[], { granule, isLast }: Page): AudioPage {
    const { maxPacketFrames, delayFrames = 0 } = this.#codec;
    const before = this.#lastPacket ? [this.#lastPacket] : [];
    const frameCount = framesIn(this.#codec, [...before, ...packets]) - framesIn(this.#codec, before);
    let start = this.#lastPacket || granule === null ? null : granule - frameCount;
    if (this.#countedGranule === null) {
      // A first page with a little more audio than its granule position is trimmed at the start, unless it is also the last.
      start ??= 0;
      if (isLast || start < -maxPacketFrames) start = Math.max(start, 0);
      this.origin = Math.max(start, 0) + delayFrames;
    } else if (start !== null && this.isLagging) {
      start = Math.max(start, this.#countedGranule);
    }
    const end = (this.#countedGranule = (start ?? this.#countedGranule!) + frameCount);
    this.#lastPacket = packets.at(-1)!.slice();

    // After pages that were on time, the last may trim all of its audio. Otherwise only an encoder's padding may go.
    const mostTrimmed = this.isLagging === false ? frameCount : 2 * maxPacketFrames;
    const statesEnd = isLast && granule !== null && end - granule <= mostTrimmed;
    if (granule !== null) this.isLagging = end - granule > maxPacketFrames;
    return {
      packets,
      frameCount,
      countedEnd: end - this.origin,
      startFrame: start === null ? undefined : start - this.origin,
      endFrame: statesEnd ? granule - this.origin : undefined,
    };
  }
}
