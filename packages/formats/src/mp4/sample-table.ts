// ISO/IEC 14496-12, sections 8.6 and 8.7: where the samples of a track lie, outside of fragments.

import { BitReader, malformed } from '@sampled/toolkit';
import { requireBox, type TrackBoxes } from './movie.js';
import { type BlockShape, Durations, type Run, runOf } from './runs.js';

/** From this chunk on, each chunk has so many samples. Chunks and descriptions are numbered from 1. */
interface ChunkShape {
  firstChunk: number;
  sampleCount: number;
  description: number;
}

/** No array here is longer than the bytes that were read for it can account for. */
export class SampleTable {
  readonly durations = new Durations();
  readonly #sampleCount: number;
  readonly #sizes: number | Uint32Array;
  readonly #chunkOffsets: Float64Array;
  readonly #chunkShapes: ChunkShape[];

  /** @throws UnsupportedAudioFileException if a table is missing. */
  constructor(boxes: TrackBoxes, origin: number) {
    const times = requireBox(boxes, 'stts');
    for (let rows = times.rowCount(8); rows > 0; rows--) this.durations.add(times.uint32(), times.uint32());

    const shapes = requireBox(boxes, 'stsc');
    this.#chunkShapes = Array.from({ length: shapes.rowCount(12) }, () => ({
      firstChunk: shapes.uint32(),
      sampleCount: shapes.uint32(),
      description: shapes.uint32(),
    }));

    const isWide = boxes.has('co64');
    const offsets = requireBox(boxes, isWide ? 'co64' : 'stco');
    const chunks = new Float64Array(offsets.rowCount(isWide ? 8 : 4));
    this.#chunkOffsets = chunks.map(() => origin + (isWide ? offsets.uint64() : offsets.uint32()));
    [this.#sampleCount, this.#sizes] = boxes.has('stz2') ? readCompactSizes(boxes) : readSizes(boxes);
  }

  /** The numbers of the sample descriptions that its chunks use. */
  descriptions(): Set<number> {
    return new Set(this.#chunkShapes.map(({ description }) => description));
  }

  /** A run for each chunk. */
  *runs(block: BlockShape | null): Generator<Run, void> {
    const [sizes, shapes] = [this.#sizes, this.#chunkShapes];
    // QuickTime counts the frames of such a codec as samples, and gives them a size that means nothing.
    const countsFrames = block && typeof sizes === 'number' && (sizes === 1 || this.durations.first === 1);
    let [sample, shape] = [0, 0];
    for (let chunk = 0; chunk < this.#chunkOffsets.length && shapes.length > 0; chunk++) {
      while (shape + 1 < shapes.length && shapes[shape + 1].firstChunk <= chunk + 1) shape++;
      const offset = this.#chunkOffsets[chunk];
      const count = Math.min(shapes[shape].sampleCount, this.#sampleCount - sample);
      if (countsFrames) yield runOf(offset, Math.ceil(count / block.frameCount), block.byteCount);
      else yield runOf(offset, count, typeof sizes === 'number' ? sizes : sizes.subarray(sample, sample + count));
      sample += count;
    }
  }
}

function readSizes(boxes: TrackBoxes): [count: number, sizes: number | Uint32Array] {
  const fields = requireBox(boxes, 'stsz');
  const commonSize = fields.uint32();
  if (commonSize > 0) return [fields.uint32(), commonSize];
  const sizes = new Uint32Array(fields.rowCount(4));
  for (let i = 0; i < sizes.length; i++) sizes[i] = fields.uint32();
  return [sizes.length, sizes];
}

function readCompactSizes(boxes: TrackBoxes): [count: number, sizes: Uint32Array] {
  const fields = requireBox(boxes, 'stz2');
  const width = fields.skip(3).uint8();
  if (![4, 8, 16].includes(width)) throw malformed(`MP4 stz2 box states sizes of ${width} bits`);
  const count = fields.rowCount(width / 8);
  const bits = new BitReader(fields.bytes());
  return [count, new Uint32Array(count).map(() => bits.readUnsigned(width))];
}
