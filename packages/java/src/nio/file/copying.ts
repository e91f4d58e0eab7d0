import { type InputStream, type Steps, transfer } from '@sampled/core';
import { guard } from '@sampled/core/internal';
import { codeOf, FileOutputStream } from '@sampled/providers-node/files';
import { createEmptyFile, remove, setModifiedTime, succeeds, temporaryName } from '../../io/disk.js';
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
const temporaryBeside = (target: string): string => joinPaths(parentOf(target) ?? '', temporaryName('.', '.part'));

const discard = (temporary: string): boolean => succeeds(temporary, (disk) => remove(disk, temporary));

/** Copies a file, or makes an empty folder for a folder. */
export function copyFile(source: string, target: string, options: readonly CopyOption[]): void {
  if (areSameFile(source, target)) return;
  checkTarget(target, options);
  onDisk(source, (disk) => disk.accessSync(source, disk.constants.R_OK));
  const temporary = temporaryBeside(target);
  try {
    onDisk(target, (disk) => {
      const stats = disk.statSync(source, { bigint: true });
      if (stats.isDirectory()) disk.mkdirSync(temporary, Number(stats.mode));
      else disk.copyFileSync(source, temporary, disk.constants.COPYFILE_EXCL);
      if (options.includes('COPY_ATTRIBUTES')) setModifiedTime(disk, temporary, Number(stats.mtimeMs));
    });
    renameOver(temporary, target);
  } finally {
    discard(temporary);
  }
}

/** Copies the rest of a stream to a new file, and returns the number of bytes. */
export function* copyStream(input: InputStream, target: string, options: readonly CopyOption[]): Steps<number> {
  checkTarget(target, options);
  const temporary = temporaryBeside(target);
  onDisk(target, (disk) => createEmptyFile(disk, temporary));
  const descriptor = openWith(temporary, ['WRITE']);
  try {
    const byteCount = yield* input[guard]().afterSkips(transfer(input, new FileOutputStream(descriptor)));
    descriptor.close();
    renameOver(temporary, target);
    return byteCount;
  } finally {
    descriptor.close();
    discard(temporary);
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
