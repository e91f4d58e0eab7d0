import { checkRange, copyBytes, joinBytes } from './bytes.js';
import { IOException } from './exceptions.js';
import type { InputStream } from './input-stream.js';
import { bytesPerUnit } from './internals.js';
import { overlay } from './overlay.js';
import { type Steps, WouldBlockException } from './steps.js';

const waiting = new WeakMap<InputStream, { bytes: Int8Array }>();

/**
 * After a `Sync` twin gave up halfway, makes the stream deliver again the bytes that its caller never got. They have
 * been through a subclass's `readInto` already, so they are served in front of all overrides, until they are used up.
 */
export function putBackIfBlocked(stream: InputStream, parts: readonly Int8Array[], error: unknown): void {
  if (!(error instanceof WouldBlockException) || parts.every((part) => part.length === 0)) return;
  const earlier = waiting.get(stream);
  if (earlier) earlier.bytes = joinBytes([...parts, earlier.bytes]);
  else serveFirst(stream, { bytes: joinBytes(parts) });
}

function serveFirst(stream: InputStream, rest: { bytes: Int8Array }): void {
  const available = stream.available.bind(stream);
  const finish = (): void => {
    waiting.delete(stream);
    removeOverlay();
  };
  const take = (wanted: number): Int8Array => {
    const taken = rest.bytes.subarray(0, Math.max(0, wanted - (wanted % stream[bytesPerUnit]())));
    rest.bytes = rest.bytes.subarray(taken.length);
    if (rest.bytes.length === 0) finish();
    return taken;
  };
  const removeOverlay = overlay(stream, {
    *readInto(bytes: Int8Array, offset: number, length: number): Steps<number> {
      checkRange(bytes, offset, length);
      const taken = take(length);
      copyBytes(taken, 0, bytes, offset, taken.length);
      return taken.length + Math.max(0, rest.bytes.length ? 0 : yield* readRest(bytes, offset, length, taken.length));
    },
    *skipOver(byteCount: number): Steps<number> {
      return take(byteCount).length;
    },
    getExtent: () => null,
    available: () => rest.bytes.length + available(),
    markSupported: () => false,
    mark: () => {
      throw new IOException(`Can't mark before the ${rest.bytes.length} bytes that a Sync call left are read`);
    },
    reset: () => {
      finish();
      stream.reset();
    },
  });
  // One read must still deliver all that `available()` promised.
  function* readRest(bytes: Int8Array, offset: number, length: number, done: number): Steps<number> {
    try {
      return available() > 0 ? yield* stream.readInto(bytes, offset + done, length - done) : 0;
    } catch (error) {
      if (error instanceof WouldBlockException) return 0;
      throw error;
    }
  }
  waiting.set(stream, rest);
}
