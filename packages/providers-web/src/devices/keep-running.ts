import { setBlocked } from './blocked-state.js';

const GESTURES = ['pointerdown', 'pointerup', 'touchend', 'click', 'keydown'];
/** A context that is allowed to run still says "suspended" while its device starts. */
const START_MILLIS = 400;

/**
 * Watches a context that lines are using: says whether it is held back, and resumes it whenever the browser may
 * allow that. It ends with the signal.
 */
export function keepRunning(context: AudioContext, autoResume: boolean, signal: AbortSignal): void {
  let isStarting = navigator.userActivation?.hasBeenActive ?? false;
  const startTimer = setTimeout(() => {
    isStarting = false;
    publish();
  }, START_MILLIS);

  function publish(): void {
    setBlocked(signal, !signal.aborted && !isStarting && context.state !== 'running');
  }

  function resume(): void {
    // Also where it says "running": a suspension may be on its way. A refusal leaves it blocked until the next try.
    if (autoResume) context.resume().catch(() => {});
  }

  function resumeIfStopped(): void {
    if (context.state !== 'running') resume();
  }

  context.addEventListener('statechange', publish, { signal });
  context.addEventListener('statechange', resumeIfStopped, { signal });
  for (const type of [...GESTURES, 'visibilitychange', 'focus', 'pageshow']) {
    addEventListener(type, resumeIfStopped, { signal, capture: true, passive: true });
  }
  signal.addEventListener('abort', () => {
    clearTimeout(startTimer);
    publish();
  });
  resume();
  publish();
}
