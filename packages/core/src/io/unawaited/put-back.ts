import { checkRange, copyBytes, joinBytes } from '../../lang/bytes.js';
import { IOException } from '../../lang/exceptions.js';
import type { InputStream } from '../input-stream.js';
import { bytesPerUnit } from '../internals.js';
import { overlay } from './overlay.js';
import { type Steps, WouldBlockException } from '../../steps/steps.js';

/** Every `Sync` job copies this much of what it reads, so it is small. A source that waits has little in hand. */
export const MOST_UNDONE_BYTES = 4 * 2 ** 20;

const waiting = new WeakMap<InputStream, Int8Array>();
const watched = new WeakSet<InputStream>();
const overlaid = new WeakSet<InputStream>();

/** The bytes that were put back and haven't been read again. */
export const putBackCount = (stream: InputStream): number => waiting.get(stream)?.length ?? 0;

/**
 * After a `Sync` twin gave up halfway, makes the stream deliver again the bytes that its caller never got. They have
 * been through a subclass's `readInto` already, so they are served in front of all overrides, until they are used up.
 */
export function putBackIfBlocked(stream: InputStream, parts: readonly Int8Array[], error: unknown): void {
  if (!(error instanceof WouldBlockException) || watched.has(stream) || parts.every((part) => !part.length)) return;
  waiting.set(stream, joinBytes([...parts, waiting.get(stream) ?? new Int8Array(0)]));
  if (!overlaid.has(stream)) serveFirst(stream);
}

/** Runs a `Sync` job that reads a stream to its end. If the job has to give up, all that it read is put back. */
export function* undoIfBlocked<T>(stream: InputStream, job: Steps<T>): Steps<T> {
  if (watched.has(stream)) return yield* job;
  const parts: Int8Array[] = [];
  let byteCount = 0;
  const read = stream.readInto.bind(stream);
  const removeOverlay = overlay(stream, {
    *readInto(bytes: Int8Array, offset: number, length: number): Steps<number> {
      const count = yield* read(bytes, offset, length);
      if (count > 0 && (byteCount += count) <= MOST_UNDONE_BYTES) parts.push(bytes.slice(offset, offset + count));
      return count;
    },
  });
  watched.add(stream);
  try {
    try {
      return yield* job;
    } finally {
      watched.delete(stream);
      removeOverlay();
    }
  } catch (error) {
    if (byteCount > MOST_UNDONE_BYTES && error instanceof WouldBlockException) giveUp(stream, error);
    putBackIfBlocked(stream, parts, error);
    throw error;
  }
}

/** Closes a stream that a `Sync` job has read too much of to put back, so that its rest can't pass for the whole. */
export function giveUp(stream: InputStream, error: Error): never {
  stream.close();
  throw new IOException(
    `${error.message} Open the stream again first: over ${MOST_UNDONE_BYTES} bytes of it are gone.`,
  );
}

/** Puts the waiting bytes in front of a stream's own methods, for good. Once they are read, every call passes through. */
function serveFirst(stream: InputStream): void {
  overlaid.add(stream);
  const own = <K extends keyof InputStream>(name: K): InputStream[K] =>
    (stream[name] as () => unknown).bind(stream) as InputStream[K];
  const [readInto, skipOver, available] = [own('readInto'), own('skipOver'), own('available')];
  const [getExtent, mark, reset] = [own('getExtent'), own('mark'), own('reset')];
  const markSupported = own('markSupported');
  const held = (): number => putBackCount(stream);
  const take = (wanted: number): Int8Array => {
    const bytes = waiting.get(stream) as Int8Array;
    const count = Math.max(0, Math.floor(wanted / stream[bytesPerUnit]()) * stream[bytesPerUnit]());
    if (count < bytes.length) waiting.set(stream, bytes.subarray(count));
    else waiting.delete(stream);
    return bytes.subarray(0, count);
  };
  // One call must still get all that `available()` promised.
  function* andThen(done: number, rest: Steps<number>): Steps<number> {
    try {
      return held() || !available() ? done : done + Math.max(0, yield* rest);
    } catch (error) {
      if (error instanceof WouldBlockException) return done;
      throw error;
    }
  }
  overlay(stream, {
    *readInto(bytes: Int8Array, offset: number, length: number): Steps<number> {
      if (!held()) return yield* readInto(bytes, offset, length);
      checkRange(bytes, offset, length);
      const taken = take(length);
      copyBytes(taken, 0, bytes, offset, taken.length);
      return yield* andThen(taken.length, readInto(bytes, offset + taken.length, length - taken.length));
    },
    *skipOver(byteCount: number): Steps<number> {
      if (!held()) return yield* skipOver(byteCount);
      const { length } = take(byteCount);
      return yield* andThen(length, skipOver(byteCount - length));
    },
    getExtent: () => (held() ? null : getExtent()),
    available: () => held() + available(),
    markSupported: () => !held() && markSupported(),
    mark: (readLimit) => {
      if (held()) throw new IOException(`Can't mark before the ${held()} bytes that a Sync call left are read`);
      mark(readLimit);
    },
    reset: () => {
      reset();
      waiting.delete(stream);
    },
  });
}
