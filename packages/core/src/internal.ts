// What the workspace's own packages need of core. It is no entry point of the published package.
export { resumeInThread, threads } from './steps/threads.js';
export { thrownToString } from './lang/exceptions.js';
export { printedTrace, StackTraceElement } from './lang/stack-trace.js';
export { describeValue, identityHashCode, requireInstance, requireNonNull, stringHashCode } from './lang/java-lang.js';
export { reportIfIgnored } from './io/unawaited/ignored-promise.js';
