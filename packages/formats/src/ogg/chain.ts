// Where the links of a file lie and how long they play, from a few pages of each.

import { type AudioFileInput, type Codecs, type Steps, UnsupportedAudioFileException } from '@sampled/core';
import type { StreamTrack } from './headers.js';
import { type Link, openLink } from './link.js';
import { type Page, PageReader } from './page.js';
import { bisectPages, findFirstPage, findLastPage } from './search.js';

/** Up to this size, reading every page is about as cheap as searching. */
const SMALL_BYTES = 16_384;

export interface LinkSpan {
  position: number;
  endPosition: number;
  firstFrame: number;
}

/** The links of a file, one after another (RFC 3533, section 4). */
export interface Chain {
  /** The links that play as one stream. */
  spans: LinkSpan[];
  frameCount: number;
  /** Of those links, without their headers. */
  audioBytes: number;
  /** False if a link follows that can't join the stream. */
  isWholeFile: boolean;
}

/** Whether one track can follow the other in a stream. */
function canJoin({ format: one }: StreamTrack, { format: other }: StreamTrack): boolean {
  return one.getSampleRate() === other.getSampleRate() && one.getChannels() === other.getChannels();
}

/** The longest that so many bytes of a track can play. A packet takes two bytes at least. */
export function mostFramesIn(byteCount: number, track: StreamTrack): number {
  return (byteCount / 2) * track.codec.maxPacketFrames;
}

/**
 * Follows the chain from its first link, which `pages` has just opened. Null if its granule positions are impossible.
 * @param expectsReusedSerials whether to spend more reads on finding links that share a serial number. RFC 3533
 * forbids that, but joining a file to itself does it.
 */
export function* findChain(
  pages: PageReader,
  first: Link,
  codecs: Codecs,
  expectsReusedSerials: boolean,
): Steps<Chain | null> {
  const { input } = pages;
  const chain: Chain = { spans: [], frameCount: 0, audioBytes: 0, isWholeFile: true };
  const tail = yield* findLastPage(input, first.position, input.getLength(), () => true);
  if (!tail || !first.track) return null;
  const fileEnd = tail.position + tail.byteCount;

  for (let link = first; ;) {
    let endPosition = pages.position;
    const { track, audioStart } = link;
    if (track && !canJoin(first.track, track)) return { ...chain, isWholeFile: false };
    if (track && audioStart) {
      // In a chain, links may be tiny, and searching all the rest of the file for each would take quadratic time.
      const nearEnd = link === first ? 0 : pages.position + SMALL_BYTES;
      const next = yield* findFirstPage(input, pages.position, nearEnd, (page) => page.isFirst);
      endPosition = next?.position ?? (yield* findLinkEnd(input, link, pages.position, tail, expectsReusedSerials));
      const isTimed = (page: Page): boolean => page.serial === link.serial && page.granule !== null;
      const last =
        endPosition === fileEnd && isTimed(tail)
          ? tail
          : yield* findLastPage(input, audioStart.position, endPosition, isTimed);
      const frameCount = (last?.granule ?? NaN) - audioStart.granule;
      const byteCount = endPosition - audioStart.position;
      // Callers size arrays by the length, so a wild one must not get out.
      if (!(frameCount <= mostFramesIn(byteCount, track) && frameCount >= -(track.codec.delayFrames ?? 0))) return null;
      chain.spans.push({ position: link.position, endPosition, firstFrame: chain.frameCount });
      chain.frameCount += Math.max(frameCount, 0);
      chain.audioBytes += byteCount;
    }
    if (endPosition >= fileEnd || endPosition <= link.position) return chain;

    pages.position = endPosition;
    try {
      link = yield* openLink(pages, codecs);
    } catch (error) {
      if (error instanceof UnsupportedAudioFileException) return { ...chain, isWholeFile: false };
      throw error;
    }
  }
}

/** Where the next link starts, or else where the file's last page ends. */
function* findLinkEnd(
  input: AudioFileInput,
  link: Link,
  start: number,
  tail: Page,
  expectsReusedSerials: boolean,
): Steps<number> {
  const fileEnd = tail.position + tail.byteCount;
  const belongs = (page: Page): boolean => link.serials.has(page.serial) && !page.isFirst;
  let searchFrom = start;
  if (fileEnd - start > SMALL_BYTES) {
    const last = belongs(tail) ? tail : yield* bisectPages(input, start, fileEnd, () => true, belongs);
    if (last && !(expectsReusedSerials && (yield* seemsToRestart(input, link, start, last)))) {
      searchFrom = last.position + last.byteCount;
    }
  }
  return (yield* findFirstPage(input, searchFrom, fileEnd, (page) => page.isFirst))?.position ?? fileEnd;
}

/** Samples pages at growing distances. As each step is shorter than the way so far, one across a restart goes down. */
function* seemsToRestart(input: AudioFileInput, link: Link, start: number, last: Page): Steps<boolean> {
  const isTelling = (page: Page): boolean => page.serial === link.serial || !link.serials.has(page.serial);
  let sequence = -1;
  for (let position = start; position < last.position;) {
    const page = yield* findFirstPage(input, position, last.position, isTelling);
    if (!page) break;
    if (page.serial !== link.serial || page.isFirst || page.isLast || page.sequence <= sequence) return true;
    sequence = page.sequence;
    position = page.position + Math.max(page.byteCount, Math.floor(0.75 * (page.position - start)));
  }
  return last.serial === link.serial && last.sequence <= sequence;
}
