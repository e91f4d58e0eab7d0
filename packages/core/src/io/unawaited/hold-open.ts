import type { Steps } from '../../steps/steps.js';
import { afterThisRun } from '../../steps/synchronous-run.js';
import type { InputStream } from '../input-stream.js';
import { guard } from '../internals.js';
import { withUpstream } from '../upstream.js';
import { updateInterceptors } from './interceptors.js';
import { asSoleReader } from './sole-reader.js';

/** Makes a `close()` in this synchronous run wait for one more job. Returns the function that ends that job. */
function delayClose(stream: InputStream): () => void {
  const state = stream[guard]();
  if (!state.closeDelay) {
    state.closeDelay = { jobCount: 0, isCloseWanted: false };
    updateInterceptors(stream);
    afterThisRun(() => {
      state.closeDelay = null;
      updateInterceptors(stream);
    });
  }
  const delay = state.closeDelay;
  delay.jobCount++;
  return () => {
    if (--delay.jobCount === 0 && delay.isCloseWanted) stream.close();
  };
}

/**
 * Runs a job that reads a stream. A `close()` of that stream or its sources, made in the same synchronous run, waits
 * until the job ends: in Java the job would have been over by then. A later `close()` interrupts.
 */
export function* holdOpen<T>(stream: InputStream, job: Steps<T>): Steps<T> {
  const releases = [...withUpstream(stream)].map(delayClose);
  try {
    return yield* asSoleReader(stream, stream[guard]().afterSkips(job));
  } finally {
    for (const release of releases) release();
  }
}
