import type { AudioFormat, Steps } from '@sampled/core';
import { isPlaceholderSize, soundGoesOn } from '@sampled/toolkit';
import type { Chunk, ChunkWalker } from './chunks.js';

const FOUR_GIB = 2 ** 32;

/**
 * How many bytes the data chunk at the position really has: Infinity for "all up to the end of the file".
 * On a source that can seek, the position may move.
 * @param stored - the format of the frames as they lie in the file.
 */
export function* trueDataSize(walker: ChunkWalker, data: Chunk, stored: AudioFormat): Steps<number> {
  const { input } = walker;
  // Either an empty recording, or one whose recorder died before it wrote the size.
  if (data.byteCount === 0) return (yield* walker.isAtChunk()) ? 0 : Infinity;

  const isDoubtful = isPlaceholderSize(data.byteCount, stored.getFrameSize());
  const bytesAfter = input.getLength() - data.start - data.byteCount;
  if (!input.isSeekable() || bytesAfter < 0) return isDoubtful ? Infinity : data.byteCount;
  if (bytesAfter <= data.byteCount % 2) return data.byteCount;

  yield* walker.leave(data);
  if (yield* walker.isAtChunk()) return data.byteCount;
  if (isDoubtful) return Infinity;
  // A program that ran past 4 GiB without RF64 has left the size modulo 2^32.
  if (bytesAfter >= FOUR_GIB) return data.byteCount + bytesAfter - (bytesAfter % FOUR_GIB);
  return (yield* soundGoesOn(input, stored, data.start, data.byteCount)) ? Infinity : data.byteCount;
}
