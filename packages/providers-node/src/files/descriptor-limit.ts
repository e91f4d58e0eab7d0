import { getSetting } from '@sampled/toolkit/settings';
import { fs } from './builtins.js';

export const LIMIT_PROPERTY = 'sampled.maxOpenFiles';
export const MOST_OPEN_FILES = 4096;
/** Only Linux tells a process's limit. Node allows itself several times this on macOS and Windows. */
export const ASSUMED_PROCESS_LIMIT = 2048;

let processLimit: number | undefined;

function readProcessLimit(): number {
  try {
    return Number(/^Max open files +(\d+)/m.exec(fs.readFileSync('/proc/self/limits', 'latin1'))?.[1] ?? Infinity);
  } catch {
    return ASSUMED_PROCESS_LIMIT;
  }
}

/** How many regular files may hold a descriptor. By default, half of the process's are left to the program. */
export function maxOpenFiles(): number {
  return getSetting(LIMIT_PROPERTY) || Math.min(MOST_OPEN_FILES, Math.floor((processLimit ??= readProcessLimit()) / 2));
}
