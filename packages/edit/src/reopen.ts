import { type AudioInputStream, type Steps, waitFor } from '@sampled/core';
import { check } from './arguments.js';
import { samplesOf } from './formats.js';
import { framesAhead } from './frame-reader.js';
import type { SystemOptions } from './system.js';

/**
 * For an edit that reads its input more than once. Gives a function that opens the samples, and checks that they are
 * the same each time.
 * @param block - `open` again, where the caller is a `Sync` version.
 */
export function reopener(
  open: () => AudioInputStream | PromiseLike<AudioInputStream>,
  options: SystemOptions | undefined,
  block?: () => AudioInputStream,
): () => Steps<AudioInputStream> {
  let last: { stream: AudioInputStream; frameCount: number } | undefined;
  return function* () {
    const stream = yield* waitFor(open, block);
    const source = samplesOf(stream, options);
    const frameCount = framesAhead(source);
    const isAfresh = !last || (stream !== last.stream && frameCount === last.frameCount);
    check(isAfresh, '`open` must open the same audio afresh each time');
    last = { stream, frameCount };
    return source;
  };
}
