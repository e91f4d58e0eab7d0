import { type InputStream, type Steps, transfer } from '@sampled/core';
import { guard } from '@sampled/core/internal';
import { codeOf, FileOutputStream } from '@sampled/providers-node/files';
import { remove, succeeds, temporaryName } from '../../io/disk.js';
import { setModifiedTime } from '../../io/file-operations.js';
import { joinPaths, parentOf } from '../../io/path-syntax.js';
import { DirectoryNotEmptyException, FileAlreadyExistsException, onDisk } from './exceptions.js';
import { openWith } from './opening.js';
import type { CopyOption } from './options.js';

/**
 * Whether two paths name one file. It throws if the first names nothing.
 * @param stat - 'statSync' follows a symbolic link at the first path. One at the second path is never followed.
 */
export function areSameFile(first: string, second: string, stat: 'statSync' | 'lstatSync' = 'statSync'): boolean {
  const a = onDisk(first, (disk) => disk[stat](first, { bigint: true }));
  const b = onDisk(second, (disk) => disk.lstatSync(second, { bigint: true, throwIfNoEntry: false }));
  return a.dev === b?.dev && a.ino === b.ino;
}

/** Throws unless the target is missing, or may be replaced. */
function checkTarget(target: string, options: readonly CopyOption[]): void {
  onDisk(target, (disk) => {
    const stats = disk.lstatSync(target, { throwIfNoEntry: false });
    if (stats && !options.includes('REPLACE_EXISTING')) throw new FileAlreadyExistsException(target);
    if (stats?.isDirectory() && disk.readdirSync(target).length > 0) throw new DirectoryNotEmptyException(target);
  });
}

/** A rename replaces a file by a file in one step, but no folder by a file, and no file by a folder. */
function renameOver(source: string, target: string): void {
  onDisk(target, (disk) => {
    const existing = disk.lstatSync(target, { throwIfNoEntry: false });
    if (existing && existing.isDirectory() !== disk.lstatSync(source).isDirectory()) remove(disk, target);
    disk.renameSync(source, target);
  });
}

/** A copy is made under this name, and takes the target's place only when it is whole. */
const draftBeside = (target: string): string => joinPaths(parentOf(target) ?? '', temporaryName('.', '.part'));

const discard = (draft: string): boolean => succeeds(draft, (disk) => remove(disk, draft));

/** Copies a file, or makes an empty folder for a folder. */
export function copyFile(source: string, target: string, options: readonly CopyOption[]): void {
  if (areSameFile(source, target)) return;
  checkTarget(target, options);
  onDisk(source, (disk) => disk.accessSync(source, disk.constants.R_OK));
  const draft = draftBeside(target);
  try {
    onDisk(target, (disk) => {
      const stats = disk.statSync(source, { bigint: true });
      if (stats.isDirectory()) disk.mkdirSync(draft, Number(stats.mode));
      else disk.copyFileSync(source, draft, disk.constants.COPYFILE_EXCL);
      if (options.includes('COPY_ATTRIBUTES')) setModifiedTime(disk, draft, Number(stats.mtimeMs));
    });
    renameOver(draft, target);
  } finally {
    discard(draft);
  }
}

/** Copies the rest of a stream to a new file, and returns the number of bytes. */
export function* copyStream(input: InputStream, target: string, options: readonly CopyOption[]): Steps<number> {
  checkTarget(target, options);
  const draft = draftBeside(target);
  onDisk(target, (disk) => disk.closeSync(disk.openSync(draft, 'wx')));
  const descriptor = openWith(draft, ['WRITE']);
  try {
    const byteCount = yield* input[guard]().afterSkips(transfer(input, new FileOutputStream(descriptor)));
    descriptor.close();
    renameOver(draft, target);
    return byteCount;
  } finally {
    descriptor.close();
    discard(draft);
  }
}

/** Renames a file or a folder. To another disk a file is copied, and then removed. */
export function moveFile(source: string, target: string, options: readonly CopyOption[]): void {
  if (options.includes('ATOMIC_MOVE')) return onDisk(source, (disk) => disk.renameSync(source, target));
  if (areSameFile(source, target, 'lstatSync')) return;
  checkTarget(target, options);
  try {
    renameOver(source, target);
  } catch (error) {
    const isOtherDisk = codeOf((error as Error).cause) === 'EXDEV';
    if (!isOtherDisk || !onDisk(source, (disk) => disk.lstatSync(source).isFile())) throw error;
    copyFile(source, target, [...options, 'COPY_ATTRIBUTES']);
    onDisk(source, (disk) => disk.unlinkSync(source));
  }
}
