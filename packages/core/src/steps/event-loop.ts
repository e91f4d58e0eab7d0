// Taken now, so that a test's fake timers can't stall a read.
const immediate = /* @__PURE__ */ Reflect.get(globalThis, 'setImmediate') as
  ((callback: () => void) => unknown) | undefined;
const timer = /* @__PURE__ */ Reflect.get(globalThis, 'setTimeout');

function postToSelf(callback: () => void): void {
  const { port1, port2 } = new MessageChannel();
  port1.onmessage = () => {
    port1.close();
    callback();
  };
  port2.postMessage(null);
}

/** Resolves after the event loop has turned. A timer is the last resort: it takes a millisecond, or a second in a hidden tab. */
export function nextTurn(): Promise<void> {
  return new Promise((resolve) => {
    if (immediate) immediate(resolve);
    else if (typeof MessageChannel === 'function') postToSelf(resolve);
    else timer(resolve);
  });
}
