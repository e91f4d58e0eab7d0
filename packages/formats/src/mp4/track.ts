// What an audio track says of itself, apart from its codec.

import { malformed, unsupported } from '@sampled/toolkit';
import { boxesIn, FullBox } from './boxes.js';
import { type Movie, requireBox, type TrackBoxes } from './movie.js';
import { SampleTable } from './sample-table.js';

const ENABLED_FLAG = 1;
const SELF_CONTAINED_FLAG = 1;

export interface Track {
  movie: Movie;
  boxes: TrackBoxes;
  id: number;
  /** The ticks in a second of its samples' durations. */
  timescale: number;
  table: SampleTable;
  /** The box that names its codec. */
  description: { type: string; body: Uint8Array; listVersion: number };
}

/** The audio tracks in the order in which to try them: those that a player would play come first. */
export function rankTracks({ audioTracks }: Movie): TrackBoxes[] {
  const isEnabled = (boxes: TrackBoxes): boolean => ((boxes.get('tkhd')?.[3] ?? 0) & ENABLED_FLAG) !== 0;
  return [...audioTracks.filter(isEnabled), ...audioTracks.filter((boxes) => !isEnabled(boxes))];
}

/** @throws UnsupportedAudioFileException if the track is damaged, or its audio is in another file. */
export function parseTrack(movie: Movie, boxes: TrackBoxes): Track {
  const id = requireBox(boxes, 'tkhd').skipDates().uint32();
  const timescale = requireBox(boxes, 'mdhd').skipDates().uint32();
  if (timescale === 0) throw malformed('MP4 audio track states a time scale of 0');
  const [reference] = boxesIn(boxes.get('dref')?.subarray(8) ?? new Uint8Array(0));
  // Some writers forget the flag, and name no other file either.
  if (reference?.body.length > 5 && !(new FullBox(reference.body, 'dref').flags & SELF_CONTAINED_FLAG)) {
    throw unsupported('QuickTime file only refers to audio in another file');
  }
  const table = new SampleTable(boxes, movie.origin);
  return { movie, boxes, id, timescale, table, description: findDescription(boxes, table) };
}

type Description = Pick<Track['description'], 'type' | 'body'>;

/** Whether two sound descriptions are alike, set-up data and all. */
export function hasSameCodec({ type, body }: Description, other: Description): boolean {
  return type === other.type && body.length === other.body.length && body.every((byte, i) => byte === other.body[i]);
}

function findDescription(boxes: TrackBoxes, table: SampleTable): Track['description'] {
  const list = requireBox(boxes, 'stsd');
  const all = [...boxesIn(list.skip(4).bytes())];
  const [first = all[0], ...others] = [...table.descriptions()].flatMap((number) => all[number - 1] ?? []);
  if (!first) throw malformed('MP4 audio track names no codec');
  if (!others.every((other) => hasSameCodec(other, first)))
    throw unsupported('MP4 audio track changes its format on the way, which is not supported');
  return { ...first, listVersion: list.version };
}
