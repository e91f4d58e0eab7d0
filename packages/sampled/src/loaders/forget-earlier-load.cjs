// The CommonJS build starts with this. After `jest.resetModules()` the same file is loaded again, which is not a second
// installation to warn about. So the count of copies goes back to what it was before this file's first load.
/* global __filename */
const COPY_COUNT = Symbol.for('sampled.copyCount');
const COUNT_BEFORE = Symbol.for(`sampled.copyCount before ${__filename}`);

globalThis[COPY_COUNT] = globalThis[COUNT_BEFORE] ??= globalThis[COPY_COUNT] ?? 0;
