import { IllegalStateException } from '../../lang/exceptions.js';
import { mapWaits, type Steps } from '../../steps/steps.js';
import type { InputStream } from '../input-stream.js';
import { guard, isOpenedFile, upstream } from '../internals.js';

/** A job that reads a stream to its end. */
export interface SoleReader {
  /** Whether it is waiting for the library, so that a call which is made now can't be part of the job. */
  isSuspended: boolean;
}

/** The refusal of a second reader. */
export function readTwice(): IllegalStateException {
  return new IllegalStateException(
    'Another call is still reading this stream, and each would get only part of it. ' +
      'Await that call first, or open the source once for each.',
  );
}

/** Runs a job that reads a stream to its end. Meanwhile, other calls that read the stream or its sources are refused. */
export function* asSoleReader<T>(stream: InputStream, job: Steps<T>): Steps<T> {
  const streams = new Set([stream]);
  // What lies behind an opened file is the user's own stream, which may read its sources in any way.
  for (const each of streams) if (!each[isOpenedFile]()) for (const source of each[upstream]()) streams.add(source);
  const guards = [...streams].map((each) => each[guard]());
  const reader: SoleReader = { isSuspended: false };
  for (const each of guards) each.checkSoleReader();
  for (const each of guards) each.soleReader = reader;
  try {
    return yield* mapWaits(job, function* (wait) {
      reader.isSuspended = wait.isOwn === true;
      try {
        return yield wait;
      } finally {
        reader.isSuspended = false;
      }
    });
  } finally {
    for (const each of guards) if (each.soleReader === reader) each.soleReader = null;
  }
}
