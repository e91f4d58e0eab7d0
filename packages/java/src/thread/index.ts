export { InterruptedIOException } from './exceptions.js';
export { enterMonitor, enterMonitorSync, notify, notifyAll, synchronized, synchronizedSync, wait } from './monitor.js';
export { runMain } from './run-main.js';
export { Runtime } from './runtime.js';
export { blockOn } from './scheduler.js';
export type { Callable, Runnable } from './task.js';
export { Thread } from './thread.js';
export { ThreadLocal } from './thread-local.js';
