import { execFileSync } from 'node:child_process';
import { readFileSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { open, readFile, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import {
  AudioSystem,
  FileInputStream,
  FileNotFoundException,
  FileOutputStream,
  IOException,
  sleep,
  System,
} from 'sampled';
import { describe, expect, it, onTestFinished } from 'vitest';
import { describeWith } from '#support/needs.js';
import { audio, audioIn, bufferOf, counting, folderMaker, runProgram, WAVE, wavBytes } from './support.js';

const newFolder = folderMaker();

function fileWith(content, name = 'file') {
  const path = join(newFolder(), name);
  writeFileSync(path, content);
  return path;
}

describe('FileInputStream', () => {
  it('fills the array before an un-awaited read returns', () => {
    const bytes = Buffer.alloc(4);
    void new FileInputStream(fileWith('abcd')).read(bytes);
    expect(String(bytes)).toBe('abcd');
  });

  it('reads a very large request whole', async () => {
    const content = Buffer.alloc(70 << 20, counting(251));
    const bytes = Buffer.alloc(content.length + 1);
    expect(await new FileInputStream(fileWith(content)).read(bytes)).toBe(content.length);
    expect(bytes.subarray(0, -1).equals(content)).toBe(true);
  });

  it('skips, counts and closes as on the JDK', () => {
    const stream = new FileInputStream(fileWith('abcdef'));
    expect([stream.markSupported(), stream.available(), stream.readSync()]).toEqual([false, 6, 97]);
    expect([stream.skipSync(100), stream.available(), stream.readSync()]).toEqual([100, 0, -1]);
    expect([stream.skipSync(-99), stream.readSync()]).toEqual([-99, 99]);
    expect(() => stream.skipSync(-4)).toThrow(IOException);
    stream.close();
    stream.close();
    expect(() => stream.readSync()).toThrow(new IOException('Stream Closed'));
    expect(() => stream.available()).toThrow(new IOException('Stream Closed'));
  });

  it.each([FileInputStream, FileOutputStream])("fails to open with Java's texts", (Stream) => {
    const folder = newFolder();
    const file = fileWith('');
    for (const [path, reason] of [
      [folder, 'Is a directory'],
      [join(folder, 'no/such'), 'No such file or directory'],
      ['', 'No such file or directory'],
      [join(file, 'below'), 'Not a directory'],
      [join(folder, 'n'.repeat(300)), 'File name too long'],
    ]) {
      expect(() => new Stream(path)).toThrow(FileNotFoundException);
      expect(() => new Stream(path)).toThrow(`${path} (${reason})`);
    }
    expect(() => new Stream('a\0b')).toThrow('Invalid file path');
    expect(() => new Stream(null)).toThrow(expect.objectContaining({ name: 'NullPointerException' }));
  });
});

describe('FileOutputStream', () => {
  it('truncates or appends, in order and at once', () => {
    const path = fileWith('old content');
    const stream = new FileOutputStream(path);
    void stream.write(Buffer.from('xabx'), 1, 2);
    void stream.write(99);
    void stream.close();
    void new FileOutputStream(pathToFileURL(path), true).write(100);
    expect(readFileSync(path, 'utf8')).toBe('abcd');
    expect(() => stream.writeSync(1)).toThrow('Stream Closed');
  });

  it('lets AudioSystem correct a header behind other bytes, and stays open', async () => {
    const path = fileWith('');
    const stream = new FileOutputStream(path);
    await stream.write(Buffer.from('pre'));
    await AudioSystem.write(Object.assign(audio(), { getFrameLength: () => 5000 }), WAVE, stream);
    await stream.write(Buffer.from('post'));
    expect(readFileSync(path)).toEqual(Buffer.concat([Buffer.from('pre'), wavBytes(), Buffer.from('post')]));
  });
});

describe('paths as sources', () => {
  it('takes any name, as a string or a file: URL', async () => {
    const path = fileWith(wavBytes(), 'a b#c?d%41 é.wav');
    for (const source of [path, pathToFileURL(path), pathToFileURL(path).href]) {
      expect(await audioIn(source)).toEqual(counting(4000));
    }
  });

  it('never fetches a string', async () => {
    await expect(audioIn('http://127.0.0.1/a.wav')).rejects.toThrow(/^http:.*No such file.*new URL/);
  });
});

describe('descriptors', () => {
  function crowdOut(path) {
    System.setProperty('sampled.maxOpenFiles', '32');
    for (let i = 0; i < 40; i++) new FileInputStream(path);
    System.clearProperty('sampled.maxOpenFiles');
  }

  it('suffice for 10,000 streams that are never closed, and leave some for the program', () => {
    const folder = newFolder();
    writeFileSync(join(folder, 'a.wav'), wavBytes(20_000));
    const program = `
      const streams = [];
      for (let i = 0; i < 10_000; i++) {
        const stream = AudioSystem.getAudioInputStreamSync(i % 2 ? 'a.wav' : new sampled.FileInputStream('a.wav'));
        stream.mark(20_000);
        stream.readSync(new Int8Array(20_000));
        if (i % 10 === 0) new sampled.FileOutputStream('out').writeSync(1);
        if (i % 10 === 5) { fs.copyFileSync('a.wav', 'gone'); new sampled.FileInputStream('gone'); fs.rmSync('gone'); }
        streams.push(stream);
      }
      process.chdir('/');
      fs.readdirSync('.');
      streams[1].reset();
      console.log(streams[1].readAllBytesSync().length);`;
    expect(runProgram(folder, program, { limits: 'ulimit -n 64' })).toBe('20000');
  });

  it('are shared by many streams that are read in turn', () => {
    System.setProperty('sampled.maxOpenFiles', '32');
    onTestFinished(() => System.clearProperty('sampled.maxOpenFiles'));
    const streams = Array.from({ length: 100 }, (_, i) => new FileInputStream(fileWith(Buffer.of(i, i + 1))));
    expect(streams.map((stream) => stream.readSync())).toEqual(streams.map((_, i) => i));
    expect(streams.map((stream) => stream.readSync())).toEqual(streams.map((_, i) => i + 1));
  });

  it('stay with a file that was deleted while open', () => {
    const path = fileWith('abc');
    const stream = new FileInputStream(path);
    rmSync(path);
    crowdOut(fileWith(''));
    expect(String(bufferOf(stream.readAllBytesSync()))).toBe('abc');
  });

  it("never lead an idle stream into another file's bytes", () => {
    const path = fileWith('abc');
    const stream = new FileInputStream(path);
    crowdOut(fileWith(''));
    renameSync(fileWith('xyz'), path);
    expect(() => stream.readSync()).toThrow(/replaced while its stream was idle/);
  });
});

describeWith(['mkfifo'], 'a FIFO', () => {
  function newFifo() {
    const path = join(newFolder(), 'fifo');
    execFileSync('mkfifo', [path]);
    return path;
  }

  it('is read and written while the event loop turns', async () => {
    const path = newFifo();
    const reading = audioIn(path);
    await sleep(20);
    await writeFile(path, wavBytes(300_000));
    expect((await reading).equals(counting(300_000))).toBe(true);

    const writing = AudioSystem.write(audio(300_000), WAVE, path);
    await sleep(20);
    expect((await readFile(path)).equals(wavBytes(300_000))).toBe(true);
    expect(await writing).toBe(300_044);
  });

  it('fails a waiting read when it is closed', async () => {
    const path = newFifo();
    const stream = new FileInputStream(path);
    const reading = stream.read();
    const writer = await open(path, 'w');
    await sleep(20);
    stream.close();
    await expect(reading).rejects.toThrow('Stream Closed');
    await writer.close();
  });
});
