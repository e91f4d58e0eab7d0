// How long one link plays: by its last granule position where that stands a check, and else by counting its packets.

import { type AudioFileInput, breathe, type Codecs, type Steps } from '@sampled/core';
import { MAX_SILENCE_FRAMES } from '@sampled/toolkit/streams';
import type { StreamTrack } from './headers.js';
import { Link } from './link.js';
import { type Page, PageReader } from './page.js';

/** Granule positions that come from another container's clock are rounded by less than this. */
const ROUNDING_SECONDS = 0.005;
/** How far before the last page the check starts, at least. */
const CHECKED_BYTES = 8192;

/** The most that a byte of a track decodes to. A packet takes two bytes at least. */
export function mostFramesPerByte(track: StreamTrack): number {
  return track.codec.maxPacketFrames / 2;
}

/**
 * Whether the granule positions of a link's first page and last few pages agree with their packets. False too for a link
 * so short that checking is counting. The link has just been opened, and is of no use for reading afterwards.
 */
export function* areGranulesRight(input: AudioFileInput, link: Link, last: Page): Steps<boolean> {
  const { position: audioPosition, granule: origin } = link.audioStart!;
  const slack = ROUNDING_SECONDS * link.track!.format.getSampleRate();
  if (link.isLagging) return false;
  for (let reach = Math.max(CHECKED_BYTES, last.byteCount); last.position - reach > audioPosition; reach *= 2) {
    const pages = new PageReader(input, last.position - reach);
    let isProven = false;
    link.interrupt();
    for (let page; (page = yield* pages.next(last.position + 1));) {
      const audio = page.isFirst ? null : link.accept(page);
      yield* breathe();
      if (!audio || page.granule === null || audio.startFrame !== undefined) continue;
      const lag = audio.countedEnd - (page.granule - origin);
      if (lag < -slack || lag > (page.isLast ? audio.frameCount : slack)) return false;
      isProven ||= !page.isLast;
    }
    if (isProven) return true;
  }
  return false;
}

/**
 * Reads through the link at a position, and adds up the frames that it decodes to. Null if a gap in it is so wide that
 * its times are not to be believed.
 */
export function* countLink(
  input: AudioFileInput,
  position: number,
  codecs: Codecs,
): Steps<{ frameCount: number; endPosition: number } | null> {
  const pages = new PageReader(input, position);
  const link = new Link(position, codecs);
  const counted = { frameCount: 0, endPosition: position };
  for (let page; (page = yield* pages.next());) {
    if (link.endsAt(page)) return { ...counted, endPosition: page.position };
    counted.endPosition = pages.position;
    const audio = link.accept(page);
    yield* link.skipLongComment(page, pages);
    yield* breathe();
    if (!audio) continue;
    const { startFrame = 0, countedEnd, endFrame = Infinity } = audio;
    const latestStart = Math.min(
      counted.frameCount + MAX_SILENCE_FRAMES,
      (page.position - position) * mostFramesPerByte(link.track!),
    );
    if (startFrame > latestStart) return null;
    const isTrimmed = endFrame >= countedEnd - audio.frameCount && endFrame < countedEnd;
    counted.frameCount = Math.max(counted.frameCount, isTrimmed ? endFrame : countedEnd);
  }
  return counted;
}
