// A power cut can't be staged, so this watches the calls that reach the file system.
import fs from 'node:fs';
import { join } from 'node:path';
import { AudioSystem } from 'sampled';
import { afterEach, expect, it, vi } from 'vitest';
import { audio, folderMaker, WAVE, wavBytes } from './support.js';

const newFolder = folderMaker();
afterEach(() => vi.restoreAllMocks());

/** Notes each finished flush and each rename, with the file's identity and size at that moment. */
async function watchFileSystem(anyFile) {
  const calls = [];
  const note = (call, { ino, size }) => calls.push({ call, ino, size });
  const { renameSync } = fs;
  vi.spyOn(fs, 'renameSync').mockImplementation((from, to) => {
    note('rename', fs.statSync(from));
    renameSync(from, to);
  });
  for (const name of ['fdatasyncSync', 'fsyncSync']) {
    const flush = fs[name];
    vi.spyOn(fs, name).mockImplementation((descriptor) => {
      flush(descriptor);
      note('flush', fs.fstatSync(descriptor));
    });
  }
  const handle = await fs.promises.open(anyFile);
  await handle.close();
  for (const name of ['datasync', 'sync']) {
    const flush = handle[name];
    vi.spyOn(Object.getPrototypeOf(handle), name).mockImplementation(async function () {
      await flush.call(this);
      note('flush', fs.fstatSync(this.fd));
    });
  }
  return calls;
}

it.each([
  ['write', 4000],
  ['writeSync', 4000],
  ['write', 9 << 20],
  ['writeSync', 9 << 20],
])('%s has all %d bytes on the disk before they take the place of a file', async (method, byteCount) => {
  const path = join(newFolder(), 'a.wav');
  fs.writeFileSync(path, wavBytes(400));
  const calls = await watchFileSystem(path);
  await AudioSystem[method](audio(byteCount), WAVE, path);
  const newFile = { ino: fs.statSync(path).ino, size: 44 + byteCount };
  expect(calls).toEqual([
    { call: 'flush', ...newFile },
    { call: 'rename', ...newFile },
  ]);
});
