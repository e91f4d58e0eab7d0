// What `sampled/java` builds its file classes on. A page can load these modules, though it has no files.
export { fs, hasFiles, paths, urls } from './builtins.js';
export { FileChannel } from './file-channel.js';
export { FileDescriptor } from './file-descriptor.js';
export { accessing, codeOf, reasonOf } from './file-errors.js';
export { FileInputStream } from './file-input-stream.js';
export { FileOutputStream } from './file-output-stream.js';
export { pathOf } from './file-path.js';
export { statFile } from './open-file.js';
export { PooledFile } from './pooled-file.js';
export { SpecialFile } from './special-file.js';
export { setStandardProperties } from './standard-properties.js';
