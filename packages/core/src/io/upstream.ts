import type { InputStream } from './input-stream.js';
import { isLive, upstream } from './internals.js';

/** A stream, and all that it reads from. */
export function withUpstream(stream: InputStream): Set<InputStream> {
  const streams = new Set([stream]);
  for (const each of streams) for (const source of each[upstream]()) streams.add(source);
  return streams;
}

/** Whether a stream is itself a line or a mixer's output, and not one that reads from those. */
export function isLiveOrigin(stream: InputStream): boolean {
  return stream[upstream]().length === 0 && stream[isLive]();
}
