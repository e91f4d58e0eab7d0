import type { Stats } from 'node:fs';
import { IOException, type Steps, waitFor, type OutputTransaction } from '@sampled/core';
import { fs, paths } from './builtins.js';
import { Draft } from './draft-file.js';
import { accessFailure, codeOf, opening, reasonOf } from './file-errors.js';
import { OpenFileOutputStream } from './file-output-stream.js';
import { PooledFile } from './pooled-file.js';

const COPY_BYTES = 1 << 20;
/** A larger draft takes long enough to reach the disk that the event loop shouldn't wait for it. */
const MAX_BLOCKING_FLUSH_BYTES = 8 << 20;
/** A folder that is closed to us, or a file that is a mount point or (on Windows) open. */
const notPermitted = ['EACCES', 'EPERM', 'EROFS', 'EBUSY', 'EXDEV'];

/**
 * Replaces an existing regular file once the new audio is complete. A draft is renamed over it. Where that is not
 * possible, or would part it from its other hard links or its owner, the draft is copied into it instead.
 */
export function replaceFile(name: string, original: Stats): OutputTransaction {
  const path = opening(name, () => fs.realpathSync.native(name));
  // A rename would get round the file's own write protection.
  opening(name, () => fs.accessSync(path, fs.constants.W_OK));
  const draft = createDraft(name, path);
  const isBeside = paths.dirname(draft.path) === paths.dirname(path);
  return {
    stream: new OpenFileOutputStream(draft.file),
    *commit() {
      try {
        yield* flushToDisk(draft);
        if (!draft.file.isAtPath()) throw new IOException(`${name} was not replaced: ${draft.path} has disappeared`);
        const canRename = isBeside && original.nlink <= 1 && takeOwnerAndMode(draft, original);
        if (!(canRename && tryRename(draft, path))) copyInto(draft, name, path);
      } catch (error) {
        throw accessFailure(name, error);
      } finally {
        draft.discard();
      }
    },
    abort: () => draft.discard(),
  };
}

function createDraft(name: string, path: string): Draft {
  try {
    return Draft.create(paths.dirname(path), name);
  } catch (error) {
    if (!notPermitted.includes(codeOf((error as Error).cause))) throw error;
    return Draft.create(process.getBuiltinModule('node:os').tmpdir(), name);
  }
}

/** Without this, a power cut just after the rename could leave neither the old audio nor the new. */
function* flushToDisk({ file, path }: Draft): Steps<void> {
  const flush = (): void => file.use(fs.fdatasyncSync);
  if (file.getLength() <= MAX_BLOCKING_FLUSH_BYTES) return flush();
  yield* waitFor(async () => {
    const handle = await fs.promises.open(path, 'r+');
    await handle.datasync().finally(() => handle.close());
  }, flush);
}

function takeOwnerAndMode(draft: Draft, { uid, gid, mode }: Stats): boolean {
  return draft.file.use((descriptor) => {
    const own = fs.fstatSync(descriptor);
    try {
      if (own.uid !== uid || own.gid !== gid) fs.fchownSync(descriptor, uid, gid);
      if (own.mode !== mode) fs.fchmodSync(descriptor, mode & 0o7777);
      return true;
    } catch {
      return false;
    }
  });
}

function tryRename(draft: Draft, path: string): boolean {
  try {
    fs.renameSync(draft.path, path);
  } catch (error) {
    if (notPermitted.includes(codeOf(error))) return false;
    throw error;
  }
  draft.keep();
  return true;
}

/** It doesn't yield to the event loop, so no exit or signal handler can cut it short. */
function copyInto(draft: Draft, name: string, path: string): void {
  const target = new PooledFile(name, fs.constants.O_WRONLY, { path });
  const truncate = (length: number): void => target.use((descriptor) => fs.ftruncateSync(descriptor, length));
  try {
    const oldLength = target.getLength();
    const newLength = draft.file.getLength();
    // The part that needs new space goes first, so a full disk shows while the old audio is still whole.
    try {
      copyRange(draft.file, target, oldLength, newLength);
    } catch (error) {
      truncate(oldLength);
      throw error;
    }
    try {
      copyRange(draft.file, target, 0, Math.min(oldLength, newLength));
      truncate(newLength);
      target.use(fs.fdatasyncSync);
    } catch (error) {
      draft.keep();
      throw new IOException(`${reasonOf(error)}. The complete new file is ${draft.path}`, { cause: error });
    }
  } finally {
    target.close();
  }
}

function copyRange(from: PooledFile, to: PooledFile, start: number, end: number): void {
  const block = new Uint8Array(COPY_BYTES);
  for (let position = start; position < end;) {
    const wanted = Math.min(block.length, end - position);
    const count = from.use((descriptor) => fs.readSync(descriptor, block, 0, wanted, position));
    if (count === 0) throw new IOException(`The temporary copy of ${to.name} ends at byte ${position} of ${end}`);
    to.write(block.subarray(0, count), position);
    position += count;
  }
}
