import { IllegalArgumentException } from '@sampled/core';
import { FileDescriptor, PooledFile, SpecialFile } from '@sampled/providers-node/files';
import { FileAlreadyExistsException, FileSystemException, onDisk } from './exceptions.js';
import type { OpenOption } from './options.js';

/** What a call that writes does when it is given no options. */
export const REPLACING: readonly OpenOption[] = ['CREATE', 'TRUNCATE_EXISTING'];

/** Opens a file as the options say: for reading, unless they ask for writing alone. */
export function openWith(path: string, options: readonly OpenOption[]): FileDescriptor {
  const has = (option: OpenOption): boolean => options.includes(option);
  const appends = has('APPEND');
  const canWrite = has('WRITE') || appends;
  const canRead = has('READ') || !canWrite;
  if (appends && (canRead || has('TRUNCATE_EXISTING'))) {
    throw new IllegalArgumentException(`APPEND + ${canRead ? 'READ' : 'TRUNCATE_EXISTING'} not allowed`);
  }
  return onDisk(path, (disk) => {
    const stats = disk.statSync(path, { throwIfNoEntry: false });
    if (stats && canWrite && has('CREATE_NEW')) throw new FileAlreadyExistsException(path);
    if (stats?.isDirectory()) throw new FileSystemException(`${path}: Is a directory`);
    const access = { canRead, canWrite, appends };
    if (stats && !stats.isFile()) return new FileDescriptor(new SpecialFile(path, canWrite ? 'w' : 'r'), access);

    const { O_RDONLY, O_WRONLY, O_RDWR, O_APPEND, O_TRUNC, O_CREAT, O_EXCL, O_SYNC, O_DSYNC } = disk.constants;
    const writingFlags: Partial<Record<OpenOption, number>> = {
      APPEND: O_APPEND,
      TRUNCATE_EXISTING: O_TRUNC,
      CREATE: O_CREAT,
      CREATE_NEW: O_CREAT | O_EXCL,
      SYNC: O_SYNC,
      DSYNC: O_DSYNC,
    };
    const mode = canRead ? O_RDWR : O_WRONLY;
    const flags = canWrite ? options.reduce((all, option) => all | (writingFlags[option] ?? 0), mode) : O_RDONLY;
    return new FileDescriptor(new PooledFile(path, flags), access);
  });
}
