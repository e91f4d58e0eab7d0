import type { InputStream } from '../input-stream.js';
import { afterSkips, upstream } from '../internals.js';
import { overlay } from './overlay.js';
import type { Steps } from '../../steps/steps.js';
import { afterThisRun } from '../../steps/synchronous-run.js';

interface Hold {
  jobCount: number;
  isCloseWanted: boolean;
}

const holds = new WeakMap<InputStream, Hold>();

/** A stream, and all that it reads from. */
export function withUpstream(stream: InputStream): Set<InputStream> {
  const streams = new Set([stream]);
  for (const each of streams) for (const source of each[upstream]()) streams.add(source);
  return streams;
}

function hold(stream: InputStream): () => void {
  let state = holds.get(stream);
  if (!state) {
    const fresh: Hold = (state = { jobCount: 0, isCloseWanted: false });
    holds.set(stream, fresh);
    const close = stream.close.bind(stream);
    // On the instance, so that a subclass's own `close` waits too.
    const removeOverlay = overlay(stream, {
      close: () => {
        if (fresh.jobCount > 0) fresh.isCloseWanted = true;
        else close();
      },
    });
    afterThisRun(() => {
      holds.delete(stream);
      removeOverlay();
    });
  }
  state.jobCount++;
  return () => {
    if (--state.jobCount === 0 && state.isCloseWanted) stream.close();
  };
}

/**
 * Runs a job that reads a stream. A `close()` of that stream or its sources, made in the same synchronous run, waits
 * until the job ends: in Java the job would have been over by then. A later `close()` interrupts.
 */
export function* holdOpen<T>(stream: InputStream, job: Steps<T>): Steps<T> {
  const releases = [...withUpstream(stream)].map(hold);
  try {
    return yield* stream[afterSkips](job);
  } finally {
    for (const release of releases) release();
  }
}
