import type { Steps } from '@sampled/core';
import { WouldBlockException } from '@sampled/core/internal';

/**
 * An object that holds a resource until it is closed. An input closes at once, but you must await the `close` of an
 * output.
 */
export interface Closeable {
  /** Releases the resource. */
  close(): void | Promise<void>;
}

/**
 * Another name for `Closeable`. The two differ in Java only by their declared exceptions, which TypeScript doesn't
 * have.
 */
export type AutoCloseable = Closeable;

/** An object that buffers output, and passes it on when it is flushed. */
export interface Flushable {
  /** Passes on all that has been written. */
  flush(): void | Promise<void>;
}

/** Runs an output's last writes, and then closes it even if they fail. A `Sync` method that gives up leaves it open. */
export function* finishAndClose(finish: Steps<void>, close: () => Steps<void>): Steps<void> {
  try {
    yield* finish;
  } catch (error) {
    if (!(error instanceof WouldBlockException)) yield* close();
    throw error;
  }
  yield* close();
}
