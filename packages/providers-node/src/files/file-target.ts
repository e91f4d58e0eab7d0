import type { OutputTransaction } from '@sampled/core';
import { fs } from './builtins.js';
import { removeOwnFile } from './draft-file.js';
import { opening } from './file-errors.js';
import { OpenFileOutputStream } from './file-output-stream.js';
import { openFile, statFile } from './open-file.js';
import { replaceFile } from './replace-file.js';
import { SpecialFile } from './special-file.js';

/** Names for a descriptor that somebody else holds, who would not see a replacement. */
const descriptorPath = /^\/(dev\/(stdout|stderr|fd\/\d+)|proc\/\w+\/fd\/\d+)$/;

/** Opens a path for `AudioSystem.write`, so that a failure leaves things as they were. */
export function openFileTarget(path: string): OutputTransaction {
  const existing = statFile(path);
  if (existing?.isFile() && !descriptorPath.test(path)) return replaceFile(path, existing);

  // A new file is written under its own name, so that it is there to be found if the process is killed.
  const file = openFile(path, 'write');
  const createdPath = existing ? null : opening(path, () => fs.realpathSync.native(path));
  return {
    stream: new OpenFileOutputStream(file),
    *commit() {
      file.close();
    },
    abort() {
      if (createdPath === null || file instanceof SpecialFile) file.close();
      else removeOwnFile(file, createdPath);
    },
  };
}
