// The `moov` box, which is the index of the whole file.

import { AudioFileFormat, type AudioFileInput, type Steps, UnsupportedAudioFileException } from '@sampled/core';
import { codeAt, isPrintableCode, malformed, orInfinity, overLimit, refuseIfCut, unsupported } from '@sampled/toolkit';
import { type Box, boxAt, forEachBox, FullBox, readBody } from './boxes.js';
import { MovieTags } from './tags.js';

/** A day of AAC needs 16 MB for its sizes. */
export const MAX_TABLE_BYTES = 256 * 1024 * 1024;
const MAX_AUDIO_TRACKS = 64;
/** QuickTime's older files have no `ftyp`. The last three start a segment of a fragmented file. */
const FIRST_BOXES = ['ftyp', 'moov', 'mdat', 'wide', 'free', 'skip', 'pnot', 'styp', 'sidx', 'moof'];
/** HEIF and AVIF, as stills and as sequences, and Canon's raw photos. */
const PICTURE_BRANDS = /^(hei[cmsx]|hev[cmsx]|mif[12]|msf1|avi[fos]|crx )$/;

/** The boxes of a track that we read, by their parents. */
const TRACK_TREE: Readonly<Record<string, string[] | undefined>> = {
  trak: ['tkhd', 'edts', 'mdia'],
  edts: ['elst'],
  mdia: ['mdhd', 'hdlr', 'minf'],
  minf: ['dinf', 'stbl'],
  dinf: ['dref'],
  stbl: ['stsd', 'stts', 'stsc', 'stsz', 'stz2', 'stco', 'co64'],
};

/** The bodies of a track's innermost boxes, by type. */
export type TrackBoxes = ReadonlyMap<string, Uint8Array>;

/** What the samples of a track's fragments have unless they say otherwise. */
export interface SampleDefaults {
  duration: number;
  size: number;
}

export interface Movie {
  type: AudioFileFormat.Type;
  /** Where the file starts in its input. Its offsets count from there. */
  origin: number;
  /** Where its fragments may start. */
  end: number;
  /** The ticks in a second of its edit lists. */
  timescale: number;
  audioTracks: TrackBoxes[];
  /** By the number of the track. Null unless the file is fragmented. */
  defaults: Map<number, SampleDefaults> | null;
  tags: MovieTags;
}

/**
 * Reads the index of the file at the input's position. Null if the file is of another kind.
 * @param maxKeptBytes - how much a source that can't seek may have in front of the index.
 */
export function* readMovie(input: AudioFileInput, maxKeptBytes: number, wantsTags: boolean): Steps<Movie | null> {
  const origin = input.getPosition();
  const start = yield* input.peek(12);
  const [firstType, brand] = [codeAt(start, 4), codeAt(start, 8)];
  // Text may have "free" there, but doesn't start with the 0 of a small size.
  if (!FIRST_BOXES.includes(firstType) || (start[0] !== 0 && firstType !== 'mdat')) return null;
  if (PICTURE_BRANDS.test(brand)) return null;

  const { MOV, M4A, MP4 } = AudioFileFormat.Type;
  const type = brand === 'qt  ' || firstType !== 'ftyp' ? MOV : /^M4[ABP] $/.test(brand) ? M4A : MP4;
  const index = yield* findIndex(input, origin, maxKeptBytes);
  const tags = new MovieTags(wantsTags);
  const movie: Movie = { type, origin, end: index.end, timescale: 0, audioTracks: [], defaults: null, tags };
  try {
    yield* forEachBox(input, index, (box) => readPart(input, box, movie));
  } catch (error) {
    if (error instanceof UnsupportedAudioFileException) yield* refuseCutIndex(input, movie);
    throw error;
  }
  return movie;
}

/** Names the cause of a refusal, if that is the end of the file. A cut index that lacks only its tags is still read. */
export function* refuseCutIndex(input: AudioFileInput, { end }: Movie): Steps<void> {
  if (end < Infinity) yield* refuseIfCut(input, end, 'MP4', 'inside its index (moov box)');
}

function* findIndex(input: AudioFileInput, origin: number, maxKeptBytes: number): Steps<Box> {
  const fileEnd = orInfinity(input.getLength());
  for (let box = yield* boxAt(input, origin); box && isPrintableCode(box.type); box = yield* boxAt(input, box.end)) {
    if (box.type === 'moov') return box;
    if (box.type === 'moof')
      throw unsupported('MP4 segment has no index. Put its initialization segment in front of it.');
    if (box.end >= fileEnd) break;
    if (box.end > maxKeptBytes && !input.isSeekable()) {
      throw overLimit(
        `MP4 file has its index behind byte ${box.end}, and only ${maxKeptBytes} bytes of a source that can't seek ` +
          'are kept. Open it as a file, or raise the property sampled.maxHeaderBytes.',
      );
    }
  }
  throw malformed('MP4 file has no index (moov box): it was cut short, or its recording was never finished');
}

function* readPart(input: AudioFileInput, box: Box, movie: Movie): Steps<void> {
  switch (box.type) {
    case 'mvhd':
      movie.timescale = new FullBox(yield* readTable(input, box), 'mvhd').skipDates().uint32();
      break;
    case 'trak': {
      const boxes = new Map<string, Uint8Array>();
      if (movie.audioTracks.length < MAX_AUDIO_TRACKS) yield* readTrackBoxes(input, box, boxes);
      if (isAudio(boxes)) movie.audioTracks.push(boxes);
      break;
    }
    case 'mvex': {
      const defaults = (movie.defaults ??= new Map<number, SampleDefaults>());
      yield* forEachBox(input, box, function* (child) {
        if (child.type !== 'trex') return;
        const fields = new FullBox(yield* readTable(input, child), 'trex');
        defaults.set(fields.uint32(), { duration: fields.skip(4).uint32(), size: fields.uint32() });
      });
      break;
    }
    case 'udta':
    case 'meta':
      yield* movie.tags.read(input, box);
      break;
    case 'cmov':
      throw unsupported('QuickTime file has a compressed index, which is not supported');
  }
}

function isAudio(boxes: TrackBoxes): boolean {
  const handler = boxes.get('hdlr');
  return handler !== undefined && codeAt(handler, 8) === 'soun';
}

function* readTrackBoxes(input: AudioFileInput, parent: Box, found: Map<string, Uint8Array>): Steps<void> {
  // The tables of a video are large, and of no use here.
  if (found.has('hdlr') && !isAudio(found)) return;
  yield* forEachBox(input, parent, function* (box) {
    if (!TRACK_TREE[parent.type]!.includes(box.type)) return;
    if (TRACK_TREE[box.type]) yield* readTrackBoxes(input, box, found);
    else found.set(box.type, yield* readTable(input, box));
  });
}

function* readTable(input: AudioFileInput, box: Box): Steps<Uint8Array> {
  const byteCount = box.end - box.start;
  if (byteCount <= MAX_TABLE_BYTES) return yield* readBody(input, box);
  throw overLimit(`MP4 ${box.type} box has ${byteCount} bytes, and the limit is ${MAX_TABLE_BYTES}`);
}

/** @throws UnsupportedAudioFileException if the track lacks that box. */
export function requireBox(boxes: TrackBoxes, type: string): FullBox {
  const body = boxes.get(type);
  if (!body) throw malformed(`MP4 audio track has no ${type} box`);
  return new FullBox(body, type);
}
