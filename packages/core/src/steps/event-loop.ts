// Taken now, so that a test's fake timers can't stall a read.
const immediate = /* @__PURE__ */ Reflect.get(globalThis, 'setImmediate') as
  ((callback: () => void) => unknown) | undefined;

/** Resolves after the event loop has turned. `setTimeout` would take a millisecond, or a second in a hidden tab. */
export function nextTurn(): Promise<void> {
  return new Promise((resolve) => {
    if (immediate) {
      immediate(resolve);
      return;
    }
    const { port1, port2 } = new MessageChannel();
    port1.onmessage = () => {
      port1.close();
      resolve();
    };
    port2.postMessage(null);
  });
}
