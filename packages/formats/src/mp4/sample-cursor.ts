import { type AudioFileInput, breathe, IOException, type Steps } from '@sampled/core';
import { seekTo } from './boxes.js';
import { Fragments } from './fragments.js';
import { type BlockShape, bytesIn, type Durations, type Run } from './runs.js';
import type { Track } from './track.js';

/** No codec of ours has packets of a quarter of this size. */
export const MAX_SAMPLE_BYTES = 16 * 1024 * 1024;

/** One pass over the samples of a track: those of its table, then those of its fragments. */
export class SampleCursor {
  /** Those of the table, and of the fragments so far. */
  readonly durations: Durations;
  /** Whether the index speaks of samples that the file doesn't have. */
  isCut = false;
  /** The size of all runs so far. */
  byteCount = 0;
  readonly #input: AudioFileInput;
  readonly #block: BlockShape | null;
  readonly #tableRuns: Iterator<Run, void>;
  readonly #fragments: Fragments | null;
  #run: Run = { offset: 0, count: 0, sizes: 1 };
  #index = 0;
  #offset = 0;
  #furthestEnd = 0;

  /** @param block - makes each sample one block, however the file groups them. */
  constructor(input: AudioFileInput, track: Track, block: BlockShape | null = null) {
    this.durations = track.table.durations.copy();
    this.#input = input;
    this.#block = block;
    this.#tableRuns = track.table.runs(block);
    this.#fragments = track.movie.defaults && new Fragments(input, track, this.#tableRuns, this.durations);
  }

  /** The samples that are left in the present run. */
  get left(): number {
    return this.#run.count - this.#index;
  }

  /** Goes on to the next run if none are left of this one. False at the end. */
  *enter(): Steps<boolean> {
    while (this.left === 0) {
      if (this.isCut) return false;
      yield* breathe();
      const run = this.#fragments ? yield* this.#fragments.next() : this.#tableRuns.next().value;
      if (!run) return false;
      this.#start(run);
    }
    return true;
  }

  /**
   * The bytes of the next sample, or null at the end. They are valid until the input is used again.
   * @param blockCount - for a cursor over blocks, the most to give.
   */
  *peek(blockCount = 1): Steps<Uint8Array | null> {
    if (!(yield* this.enter())) return null;
    const size = this.#sizeAt(this.#index);
    if (size > MAX_SAMPLE_BYTES) {
      const problem = `MP4 packet at byte ${this.#offset} has ${size} bytes, and the limit is ${MAX_SAMPLE_BYTES}`;
      throw new IOException(problem, { code: 'limit' });
    }
    yield* seekTo(this.#input, this.#offset);
    const bytes = yield* this.#input.peek(size * Math.min(blockCount, this.left));
    return bytes.length < size ? null : bytes.subarray(0, bytes.length - (bytes.length % size));
  }

  /** Steps over samples of the present run. */
  advance(count: number): void {
    const { sizes } = this.#run;
    if (typeof sizes === 'number') this.#offset += count * sizes;
    else for (let i = 0; i < count; i++) this.#offset += sizes[this.#index + i];
    this.#index += count;
  }

  /** A cursor's last sample, once `enter` has found the end. Null if it can't be read. */
  *peekLast(): Steps<Uint8Array | null> {
    const size = this.#sizeAt(this.#index - 1);
    if (this.#index === 0 || size > MAX_SAMPLE_BYTES) return null;
    yield* seekTo(this.#input, this.#offset - size);
    return yield* this.#input.peek(size);
  }

  #sizeAt(index: number): number {
    const { sizes } = this.#run;
    return typeof sizes === 'number' ? sizes : sizes[index];
  }

  #start(stated: Run): void {
    const blockBytes = this.#block?.byteCount;
    const whole = blockBytes
      ? { ...stated, count: Math.floor(bytesIn(stated) / blockBytes), sizes: blockBytes }
      : stated;
    const fileEnd = this.#input.getLength() < 0 ? Number.MAX_SAFE_INTEGER : this.#input.getLength();
    const run = partBefore(fileEnd, whole);
    const byteCount = bytesIn(run);
    this.isCut = run.count < whole.count;
    if (run.count === 0) return;
    // Runs that overlap would let a small file hold any amount of audio.
    this.#furthestEnd = Math.max(this.#furthestEnd, run.offset + byteCount);
    if (this.byteCount + byteCount > this.#furthestEnd) {
      this.isCut = true;
      return;
    }
    this.byteCount += byteCount;
    this.#run = run;
    this.#index = 0;
    this.#offset = run.offset;
  }
}

/** The samples of a run that end by an offset. */
function partBefore(end: number, run: Run): Run {
  const { offset, sizes } = run;
  let count = 0;
  if (typeof sizes === 'number') count = Math.max(0, Math.min(run.count, Math.floor((end - offset) / sizes) || 0));
  else for (let room = end - offset; count < run.count && sizes[count] <= room; count++) room -= sizes[count];
  return { ...run, count };
}
