import { execFileSync } from 'node:child_process';
import { readdirSync, rmSync, truncateSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { Readable, Writable } from 'node:stream';
import { pathToFileURL } from 'node:url';
import {
  AudioFileFormat,
  AudioFileWriter,
  AudioFormat,
  AudioInputStream,
  AudioSystem,
  FileInputStream,
  InputStream,
  System,
  waitFor,
} from 'sampled';
import { readSamples } from 'sampled/edit';
import { describe, expect, it, onTestFinished, vi } from 'vitest';
import { inChunks } from '#support/audio.js';
import { describeWith } from '#support/needs.js';
import { distFolder, scratchFolder } from '#support/paths.js';
import { AU, audio, counting, FLAC, format, sink, turn, WAVE, wavBytes } from './support.js';

const folder = scratchFolder();
const slowSink = () => new Writable({ write: (_chunk, _encoding, done) => setImmediate(done) });
const wideband = new AudioFormat(16000, 16, 1, true, false);

function setProperty(key, value) {
  System.setProperty(key, value);
  onTestFinished(() => System.clearProperty(key));
}

function runModule(body, wrapper = []) {
  const program = `const sampled = await import('${pathToFileURL(join(distFolder, 'node.js'))}');\n${body}`;
  const [command, ...args] = [...wrapper, process.execPath, '--input-type=module', '-e', program];
  return execFileSync(command, args, { cwd: folder, encoding: 'utf8', env: { ...process.env, UV_USE_IO_URING: '0' } });
}

describe('100 jobs, on a clock that each block moves by 1 ms', () => {
  const kinds = {
    'writes that never wait': (stream) => AudioSystem.write(stream, AU, sink()),
    'writes that wait for their target': (stream) => AudioSystem.write(stream, AU, slowSink()),
    'loops of reads': async (stream) => {
      await turn();
      while ((await stream.read(new Int8Array(2))) >= 0);
    },
  };

  it.each(Object.keys(kinds))('share short turns fairly: %s', async (kind) => {
    let now = performance.now();
    const clock = vi.spyOn(performance, 'now').mockImplementation(() => now);
    onTestFinished(() => clock.mockRestore());
    const blockCounts = Array(100).fill(0);
    let isOver = false;
    class Costly extends InputStream {
      *readInto() {
        if (isOver) return -1;
        now++;
        blockCounts[this.index]++;
        return 2;
      }
    }
    const jobs = blockCounts.map((_, index) =>
      kinds[kind](new AudioInputStream(Object.assign(new Costly(), { index }), format, -1)),
    );
    // The first read of each loop is served at once, whatever it costs.
    await turn();
    let longestTurn = 0;
    for (const end = now + 6000; now < end;) {
      const start = now;
      await turn();
      longestTurn = Math.max(longestTurn, now - start);
    }
    isOver = true;
    await Promise.all(jobs);
    expect(longestTurn).toBeLessThan(50);
    expect(Math.max(...blockCounts)).toBeLessThan(2 * Math.min(...blockCounts));
  });
});

describe('a second reader of one stream', () => {
  const consumers = {
    write: (stream) => AudioSystem.write(stream, WAVE, slowSink()),
    'write as FLAC': (stream) => AudioSystem.write(stream, FLAC, slowSink()),
    readSamples: async (stream) => (await readSamples(stream))[0],
    'readAllBytes of a conversion': (stream) => AudioSystem.getAudioInputStream(wideband, stream).readAllBytes(),
  };
  const intruders = {
    ...consumers,
    read: (stream) => stream.read(new Int8Array(100)),
    'for await': (stream) => stream[Symbol.asyncIterator]().next(),
  };
  const upload = () => AudioSystem.getAudioInputStream(Readable.from(inChunks(wavBytes(200_000), [9000])));
  const sizeOf = (result) => result.length ?? result;

  it.each(Object.keys(consumers))('is refused during %s, which gets everything', async (name) => {
    const alone = sizeOf(await consumers[name](await upload()));
    for (const intrude of Object.values(intruders)) {
      const stream = await upload();
      const first = consumers[name](stream);
      await expect(intrude(stream)).rejects.toThrow(/Another call is still reading this stream/);
      expect(sizeOf(await first)).toBe(alone);
    }
  });

  it('fails two loops that take turns', async () => {
    const stream = audio(1e6);
    await expect(Promise.all([1, 2].map(() => Readable.from(stream).toArray()))).rejects.toThrow(/Another call/);
  });

  it("may be the write's own plug-in", async () => {
    const type = new AudioFileFormat.Type('BOXED', 'boxed');
    class Delegating extends AudioFileWriter {
      getAudioFileTypes = () => [type];
      *writeTo(stream, _type, output) {
        yield* output.writeBytes(counting(4));
        const head = yield* waitFor(() => turn().then(() => stream.readNBytes(10)));
        yield* waitFor(() => AudioSystem.write(stream, AU, output));
        yield* output.writeBytes(head);
      }
    }
    expect(await new Delegating().write(audio(200_000), type, slowSink())).toBe(200_028);
  });
});

describe('files', () => {
  it('stay readable when hundreds are opened, and then deleted', async () => {
    const paths = Array.from({ length: 200 }, (_, i) => join(folder, `upload-${i}`));
    for (const path of paths) writeFileSync(path, wavBytes(20_000));
    const streams = await Promise.all(paths.map((path) => AudioSystem.getAudioInputStream(path)));
    for (const path of paths) rmSync(path);
    const sizes = await Promise.all(streams.map((stream, i) => AudioSystem.write(stream, AU, paths[i])));
    for (const stream of streams) stream.close();
    expect(new Set(sizes)).toEqual(new Set([20_024]));
  });

  it('that were deleted are the last to give up their descriptors', () => {
    setProperty('sampled.maxOpenFiles', '32');
    const [gone, other] = ['gone', 'other'].map((name) => join(folder, name));
    const streams = Array.from({ length: 30 }, (_, i) => {
      writeFileSync(gone, Buffer.of(i));
      const stream = new FileInputStream(gone);
      rmSync(gone);
      return stream;
    });
    writeFileSync(other, '');
    for (let i = 0; i < 40; i++) new FileInputStream(other);
    expect(streams.map((stream) => stream.readSync())).toEqual([...streams.keys()]);
  });
});

describeWith(['strace'], 'a system that keeps no time of birth', () => {
  it('replaces a file, and removes one that failed', () => {
    const withoutStatx = [
      'strace',
      '-f',
      '-qq',
      '-o',
      '/dev/null',
      '-e',
      'trace=statx',
      '-e',
      'inject=statx:error=ENOSYS',
    ];
    const program = `
      const format = new sampled.AudioFormat(8000, 8, 1, true, true);
      async function* slow(fails) { yield Uint8Array.of(1); await sampled.sleep(30); yield Uint8Array.of(2); if (fails) throw new Error(); }
      const write = (name, fails) => sampled.AudioSystem.write(new sampled.AudioInputStream(slow(fails), format, -1), sampled.AudioFileFormat.Type.AU, name);
      console.log(String([await write('born'), await write('born'), await write('born-to-fail', true).catch(() => 'failed')]));`;
    expect(runModule(program, withoutStatx)).toBe('26,26,failed\n');
    expect(readdirSync(folder).filter((name) => name.includes('born'))).toEqual(['born']);
  });
});

describe('gathering a stream', () => {
  it('is refused before a byte is read where its size is known to be too large', async () => {
    const path = join(folder, 'sparse');
    writeFileSync(path, '');
    truncateSync(path, 2 ** 32);
    const stream = new AudioInputStream(path, format, -1);
    await expect(stream.readAllBytes()).rejects.toThrow(/at least 4294967296/);
    await expect(readSamples(stream)).rejects.toMatchObject({ code: 'limit' });
    expect(stream.available()).toBe(2 ** 32);
  });

  it('goes by the bytes where a length is only claimed', async () => {
    const claimed = new AudioInputStream(counting(1000), format, 2 ** 40);
    expect(await AudioSystem.getAudioInputStream(wideband, claimed).readAllBytes()).toHaveLength(2000);
  });
});

it('reads memory where there is neither setImmediate nor MessageChannel', () => {
  const program = `
    const stream = new sampled.ByteArrayInputStream(Int8Array.of(7));
    console.log(String([await stream.read(), await stream.read()]));`;
  const bare = ['env', 'NODE_OPTIONS=--import=data:text/javascript,setImmediate=MessageChannel=undefined'];
  expect(runModule(program, bare)).toBe('7,-1\n');
});
