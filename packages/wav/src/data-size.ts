import type { Steps } from '@sampled/core';
import type { Chunk, ChunkWalker } from './chunks.js';

const FOUR_GIB = 2 ** 32;
/** Sizes that programs write into a pipe: GStreamer's, sox's, and the 2 GiB and 4 GiB of arecord, LAME and ffmpeg. */
const placeholders = [0x7fff0000, 0x7ffff000, 0x80000000, FOUR_GIB];
/** They may take their header's length off that, and round down to whole frames. */
const HEADER_ALLOWANCE_BYTES = 128;

/** Whether a size stands for "I don't know yet". */
export function isPlaceholder(byteCount: number, frameSize = 0): boolean {
  const slack = Math.max(frameSize, HEADER_ALLOWANCE_BYTES);
  return (
    byteCount > Number.MAX_SAFE_INTEGER || placeholders.some((size) => byteCount <= size && byteCount >= size - slack)
  );
}

/**
 * How many bytes the data chunk at the position really has: Infinity for "all up to the end of the file".
 * On a source that can seek, the position may move.
 */
export function* trueDataSize(walker: ChunkWalker, data: Chunk, frameSize: number): Steps<number> {
  const { input } = walker;
  // Either an empty recording, or one whose recorder died before it wrote the size.
  if (data.byteCount === 0) return (yield* walker.isAtChunk()) ? 0 : Infinity;

  const isDoubtful = isPlaceholder(data.byteCount, frameSize);
  const bytesAfter = input.getLength() - data.start - data.byteCount;
  if (!input.isSeekable() || bytesAfter < 0) return isDoubtful ? Infinity : data.byteCount;
  if (!isDoubtful && bytesAfter < FOUR_GIB) return data.byteCount;

  yield* walker.leave(data);
  if (bytesAfter === data.byteCount % 2 || (yield* walker.isAtChunk())) return data.byteCount;
  // A program that ran past 4 GiB without RF64 has left the size modulo 2^32.
  return isDoubtful ? Infinity : data.byteCount + bytesAfter - (bytesAfter % FOUR_GIB);
}
