import { IllegalStateException } from './exceptions.js';

function refuseToBeANumber(hint: string): string {
  if (hint === 'string') return '[object Promise]';
  throw new IllegalStateException(
    'A Promise was used as a number. Put `await` before the call, or use the method whose name ends in `Sync`.',
  );
}

/** Makes a promise throw when it is used as a number, which is how a forgotten `await` shows in ported code. */
export function guardPromise<T>(promise: Promise<T>): Promise<T> {
  return Object.defineProperty(promise, Symbol.toPrimitive, { value: refuseToBeANumber });
}
