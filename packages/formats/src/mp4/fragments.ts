// ISO/IEC 14496-12, section 8.8: a `moof` box is the index of the few seconds behind it.

import { type AudioFileInput, type Steps, UnsupportedAudioFileException } from '@sampled/core';
import { isPrintableCode } from '@sampled/toolkit';
import { type Box, boxAt, boxesIn, FullBox, readBody } from './boxes.js';
import { readMovie, type SampleDefaults } from './movie.js';
import { bytesIn, Durations, type Run, runOf } from './runs.js';
import { hasSameCodec, parseTrack, rankTracks, type Track } from './track.js';

const MAX_INDEX_BYTES = 16 * 1024 * 1024;
const HEADER_FLAG = { baseOffset: 1, description: 2, duration: 8, size: 0x10, baseIsFragment: 0x20000 };
const RUN_FLAG = { offset: 1, firstFlags: 4, durations: 0x100, sizes: 0x200, flags: 0x400, timeOffsets: 0x800 };

/** The runs of one track of a fragmented file: those of its table, then those of each fragment. It goes only forwards, and holds one index at a time. */
export class Fragments {
  readonly #input: AudioFileInput;
  /** That of the latest index, since a recording that was joined on brings its own. */
  #track: Track;
  readonly #tableRuns: Iterator<Run, void>;
  readonly #durations: Durations;
  /** Where the next box of the file's top level starts. */
  #position: number;
  /** Where the latest file starts, which its offsets count from. */
  #fileStart: number;
  /** Those that are left of the present fragment, the next one last. */
  #runs: Run[] = [];

  /** @param durations - gets those of each fragment as it is read. */
  constructor(input: AudioFileInput, track: Track, tableRuns: Iterator<Run, void>, durations: Durations) {
    this.#input = input;
    this.#track = track;
    this.#tableRuns = tableRuns;
    this.#durations = durations;
    this.#position = track.movie.end;
    this.#fileStart = track.movie.origin;
  }

  /** The next run, or null at the end of the file, at a damaged index, or at a joined file of another format. */
  *next(): Steps<Run | null> {
    const tableRun = this.#runs.length === 0 && this.#tableRuns.next().value;
    if (tableRun) this.#runs.push(tableRun);
    for (;;) {
      // A box is stepped over before the samples in it are read, since its header can't be reached afterwards.
      const run = this.#runs.at(-1);
      if (run && run.offset < this.#position) return this.#runs.pop()!;
      const box = yield* boxAt(this.#input, this.#position);
      const isUsable = box !== null && isPrintableCode(box.type);
      if (run && (!isUsable || box.type === 'moov' || box.type === 'moof')) return this.#runs.pop()!;
      if (!isUsable || (box.type === 'moof' && !(yield* this.#readIndex(box)))) return null;
      if (box.type === 'ftyp') this.#fileStart = box.position;
      if (box.type === 'moov' && !(yield* this.#enterJoinedFile())) return null;
      this.#position = box.end;
    }
  }

  /** Goes on with the file whose `moov` box is next, if it is all fragments, and the same decoder can take them. */
  *#enterJoinedFile(): Steps<boolean> {
    try {
      const movie = yield* readMovie(this.#input, Infinity, false);
      if (!movie?.defaults) return false;
      const track = rankTracks(movie)
        .map((boxes) => parseTrack({ ...movie, origin: this.#fileStart }, boxes))
        .find(({ description }) => hasSameCodec(description, this.#track.description));
      if (!track || track.table.durations.count > 0) return false;
      this.#track = track;
      return true;
    } catch (error) {
      if (error instanceof UnsupportedAudioFileException) return false;
      throw error;
    }
  }

  *#readIndex(box: Box): Steps<boolean> {
    if (box.end - box.start > MAX_INDEX_BYTES) return false;
    const body = yield* readBody(this.#input, box);
    const runs: Run[] = [];
    try {
      let dataEnd = box.position;
      for (const child of boxesIn(body)) {
        if (child.type === 'traf') dataEnd = this.#parseTrack(child.body, box.position, dataEnd, runs);
      }
    } catch (error) {
      if (error instanceof UnsupportedAudioFileException) return false;
      throw error;
    }
    this.#runs = runs.reverse();
    return true;
  }

  /** Adds the runs of a `traf` box if it is our track's. Returns where its data ends, since the next may start there. */
  #parseTrack(bytes: Uint8Array, fragmentStart: number, dataEnd: number, runs: Run[]): number {
    let [isOurs, base, defaults] = [false, dataEnd, { duration: 0, size: 0 }];
    for (const { type, body } of boxesIn(bytes)) {
      if (type === 'tfhd') {
        const fields = new FullBox(body, type);
        const trackId = fields.uint32();
        isOurs = trackId === this.#track.id;
        defaults = { ...defaults, ...this.#track.movie.defaults?.get(trackId) };
        if (fields.flags & HEADER_FLAG.baseOffset) base = this.#track.movie.origin + fields.uint64();
        else if (fields.flags & HEADER_FLAG.baseIsFragment) base = fragmentStart;
        if (fields.flags & HEADER_FLAG.description) fields.skip(4);
        if (fields.flags & HEADER_FLAG.duration) defaults.duration = fields.uint32();
        if (fields.flags & HEADER_FLAG.size) defaults.size = fields.uint32();
        dataEnd = base;
      } else if (type === 'trun') {
        const run = parseRun(
          new FullBox(body, type),
          base,
          dataEnd,
          defaults,
          isOurs ? this.#durations : new Durations(),
        );
        if (isOurs && run.count > 0 && run.offset >= 0) runs.push(run);
        dataEnd = run.offset + bytesIn(run);
      }
    }
    return dataEnd;
  }
}

function parseRun(fields: FullBox, base: number, dataEnd: number, defaults: SampleDefaults, durations: Durations): Run {
  const has = (flag: number): number => (fields.flags & flag ? 1 : 0);
  const count = fields.uint32();
  const offset = has(RUN_FLAG.offset) ? base + fields.int32() : dataEnd;
  const [hasDurations, hasSizes] = [has(RUN_FLAG.durations), has(RUN_FLAG.sizes)];
  const unusedBytes = 4 * (has(RUN_FLAG.flags) + has(RUN_FLAG.timeOffsets));
  fields.skip(4 * has(RUN_FLAG.firstFlags)).require(count * (4 * (hasDurations + hasSizes) + unusedBytes));

  const sizes = new Uint32Array(hasSizes * count);
  if (!hasDurations) durations.add(count, defaults.duration);
  for (let i = 0; i < count && (hasDurations || hasSizes); i++) {
    if (hasDurations) durations.add(1, fields.uint32());
    if (hasSizes) sizes[i] = fields.uint32();
    fields.skip(unusedBytes);
  }
  return runOf(offset, count, hasSizes ? sizes : defaults.size);
}
