import { FileNotFoundException } from '@sampled/core';
import { fs, paths } from './builtins.js';
import { codeOf } from './file-errors.js';
import { PooledFile } from './pooled-file.js';

/** A draft that nothing has written to for this long was left by a killed process. */
const ABANDONED_AFTER_MILLIS = 60 * 60 * 1000;
const MAX_DRAFTS_OF_ONE_FILE = 1000;
/** Keeps a draft's name within the 255 bytes that file systems allow. */
const MAX_NAME_CHARACTERS = 48;

const unfinished = new Set<Draft>();

function discardUnfinished(): void {
  for (const draft of unfinished) draft.discard();
}

/** Closes a file and deletes it, unless another has taken its place. Never throws, since it tidies up after errors. */
export function removeOwnFile(file: PooledFile, path: string): void {
  try {
    file.close();
    if (file.isAtPath()) fs.unlinkSync(path);
  } catch {
    // The error that led here is the one to report.
  }
}

function removeIfAbandoned(path: string): void {
  try {
    const stats = fs.lstatSync(path, { throwIfNoEntry: false });
    if (stats?.isFile() && Date.now() - stats.mtimeMs > ABANDONED_AFTER_MILLIS) fs.unlinkSync(path);
  } catch {
    // Somebody else's, so the next name is tried.
  }
}

/** A hidden file that takes the new audio until it is complete. It is removed if the process exits before then. */
export class Draft {
  private constructor(
    readonly file: PooledFile,
    readonly path: string,
  ) {
    if (unfinished.size === 0) process.prependListener('exit', discardUnfinished);
    unfinished.add(this);
  }

  /**
   * The names are numbered, not random, so that a leftover is found without listing the folder.
   * @throws FileNotFoundException if the folder takes no new file.
   */
  static create(folder: string, targetName: string): Draft {
    const { O_RDWR, O_CREAT, O_EXCL } = fs.constants;
    const stem = [...paths.basename(targetName)].slice(0, MAX_NAME_CHARACTERS).join('');
    for (let number = 0; ; number++) {
      const path = paths.join(folder, `.${stem}.${number}.sampled-tmp`);
      removeIfAbandoned(path);
      try {
        return new Draft(new PooledFile(targetName, O_RDWR | O_CREAT | O_EXCL, { path, mode: 0o600 }), path);
      } catch (error) {
        const isTaken = error instanceof FileNotFoundException && codeOf(error.cause) === 'EEXIST';
        if (!isTaken || number >= MAX_DRAFTS_OF_ONE_FILE) throw error;
      }
    }
  }

  /** Closes it, and leaves it on the disk. */
  keep(): void {
    this.#forget();
    this.file.close();
  }

  /** Removes it, unless it has been kept. */
  discard(): void {
    if (this.#forget()) removeOwnFile(this.file, this.path);
  }

  #forget(): boolean {
    const wasUnfinished = unfinished.delete(this);
    if (unfinished.size === 0) process.off('exit', discardUnfinished);
    return wasUnfinished;
  }
}
