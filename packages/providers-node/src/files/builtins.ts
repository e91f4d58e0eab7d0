// An `import` of a built-in module evaluates all its lazy exports: for node:fs, the whole stream library.
export const fs = process.getBuiltinModule('node:fs');
export const paths = process.getBuiltinModule('node:path');
export const urls = process.getBuiltinModule('node:url');
