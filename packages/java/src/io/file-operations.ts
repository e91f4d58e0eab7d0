// The methods of File that take more than one call of Node's.
import { IOException } from '@sampled/core';
import { hasFiles } from '@sampled/providers-node/files';
import { diskFor, remove, succeeds, tryOnDisk } from './disk.js';
import { absolutePath, joinPaths, namesOf, normalizedPath, parentOf } from './path-syntax.js';

const OWNER_BITS = 0o700;

/** The real path of the longest start that exists, followed by the rest. */
export function canonicalPath(path: string): string {
  if (path.includes('\0')) throw new IOException('Invalid file path');
  const absolute = absolutePath(path);
  const names = namesOf(absolute);
  for (let start: string | null = absolute; start !== null && hasFiles(); start = parentOf(start)) {
    const existing = start;
    const real = tryOnDisk(path, null, (disk) => disk.realpathSync.native(existing));
    if (real !== null) return normalizedPath(joinPaths(real, ...names.slice(namesOf(existing).length)));
  }
  return normalizedPath(absolute);
}

/** @param bits - one right, for the owner, the group and all others. */
export function changePermission(path: string, bits: number, isAllowed: boolean, isOwnerOnly: boolean): boolean {
  const changed = isOwnerOnly ? bits & OWNER_BITS : bits;
  return succeeds(path, (disk) => {
    const { mode } = disk.statSync(path);
    disk.chmodSync(path, isAllowed ? mode | changed : mode & ~changed);
  });
}

/** The bytes in one of the block counts of a file's disk, or 0. */
export function diskSpace(path: string, blocks: 'blocks' | 'bfree' | 'bavail'): number {
  return tryOnDisk(path, 0, (disk) => {
    const stats = disk.statfsSync(path);
    return stats[blocks] * stats.bsize;
  });
}

let pathsToDelete: Set<string> | undefined;

/** Removes a file when the process exits. Those asked for last go first, so that a folder is empty by its turn. */
export function deleteOnExit(path: string): void {
  diskFor(path);
  if (!pathsToDelete) {
    const paths = (pathsToDelete = new Set());
    globalThis.process.once('exit', () => {
      for (const each of [...paths].reverse()) succeeds(each, (disk) => remove(disk, each));
    });
  }
  pathsToDelete.add(path);
}
