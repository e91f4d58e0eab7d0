import type * as nodeFs from 'node:fs';
import type * as nodePath from 'node:path';
import type * as nodeUrl from 'node:url';

/**
 * An `import` of a built-in module evaluates all its lazy exports: for node:fs, the whole stream library. It would also
 * keep a page from loading `sampled/java`, which shares these files. There the result is undefined.
 */
function builtin<Module>(name: string): Module {
  return globalThis.process?.getBuiltinModule?.(name) as Module;
}

export const fs = /* @__PURE__ */ builtin<typeof nodeFs>('node:fs');
export const paths = /* @__PURE__ */ builtin<typeof nodePath>('node:path');
export const urls = /* @__PURE__ */ builtin<typeof nodeUrl>('node:url');

/** Whether there is a file system, which a browser lacks. */
export const hasFiles = (): boolean => fs !== undefined;
