import type { Stats } from 'node:fs';
import { FileNotFoundException } from '@sampled/core';
import { fs } from './builtins.js';
import { opening } from './file-errors.js';
import { PooledFile } from './pooled-file.js';
import { SpecialFile } from './special-file.js';

/** Regular files are read and written synchronously. A larger transfer lets the event loop turn after each such piece. */
export const PIECE_BYTES = 33_554_432;

/**
 * What a path leads to, or undefined if nothing is there.
 * @throws FileNotFoundException for a directory, or a path that can't be followed.
 */
export function statFile(path: string): Stats | undefined {
  const stats = opening(path, () => fs.statSync(path, { throwIfNoEntry: false }));
  if (stats?.isDirectory()) throw new FileNotFoundException(`${path} (Is a directory)`);
  return stats;
}

export function openFile(path: string, purpose: 'read' | 'write' | 'append'): PooledFile | SpecialFile {
  if (statFile(path)?.isFile() === false) return new SpecialFile(path, purpose === 'read' ? 'r' : 'w');
  const { O_RDONLY, O_WRONLY, O_CREAT, O_TRUNC, O_APPEND } = fs.constants;
  const flags = { read: O_RDONLY, write: O_WRONLY | O_CREAT | O_TRUNC, append: O_WRONLY | O_CREAT | O_APPEND };
  return new PooledFile(path, flags[purpose]);
}
