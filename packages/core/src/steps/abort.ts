import { IllegalArgumentException } from '../lang/exceptions.js';
import { describeValue } from '../lang/java-lang.js';
import { CloseState } from './signal.js';
import type { Steps } from './steps.js';

type Listener = (reason: unknown) => void;

/** Each signal gets one real listener, because Node warns of a leak when more than ten jobs share a signal. */
const listenersOf = /* @__PURE__ */ new WeakMap<AbortSignal, Set<Listener>>();

/**
 * Calls back when a signal aborts, and returns the function that stops listening.
 * @throws the signal's reason if it has aborted already.
 */
export function onAbort(signal: AbortSignal | undefined, listener: Listener): () => void {
  if (!signal) return () => {};
  if (typeof signal.addEventListener !== 'function') {
    throw new IllegalArgumentException(`Expected an AbortSignal, but got ${describeValue(signal)}`);
  }
  if (signal.aborted) throw signal.reason;
  const listeners = listenersOf.get(signal) ?? new Set();
  if (!listenersOf.has(signal)) {
    listenersOf.set(signal, listeners);
    signal.addEventListener('abort', () => listeners.forEach((each) => each(signal.reason)));
  }
  listeners.add(listener);
  return () => listeners.delete(listener);
}

/** Runs `Steps` code so that an abort ends whichever wait it is in, and makes it throw the signal's reason. */
export function* abortable<T>(signal: AbortSignal | undefined, steps: Steps<T>): Steps<T> {
  if (!signal) return yield* steps;
  const state = new CloseState();
  const stopListening = onAbort(signal, (reason) => state.close(reason));
  try {
    return yield* state.interrupting(steps);
  } catch (error) {
    // A plug-in may have wrapped the reason in an error of its own.
    state.checkOpen();
    throw error;
  } finally {
    stopListening();
  }
}
