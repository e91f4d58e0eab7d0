import { IOException, type Steps } from '@sampled/core';

/** The kit's own finding, as opposed to something that the provider threw. */
export class Violation extends Error {}

/** A case took too long. */
export class Hang extends Violation {}

/** A case turned out not to test its rule, so it isn't counted. */
export class NotApplicable extends Error {}

export function ensure(condition: unknown, problem: string): asserts condition {
  if (!condition) throw new Violation(problem);
}

export function assume(condition: unknown): asserts condition {
  if (!condition) throw new NotApplicable();
}

type ErrorClass = abstract new () => Error;

/** What the steps give, or null if they throw one of the expected exceptions. */
export function* unless<T>(expected: readonly ErrorClass[], steps: Steps<T>): Steps<T | null> {
  try {
    return yield* steps;
  } catch (error) {
    if (expected.some((kind) => error instanceof kind)) return null;
    throw error;
  }
}

/** Whether a call throws the expected exception. Any other exception goes on up. */
export function refuses(expected: ErrorClass, call: () => unknown): boolean {
  try {
    call();
    return false;
  } catch (error) {
    if (error instanceof expected) return true;
    throw error;
  }
}

/** Tries a `Sync` method, which may give up if it names the call to await. Then that call is made. */
export function* syncFirst<T>(sync: () => T, awaited: () => Steps<T>): Steps<T> {
  try {
    return sync();
  } catch (error) {
    if (!(error instanceof IOException && error.message.includes('await'))) throw error;
  }
  return yield* awaited();
}
