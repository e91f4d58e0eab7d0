import { once } from 'node:events';
import fs from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { AudioFormat, AudioSystem, FileNotFoundException, IOException } from 'sampled';
import { describe, expect, it, onTestFinished, vi } from 'vitest';
import {
  audio,
  audioIn,
  counting,
  failingAudio,
  folderMaker,
  runProgram,
  startProgram,
  WAVE,
  wavBytes,
} from './support.js';

const newFolder = folderMaker();
const original = wavBytes(400);
const filesBeside = (path) => fs.readdirSync(dirname(path)).sort();

function existingFile(content = original) {
  const path = join(newFolder(), 'a.wav');
  fs.writeFileSync(path, content);
  return path;
}

function expectUntouched(path, others = []) {
  expect(fs.readFileSync(path)).toEqual(original);
  expect(filesBeside(path)).toEqual([basename(path), ...others]);
}

describe('replacing a file', () => {
  it.each([4000, 9 << 20])('works on the very file being read, of %d bytes', async (byteCount) => {
    const path = existingFile(wavBytes(byteCount));
    const bigEndian = new AudioFormat(8000, 16, 2, true, true);
    await AudioSystem.write(
      AudioSystem.getAudioInputStream(bigEndian, await AudioSystem.getAudioInputStream(path)),
      WAVE,
      path,
    );
    expect(fs.readFileSync(path).equals(wavBytes(byteCount))).toBe(true);
    expect(filesBeside(path)).toEqual(['a.wav']);
  });

  it('keeps its mode and owner', () => {
    const path = existingFile();
    fs.chmodSync(path, 0o640);
    if (process.getuid() === 0) fs.chownSync(path, 1234, 5678);
    const { mode, uid, gid } = fs.statSync(path);
    AudioSystem.writeSync(audio(), WAVE, path);
    expect(fs.statSync(path)).toMatchObject({ mode, uid, gid, size: 4044 });
  });

  it.each(['a.wav', 'not-yet.wav'])('follows a symbolic link to %s', async (name) => {
    const link = join(dirname(existingFile()), 'link.wav');
    fs.symlinkSync(name, link);
    await expect(AudioSystem.write(failingAudio(new IOException('lost')), WAVE, link)).rejects.toThrow('lost');
    expect(filesBeside(link)).toEqual(['a.wav', 'link.wav']);
    await AudioSystem.write(audio(), WAVE, link);
    expect(fs.readlinkSync(link)).toBe(name);
    expect(fs.readFileSync(join(dirname(link), name))).toEqual(wavBytes());
  });

  it.each([40, 4000])('keeps hard links together, at %d bytes', async (byteCount) => {
    const path = existingFile();
    fs.linkSync(path, `${path}.link`);
    await AudioSystem.write(audio(byteCount), WAVE, path);
    expect(fs.readFileSync(`${path}.link`)).toEqual(wavBytes(byteCount));
    expect(filesBeside(path)).toEqual(['a.wav', 'a.wav.link']);
  });

  it('takes the longest name that the file system does', async () => {
    const path = join(newFolder(), 'é'.repeat(127));
    for (const byteCount of [40, 80]) await AudioSystem.write(audio(byteCount), WAVE, path);
    expect(await audioIn(path)).toEqual(counting(80));
  });

  it('gives one whole file when two writes overlap', async () => {
    const path = existingFile();
    const slowly = async function* () {
      yield wavBytes(800).subarray(0, 100);
      await AudioSystem.write(audio(40), WAVE, path);
      yield wavBytes(800).subarray(100);
    };
    await AudioSystem.write(await AudioSystem.getAudioInputStream(slowly()), WAVE, path);
    expect(fs.readFileSync(path)).toEqual(wavBytes(800));
    expect(filesBeside(path)).toEqual(['a.wav']);
  });
});

