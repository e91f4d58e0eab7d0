// Which of a track's decoded frames are audible, by its edit list or by iTunes' tag.

import { FullBox } from './boxes.js';
import type { Track } from './track.js';

/** An edit that starts here is a pause in front of the audio, to line it up with the video. */
const EMPTY_EDIT = -1;
/** A tag whose figures are further than this from the track's length was written for other audio. */
const MAX_MISMATCH_TICKS = 4096;

export interface Trim {
  delayFrames: number;
  /** The most frames that follow the delay. It may be Infinity. */
  maxFrames: number;
}

/** A stretch of a track, in its ticks. */
interface Span {
  start: number;
  length: number;
}

export function ticksToFrames(ticks: number, { timescale }: Track, sampleRate: number): number {
  return Math.round((ticks * sampleRate) / timescale);
}

/** @param codecDelayFrames - counts where the file states no delay. */
export function findTrim(track: Track, sampleRate: number, codecDelayFrames = 0): Trim {
  const edit = editedSpan(track);
  const span = edit.start > 0 ? edit : (taggedSpan(track) ?? edit);
  return {
    delayFrames: ticksToFrames(span.start, track, sampleRate) || codecDelayFrames,
    maxFrames: ticksToFrames(span.length, track, sampleRate),
  };
}

/** From the start of the earliest edit to the end of the latest. */
function editedSpan({ boxes, movie, timescale, table }: Track): Span {
  const body = boxes.get('elst');
  if (!body || body.length < 8 || movie.timescale === 0) return { start: 0, length: Infinity };
  const fields = new FullBox(body, 'elst');
  const isWide = fields.version === 1;
  const movieTick = timescale / movie.timescale;
  let [start, end] = [Infinity, 0];
  for (let rows = fields.rowCount(isWide ? 20 : 12); rows > 0; rows--) {
    const duration = isWide ? fields.uint64() : fields.uint32();
    const time = isWide ? fields.int64() : fields.int32();
    fields.skip(4); // its speed
    if (time <= EMPTY_EDIT) continue;
    start = Math.min(start, time);
    end = Math.max(end, time + (duration * movieTick || Infinity));
  }
  if (start === Infinity) return { start: 0, length: Infinity };

  // An edit is often rounded to milliseconds. Where it only spans the table, the samples' own durations are more exact.
  const { total } = table.durations;
  const spansTable = movie.defaults ? end < total + movieTick : end > total - movieTick;
  return { start, length: spansTable ? Infinity : end - start };
}

function taggedSpan({ movie, table }: Track): Span | null {
  if (!movie.tags.gapless) return null;
  const { delayFrames, frameCount, paddingFrames } = movie.tags.gapless;
  const mismatch = Math.abs(delayFrames + frameCount + paddingFrames - table.durations.total);
  return { start: delayFrames, length: frameCount > 0 && mismatch <= MAX_MISMATCH_TICKS ? frameCount : Infinity };
}

/** The audible frames that the table speaks of, or -1 if fragments may follow. */
export function statedFrames(track: Track, sampleRate: number, { delayFrames, maxFrames }: Trim): number {
  if (track.movie.defaults) return -1;
  return Math.max(0, Math.min(ticksToFrames(track.table.durations.total, track, sampleRate) - delayFrames, maxFrames));
}
