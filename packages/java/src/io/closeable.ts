import type { Steps } from '@sampled/core';
import { WouldBlockException } from '@sampled/core/internal';

/** What holds a resource. An input closes at once, and an output's `close` is to be awaited. */
export interface Closeable {
  /** Releases the resource. */
  close(): void | Promise<void>;
}

/** The same as a Closeable, since TypeScript doesn't declare exceptions. */
export type AutoCloseable = Closeable;

/** What gathers output before it passes it on. */
export interface Flushable {
  /** Passes on all that has been written. */
  flush(): void | Promise<void>;
}

/** Runs an output's last writes, and then closes it even if they fail. A `Sync` twin that gives up leaves it open. */
export function* finishAndClose(finish: Steps<void>, close: () => Steps<void>): Steps<void> {
  try {
    yield* finish;
  } catch (error) {
    if (!(error instanceof WouldBlockException)) yield* close();
    throw error;
  }
  yield* close();
}
