import { joinBytes } from '../../lang/bytes.js';
import { IOException } from '../../lang/exceptions.js';
import { type Steps, WouldBlockException } from '../../steps/steps.js';
import type { InputStream } from '../input-stream.js';
import { guard } from '../internals.js';
import { MOST_UNDONE_BYTES, updateInterceptors } from './interceptors.js';

/** If `error` says that a `Sync` method gave up halfway, makes the stream deliver again the bytes that its caller never got. */
export function putBackIfBlocked(stream: InputStream, parts: readonly Int8Array[], error: unknown): void {
  // A job with an undo log puts back all that it has read, these parts among it.
  if (error instanceof WouldBlockException && !stream[guard]().undoLog) putBack(stream, parts);
}

/** Makes a stream deliver these bytes before its own. */
export function putBack(stream: InputStream, parts: readonly Int8Array[]): void {
  if (parts.every((part) => part.length === 0)) return;
  const state = stream[guard]();
  state.putBack = joinBytes(state.putBack ? [...parts, state.putBack] : parts);
  updateInterceptors(stream);
}

/** Runs a `Sync` job that reads a stream to its end. If the job has to give up, all that it read is put back. */
export function* undoIfBlocked<T>(stream: InputStream, job: Steps<T>): Steps<T> {
  const state = stream[guard]();
  if (state.undoLog) return yield* job;
  const log = (state.undoLog = { parts: [], byteCount: 0 });
  updateInterceptors(stream);
  try {
    return yield* job;
  } catch (error) {
    state.undoLog = null;
    if (log.byteCount > MOST_UNDONE_BYTES && error instanceof WouldBlockException) giveUp(stream, error);
    putBackIfBlocked(stream, log.parts, error);
    throw error;
  } finally {
    state.undoLog = null;
    updateInterceptors(stream);
  }
}

/** Closes a stream that a `Sync` job has read too much of to put back, so that its rest can't pass for the whole. */
export function giveUp(stream: InputStream, error: Error): never {
  stream.close();
  throw new IOException(
    `${error.message} Open the stream again first: over ${MOST_UNDONE_BYTES} bytes of it are gone.`,
  );
}
