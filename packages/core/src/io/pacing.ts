import { IOException } from '../lang/exceptions.js';
import type { InputStream } from './input-stream.js';
import { bytesPerSecond, bytesPerUnit, hasStatedLength, isArriving, isOpenedFile, upstream } from './internals.js';
import { isLiveOrigin, withUpstream } from './upstream.js';

/** Half of the 100 ms that may be held back, which leaves room for a resampler's delay. */
const LIVE_BLOCK_SECONDS = 0.05;

/** Whether a stream is fed by a line, a socket or a pipe, so that whoever gets its audio may be waiting for it. */
export function isPaced(input: InputStream): boolean {
  return [...withUpstream(input)].some((each) => isLiveOrigin(each) || each[isArriving]());
}

function arrivedBytes(origin: InputStream): number {
  try {
    return origin.available();
  } catch (error) {
    // An edit closes an input that it has finished with.
    if (error instanceof IOException) return 0;
    throw error;
  }
}

/**
 * Gives a function that says how many bytes to ask a stream for, so that audio is passed on as it arrives. A line's
 * read waits until it has all that was asked for, and so does that of a stream which states its length.
 */
export function pacingOf(input: InputStream): () => number {
  const rate = input[bytesPerSecond]();
  const streams = [...withUpstream(input)];
  const fillsReads = streams.some((each) => each[hasStatedLength]());
  const arriving = streams.filter((each) => isLiveOrigin(each) || (fillsReads && each[isArriving]()));
  if (!(rate > 0) || arriving.length === 0) return () => Infinity;
  const unit = input[bytesPerUnit]();
  const inWholeFrames = (byteCount: number): number => Math.floor(byteCount / unit) * unit;
  const leastBytes = Math.max(inWholeFrames(rate * LIVE_BLOCK_SECONDS), unit);
  if (arriving.length > 1) return () => leastBytes;
  const highestRate = streams.reduce((highest, each) => Math.max(highest, each[bytesPerSecond]()), rate);
  // What has arrived of a file may lie in its reader's look-ahead by now.
  const origin = streams.find((each) => each[isOpenedFile]() && each[upstream]()[0] === arriving[0]) ?? arriving[0];
  return () => Math.max(leastBytes, inWholeFrames((arrivedBytes(origin) * rate) / highestRate) || 0);
}
