import type { InputStream } from '../io/input-stream.js';
import { upstream } from '../io/internals.js';
import { IllegalArgumentException } from '../lang/exceptions.js';
import { driveAwaiting, driveBlocking } from '../steps/drivers.js';
import { type Steps, waitFor } from '../steps/steps.js';

/** `close` and `available` go down a chain by plain calls, and the stack must hold those. */
export const MAX_DEPTH = 2000;
/** A read takes far more of the stack, so it starts afresh after this many streams. */
const STREAMS_PER_STACK = 200;

const nestings = /* @__PURE__ */ new WeakMap<InputStream, Nesting>();

/** How deep a decoder, a converter or an edit lies in a chain of them. Programs add one edit at a time, in a loop. */
export class Nesting {
  #depth = 1;
  /** The streams from this one down to the nearest that starts a fresh stack. */
  #stackDepth = 1;

  /** @throws IllegalArgumentException if the chain is too long. */
  constructor(stream: InputStream, sources: readonly InputStream[]) {
    const below = new Set(sources);
    for (const source of below) {
      const nesting = nestings.get(source);
      if (nesting) {
        this.#depth = Math.max(this.#depth, nesting.#depth + 1);
        // Two in a row start afresh, since an edit may take another's samples without reading its bytes.
        if (nesting.#stackDepth <= STREAMS_PER_STACK)
          this.#stackDepth = Math.max(this.#stackDepth, nesting.#stackDepth + 1);
      } else for (const next of source[upstream]()) below.add(next);
    }
    if (this.#depth > MAX_DEPTH) {
      throw new IllegalArgumentException(
        `More than ${MAX_DEPTH} edits and conversions read from one another. Give all the pieces to one concat or mix.`,
      );
    }
    nestings.set(stream, this);
  }

  /** The same steps, which in a long chain the driver starts from the top of the stack. */
  run<T>(steps: Steps<T>): Steps<T> {
    if (this.#stackDepth < STREAMS_PER_STACK) return steps;
    return waitFor(
      () => driveAwaiting(steps),
      () => driveBlocking(steps, 'stream.read'),
    );
  }
}
