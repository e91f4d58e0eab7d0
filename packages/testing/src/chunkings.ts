import fc, { type Arbitrary } from 'fast-check';
import { type AudioInputStream, IllegalArgumentException, readSome, runAsync, type Steps } from '@sampled/core';
import { frameSizeOf, joinBytes } from './bytes.js';
import { sizes } from './choices.js';

/** The sizes in bytes of successive reads. When the list is used up, it starts again. */
export type Chunking = readonly number[];

/** The range of sizes that {@link chunkings} generates. */
export interface ChunkingConstraints {
  /** The smallest size in bytes. The default is 1. */
  minBytes?: number;
  /** The largest size in bytes. The default is 10000, or `minBytes` if that is more. */
  maxBytes?: number;
}

/**
 * Returns a fast-check arbitrary that generates lists of read sizes, which need not be whole frames. A failing list
 * shrinks to one size, the smallest that still fails.
 * @throws IllegalArgumentException if the range is empty or starts below 1.
 */
export function chunkings(constraints: ChunkingConstraints = {}): Arbitrary<Chunking> {
  const { minBytes = 1, maxBytes = Math.max(10_000, minBytes) } = constraints;
  if (minBytes < 1) throw new IllegalArgumentException(`minBytes must be at least 1, not ${minBytes}`);
  return fc.array(sizes(minBytes, maxBytes, 'Chunk sizes'), { minLength: 1, maxLength: 6 });
}

/** Gives a chunking's sizes in turn. After `exactCount` of them they are large, so that a long stream gets finished. */
export function cycle(chunking: Chunking, exactCount = Infinity): () => number {
  if (chunking.length === 0 || !chunking.every((size) => Number.isInteger(size) && size > 0)) {
    throw new IllegalArgumentException(`A chunking lists whole numbers above 0, not [${chunking.join(', ')}]`);
  }
  let index = 0;
  return () => (index < exactCount ? 0 : 16_384) + chunking[index++ % chunking.length];
}

function* collectChunks(stream: AudioInputStream, chunking: Chunking): Steps<Uint8Array<ArrayBuffer>> {
  const nextSize = cycle(chunking);
  const parts: Int8Array[] = [];
  for (;;) {
    const part = new Int8Array(Math.max(nextSize(), frameSizeOf(stream.getFormat())));
    const count = yield* readSome(stream, part, 0, part.length);
    if (count < 0) return joinBytes(parts);
    parts.push(part.subarray(0, count));
  }
}

/**
 * Reads a stream to its end in reads of the given sizes, and resolves to all its bytes. A size of less than one frame
 * reads one frame.
 * @throws IllegalArgumentException if a size is not a whole number above 0.
 */
export function readInChunks(stream: AudioInputStream, chunking: Chunking): Promise<Uint8Array<ArrayBuffer>> {
  return runAsync(collectChunks(stream, chunking));
}
