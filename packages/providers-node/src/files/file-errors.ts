import { Exception, FileNotFoundException, IOException } from '@sampled/core';
import { describeLocation, isBuiltIn } from '@sampled/toolkit/streams';

/** The C library's wording, which Java passes on, where Node's differs by more than a capital letter. */
const reasons: Record<string, string> = {
  EISDIR: 'Is a directory',
  ELOOP: 'Too many levels of symbolic links',
  ENAMETOOLONG: 'File name too long',
  EIO: 'Input/output error',
  EDQUOT: 'Disk quota exceeded',
  EPIPE: 'Broken pipe',
};

export const codeOf = (error: unknown): string => (error as NodeJS.ErrnoException | null)?.code ?? '';

export function reasonOf(error: unknown): string {
  const message = isBuiltIn(error, Error) ? error.message : String(error);
  const [, text] = /^E[A-Z]+: (.+?),/.exec(message) ?? [];
  return reasons[codeOf(error)] ?? (text ? text[0].toUpperCase() + text.slice(1) : message);
}

/** Runs a step of opening a file. Whatever stops that is a FileNotFoundException, as in Java. */
export function opening<T>(name: string, action: () => T): T {
  try {
    return action();
  } catch (error) {
    throw openFailure(name, error);
  }
}

export function openFailure(name: string, error: unknown): Exception {
  if (error instanceof Exception) return error;
  const hint = /^https?:\/\//i.test(name) ? '. A string is a path: to fetch it, pass new URL(…)' : '';
  const shown = describeLocation(name);
  // Node's error quotes the name, with a URL's password and query.
  const cause = shown === name ? error : Object.assign(new Error(reasonOf(error)), { code: codeOf(error) });
  return new FileNotFoundException(`${shown} (${reasonOf(error)})${hint}`, { cause });
}

/** Runs a step of reading or writing a file, turning Node's errors into IOExceptions that name it. */
export function accessing<T>(name: string, action: () => T): T {
  try {
    return action();
  } catch (error) {
    throw accessFailure(name, error);
  }
}

export function accessFailure(name: string, error: unknown): Exception {
  return error instanceof Exception ? error : new IOException(`${name} (${reasonOf(error)})`, { cause: error });
}

export const notOpenFor = (name: string, use: 'reading' | 'writing'): IOException =>
  new IOException(`${name} isn't open for ${use}`);

export const streamClosed = (): IOException => new IOException('Stream Closed');
