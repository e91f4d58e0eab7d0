import { checkRange, copyBytes } from '../../lang/bytes.js';
import { IOException } from '../../lang/exceptions.js';
import { type Steps, WouldBlockException } from '../../steps/steps.js';
import type { InputStream } from '../input-stream.js';
import { bytesPerUnit, guard } from '../internals.js';

/** Every `Sync` job copies this much of what it reads, so it is small. A source that waits has little in hand. */
export const MOST_UNDONE_BYTES = 4 * 1024 * 1024;

type Intercepted = Pick<
  InputStream,
  'readInto' | 'skipOver' | 'getExtent' | 'available' | 'markSupported' | 'mark' | 'reset' | 'close'
>;

/** What it takes to get past a stream's interceptors, and to remove them. */
export interface Interception {
  /** The methods that the stream had before, a subclass's overrides included. */
  readonly original: Intercepted;
  readonly prototype: object;
}

/** A caller may have kept an interceptor after it was removed. The stream's methods are then its own again. */
const originalOf = (stream: InputStream): Intercepted => stream[guard]().interception?.original ?? stream;

/** The bytes that were put back and haven't been read again. */
export const putBackCount = (stream: InputStream): number => stream[guard]().putBack?.length ?? 0;

/** Takes up to `byteCount` of the bytes that were put back, in whole frames. */
function takePutBack(stream: InputStream, putBack: Int8Array, byteCount: number): Int8Array {
  const unitBytes = stream[bytesPerUnit]();
  const count = Math.max(0, Math.floor(byteCount / unitBytes) * unitBytes);
  stream[guard]().putBack = count < putBack.length ? putBack.subarray(count) : null;
  updateInterceptors(stream);
  return putBack.subarray(0, count);
}

/** Goes on into the stream itself after `doneCount` bytes that were put back: one call gets all that is available. */
function* withRest(stream: InputStream, doneCount: number, rest: () => Steps<number>): Steps<number> {
  try {
    if (putBackCount(stream) > 0 || stream.available() === 0) return doneCount;
    return doneCount + Math.max(0, yield* rest());
  } catch (error) {
    if (error instanceof WouldBlockException) return doneCount;
    throw error;
  }
}

function* readPutBackFirst(stream: InputStream, bytes: Int8Array, offset: number, length: number): Steps<number> {
  const { putBack } = stream[guard]();
  const { readInto } = originalOf(stream);
  if (!putBack) return yield* readInto.call(stream, bytes, offset, length);
  checkRange(bytes, offset, length);
  const taken = takePutBack(stream, putBack, length);
  copyBytes(taken, 0, bytes, offset, taken.length);
  const readRest = (): Steps<number> => readInto.call(stream, bytes, offset + taken.length, length - taken.length);
  return yield* withRest(stream, taken.length, readRest);
}

/** Bytes that were put back have been through a subclass's `readInto` already, so these stand in front of all overrides. */
const INTERCEPTORS: Intercepted & ThisType<InputStream> = {
  *readInto(bytes, offset, length) {
    const count = yield* readPutBackFirst(this, bytes, offset, length);
    const { undoLog } = this[guard]();
    if (undoLog && count > 0) {
      undoLog.byteCount += count;
      if (undoLog.byteCount <= MOST_UNDONE_BYTES) undoLog.parts.push(bytes.slice(offset, offset + count));
    }
    return count;
  },

  *skipOver(byteCount) {
    const { putBack } = this[guard]();
    const { skipOver } = originalOf(this);
    if (!putBack) return yield* skipOver.call(this, byteCount);
    const takenCount = takePutBack(this, putBack, byteCount).length;
    return yield* withRest(this, takenCount, () => skipOver.call(this, byteCount - takenCount));
  },

  getExtent() {
    return putBackCount(this) > 0 ? null : originalOf(this).getExtent.call(this);
  },

  available() {
    return putBackCount(this) + originalOf(this).available.call(this);
  },

  markSupported() {
    return putBackCount(this) === 0 && originalOf(this).markSupported.call(this);
  },

  mark(readLimit) {
    const count = putBackCount(this);
    if (count > 0) throw new IOException(`Can't mark before the ${count} bytes that a Sync call left are read`);
    originalOf(this).mark.call(this, readLimit);
  },

  reset() {
    originalOf(this).reset.call(this);
    this[guard]().putBack = null;
    updateInterceptors(this);
  },

  close() {
    const { closeDelay } = this[guard]();
    if (closeDelay && closeDelay.jobCount > 0) closeDelay.isCloseWanted = true;
    else originalOf(this).close.call(this);
  },
};

/** For each class, a prototype with the interceptors. A new one for each stream would slow down that class's code. */
const interceptingPrototypes = /* @__PURE__ */ new WeakMap<object, object>();

const interceptedNames = (): (keyof Intercepted)[] => Object.keys(INTERCEPTORS) as (keyof Intercepted)[];

/** Gives a stream a prototype. A method that is a field of the stream would hide it, and so is taken from `methods`. */
function switchMethods(stream: InputStream, prototype: object, methods: Intercepted): void {
  Object.setPrototypeOf(stream, prototype);
  for (const name of interceptedNames()) if (Object.hasOwn(stream, name)) Reflect.set(stream, name, methods[name]);
}

function intercept(stream: InputStream): Interception {
  const prototype = Object.getPrototypeOf(stream) as object;
  const original = Object.fromEntries(interceptedNames().map((name) => [name, stream[name]])) as Intercepted;
  const intercepting =
    interceptingPrototypes.get(prototype) ?? (Object.assign(Object.create(prototype), INTERCEPTORS) as object);
  interceptingPrototypes.set(prototype, intercepting);
  switchMethods(stream, intercepting, INTERCEPTORS);
  return { original, prototype };
}

/** Puts the interceptors in front of a stream's methods, or removes them, as its guard's state now requires. */
export function updateInterceptors(stream: InputStream): void {
  const state = stream[guard]();
  if (state.putBack || state.undoLog || state.closeDelay) state.interception ??= intercept(stream);
  else if (state.interception) {
    switchMethods(stream, state.interception.prototype, state.interception.original);
    state.interception = null;
  }
}
