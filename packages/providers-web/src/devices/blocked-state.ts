import { IllegalArgumentException } from '@sampled/core';

const blockedContexts = new Set<object>();
const listeners = new Set<(blocked: boolean) => void>();
let announced = false;

/**
 * Returns whether the browser is blocking the sound of open lines. A browser does that until the user first clicks or
 * presses a key, anywhere on the page. On Node the result is always false.
 */
export function isSoundBlocked(): boolean {
  return blockedContexts.size > 0;
}

/**
 * Calls a listener each time {@link isSoundBlocked} changes.
 * @returns the function that removes the listener.
 * @throws IllegalArgumentException if the listener is not a function.
 */
export function onSoundBlockedChange(listener: (blocked: boolean) => void): () => void {
  if (typeof listener !== 'function') throw new IllegalArgumentException('The listener must be a function');
  listeners.add(listener);
  return () => void listeners.delete(listener);
}

/** Notes whether one context is held back. Listeners hear of it later, so that none runs inside a line's `open`. */
export function setBlocked(context: object, blocked: boolean): void {
  if (blocked) blockedContexts.add(context);
  else blockedContexts.delete(context);
  queueMicrotask(announce);
}

function announce(): void {
  if (announced === isSoundBlocked()) return;
  const blocked = (announced = !announced);
  // A task each, so that one listener's error doesn't silence the others.
  for (const listener of listeners) queueMicrotask(() => listeners.has(listener) && listener(blocked));
}
