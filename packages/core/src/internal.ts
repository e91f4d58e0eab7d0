// What the workspace's own packages need of core. It is no entry point of the published package.
export { resumeInThread, type Scheduler, threads } from './steps/threads.js';
export { thrownToString } from './lang/exceptions.js';
export { StackTraceElement } from './lang/stack-trace.js';
export { describeValue, identityHashCode, requireNonNull, stringHashCode } from './lang/java-lang.js';
