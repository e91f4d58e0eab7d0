// Where the links of a file lie and how long they play, from a few pages of each.

import { type AudioFileInput, type Codecs, type Steps, UnsupportedAudioFileException } from '@sampled/core';
import { atFirstRate } from '../joined-length.js';
import { isPossibleLength } from '../possible-length.js';
import { areGranulesRight, countLink, mostFramesPerByte } from './link-length.js';
import { type Link, openLink } from './link.js';
import { type Page, PageReader } from './page.js';
import { bisectPages, findFirstPage, findLastPage } from './search.js';

/** Up to this size, reading every page is about as cheap as searching. */
const SMALL_BYTES = 16_384;

export interface LinkSpan {
  position: number;
  endPosition: number;
  /** Where it starts in the whole stream, at the first link's rate. */
  firstFrame: number;
  /** At its own rate. */
  frameCount: number;
  /** What its last granule position makes of `frameCount`, or NaN. */
  statedFrameCount: number;
  /** Its own rate over the first link's. */
  rateRatio: number;
}

/** The links of a file, one after another (RFC 3533, section 4). Frames are at the first link's rate. */
export interface Chain {
  /** The links that play as one stream. */
  spans: LinkSpan[];
  frameCount: number;
  /** By the last granule positions, or NaN. */
  statedFrameCount: number;
  /** Of those links, without their headers. */
  audioBytes: number;
  /** False if a link follows that can't be read. */
  isWholeFile: boolean;
}

/** How much `findChain` may read. */
export interface Effort {
  /**
   * The share of a link in which not to look for the start of another with the same serial number. RFC 3533 forbids such
   * links, but joining a file to itself makes them.
   */
  unprobedShare: number;
  /** The most bytes to read through where granule positions are wrong. */
  maxCountedBytes: number;
}

/** Follows the chain from its first link, which `pages` has just opened. Null if its length can't be found out. */
export function* findChain(pages: PageReader, first: Link, codecs: Codecs, effort: Effort): Steps<Chain | null> {
  const { input } = pages;
  const chain: Chain = { spans: [], frameCount: 0, statedFrameCount: 0, audioBytes: 0, isWholeFile: true };
  const tail = yield* findLastPage(input, first.position, input.getLength(), () => true);
  if (!tail || !first.track) return null;
  const fileEnd = tail.position + tail.byteCount;

  for (let link = first; ;) {
    let endPosition = pages.position;
    const { track, audioStart } = link;
    if (track && audioStart) {
      // In a chain, links may be tiny, and searching all the rest of the file for each would take quadratic time.
      const nearEnd = link === first ? 0 : pages.position + SMALL_BYTES;
      const next = yield* findFirstPage(input, pages.position, nearEnd, (page) => page.isFirst);
      const end = next?.position ?? (yield* findLinkEnd(input, link, pages.position, tail, effort.unprobedShare));
      const length = yield* measureLink(input, link, end, tail, codecs, effort.maxCountedBytes);
      if (!length) return null;
      const [rate, firstRate] = [track.format.getSampleRate(), first.track.format.getSampleRate()];
      chain.spans.push({
        ...length,
        position: link.position,
        firstFrame: chain.frameCount,
        rateRatio: rate / firstRate,
      });
      chain.frameCount += atFirstRate(length.frameCount, rate, firstRate);
      if (Number.isNaN(chain.frameCount)) return null;
      chain.statedFrameCount += atFirstRate(length.statedFrameCount, rate, firstRate);
      endPosition = length.endPosition;
      chain.audioBytes += endPosition - audioStart.position;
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

/** @param end - where the link ends, or null if only reading through it can tell. */
function* measureLink(
  input: AudioFileInput,
  link: Link,
  end: number | null,
  tail: Page,
  codecs: Codecs,
  maxCountedBytes: number,
): Steps<Pick<LinkSpan, 'endPosition' | 'frameCount' | 'statedFrameCount'> | null> {
  const audioStart = link.audioStart!;
  const isTimed = (page: Page): boolean => page.serial === link.serial && page.granule !== null;
  function* lastTimedBefore(position: number): Steps<Page | null> {
    if (position === tail.position + tail.byteCount && isTimed(tail)) return tail;
    return yield* findLastPage(input, audioStart.position, position, isTimed);
  }
  const statedBy = (last: Page | null): number => Math.max(0, (last?.granule ?? NaN) - audioStart.granule);

  const last = end === null ? null : yield* lastTimedBefore(end);
  if (end !== null && last) {
    const frameCount = statedBy(last);
    const isPossible = isPossibleLength(frameCount, end - audioStart.position, mostFramesPerByte(link.track!));
    if (frameCount > 0 && isPossible && (yield* areGranulesRight(input, link, last))) {
      return { endPosition: end, frameCount, statedFrameCount: frameCount };
    }
  }
  if ((end ?? input.getLength()) - audioStart.position > maxCountedBytes) return null;
  const counted = yield* countLink(input, link.position, codecs);
  return counted && { ...counted, statedFrameCount: statedBy(yield* lastTimedBefore(counted.endPosition)) };
}

/** Where the next link starts, or else where the file's last page ends. Null if its pages seem to start over. */
function* findLinkEnd(
  input: AudioFileInput,
  link: Link,
  start: number,
  tail: Page,
  unprobedShare: number,
): Steps<number | null> {
  const fileEnd = tail.position + tail.byteCount;
  const belongs = (page: Page): boolean => link.serials.has(page.serial) && !page.isFirst;
  let searchFrom = start;
  if (fileEnd - start > SMALL_BYTES) {
    const last = belongs(tail) ? tail : yield* bisectPages(input, start, fileEnd, () => true, belongs);
    if (last && (yield* seemsToRestart(input, link, start, last, unprobedShare))) return null;
    if (last) searchFrom = last.position + last.byteCount;
  }
  return (yield* findFirstPage(input, searchFrom, fileEnd, (page) => page.isFirst))?.position ?? fileEnd;
}

/** Samples pages at growing distances. As each step is shorter than the way so far, one across a restart goes down. */
function* seemsToRestart(
  input: AudioFileInput,
  link: Link,
  start: number,
  last: Page,
  unprobedShare: number,
): Steps<boolean> {
  const isRelevant = (page: Page): boolean => page.serial === link.serial || !link.serials.has(page.serial);
  let [sequence, granule] = [-1, -Infinity];
  for (let position = start + Math.floor(unprobedShare * (last.position - start)); position < last.position;) {
    const page = yield* findFirstPage(input, position, last.position, isRelevant);
    if (!page) break;
    if (page.serial !== link.serial || page.isFirst || page.isLast || page.sequence <= sequence) return true;
    if ((page.granule ?? granule) < granule) return true;
    [sequence, granule] = [page.sequence, page.granule ?? granule];
    position = page.position + Math.max(page.byteCount, Math.floor(0.75 * (page.position - start)));
  }
  return last.serial === link.serial && (last.sequence <= sequence || (last.granule ?? granule) < granule);
}