describe('a write that fails', () => {
  it('because its source does leaves an old file as it was, and no new one', async () => {
    const path = existingFile();
    const error = new IOException('the source broke');
    await expect(AudioSystem.write(failingAudio(error), WAVE, path)).rejects.toBe(error);
    expect(() => AudioSystem.writeSync(failingAudio(error), WAVE, `${path}.new`)).toThrow(error);
    expectUntouched(path);
  });

  it('because the file may not grow does the same', () => {
    const path = existingFile();
    const program = `for (const name of ['a.wav', 'new.wav']) await tryWrite(silence(100_000), name);`;
    expect(runProgram(dirname(path), program, { limits: 'ulimit -f 100' })).toBe(
      'IOException: a.wav (File too large)\nIOException: new.wav (File too large)',
    );
    expectUntouched(path);
  });

  it('on a full device says so', async () => {
    const writing = AudioSystem.write(audio(), WAVE, '/dev/full');
    await expect(writing).rejects.toThrow(IOException);
    await expect(writing).rejects.toThrow('/dev/full (No space left on device)');
  });

  it('because the disk fills up as a hard-linked file grows leaves that as it was', async () => {
    const path = existingFile();
    fs.linkSync(path, `${path}.link`);
    const { writeSync } = fs;
    const fullDisk = vi.spyOn(fs, 'writeSync').mockImplementation((descriptor, bytes, offset, length, position) => {
      if (fs.fstatSync(descriptor).nlink === 1) return writeSync(descriptor, bytes, offset, length, position);
      if (position >= 1000) throw new Error('ENOSPC: no space left on device, write');
      return writeSync(descriptor, bytes, offset, Math.min(length, 1000 - position), position);
    });
    onTestFinished(() => fullDisk.mockRestore());
    await expect(AudioSystem.write(audio(), WAVE, path)).rejects.toThrow(`${path} (No space left on device)`);
    expectUntouched(path, ['a.wav.link']);
  });

  it('in a missing folder names the path', async () => {
    const path = join(newFolder(), 'missing', 'a.wav');
    const writing = AudioSystem.write(audio(), WAVE, path);
    await expect(writing).rejects.toThrow(FileNotFoundException);
    await expect(writing).rejects.toThrow(`${path} (No such file or directory)`);
  });
});

describe('without privileges', () => {
  function writeAsUser(path, name, folderMode, fileMode) {
    fs.chmodSync(dirname(dirname(path)), 0o755);
    fs.chmodSync(dirname(path), folderMode);
    fs.chmodSync(path, fileMode);
    const output = runProgram(
      dirname(path),
      `if (process.getuid() === 0) { process.setgid(65534); process.setuid(65534); }
       await tryWrite(silence(5), '${name}');`,
    );
    fs.chmodSync(dirname(path), 0o755);
    return output;
  }

  it.each([
    ['a read-only folder', 'new.wav', 0o555],
    ['a read-only file', 'a.wav', 0o777],
  ])('%s is refused', (_, name, folderMode) => {
    const path = existingFile();
    expect(writeAsUser(path, name, folderMode, 0o444)).toBe(`FileNotFoundException: ${name} (Permission denied)`);
    expectUntouched(path);
  });

  it.each([0o555, 0o777])('a writable file is replaced and keeps its owner, in a folder of mode %d', (folderMode) => {
    const path = existingFile();
    expect(writeAsUser(path, 'a.wav', folderMode, 0o666)).toBe('written');
    expect(fs.statSync(path)).toMatchObject({ size: 64, uid: process.getuid() });
    expect(filesBeside(path)).toEqual(['a.wav']);
  });
});

describe('a process that ends while writing', () => {
  /** Writes 1,000 frames of sevens, and then waits for more for ever. */
  async function interrupt(path, frameLength, end) {
    const child = startProgram(
      dirname(path),
      `class Stalling extends sampled.InputStream {
         *readInto(bytes, offset) {
           if (this.isUsed) yield* sampled.waitFor(() => { console.log('stalled'); return new Promise(() => {}); });
           this.isUsed = true;
           bytes.fill(7, offset, offset + 4000);
           return 4000;
         }
       }
       process.stdin.on('data', () => process.exit());
       await tryWrite(new AudioInputStream(new Stalling(), format, ${frameLength}), '${basename(path)}');`,
    );
    expect(String(await Promise.race([once(child.stdout, 'data'), once(child.stderr, 'data')]))).toBe('stalled\n');
    end(child);
    await once(child, 'exit');
  }
  const kill = (child) => child.kill('SIGKILL');

  it.each([-1, 50_000, 2 ** 31])('leaves a new file that opens, for a stated length of %d', async (frameLength) => {
    const path = join(newFolder(), 'new.wav');
    await interrupt(path, frameLength, kill);
    expect(AudioSystem.getAudioFileFormatSync(path).getFrameLength()).toBe(1000);
    expect(await audioIn(path)).toEqual(Buffer.alloc(4000, 7));
  });

  it('leaves an old file as it was, and a draft that a write an hour later clears away', async () => {
    const path = existingFile();
    await interrupt(path, -1, kill);
    const draft = join(dirname(path), '.a.wav.0.sampled-tmp');
    expect(fs.readFileSync(path)).toEqual(original);
    await AudioSystem.write(audio(400), WAVE, path);
    expect(await audioIn(draft)).toEqual(Buffer.alloc(4000, 7));

    fs.utimesSync(draft, 0, Date.now() / 1000 - 3700);
    await AudioSystem.write(audio(400), WAVE, path);
    expectUntouched(path);
  });

  it('leaves no draft if it exits', async () => {
    const path = existingFile();
    await interrupt(path, -1, (child) => child.stdin.write('exit'));
    expectUntouched(path);
  });
});
