import { execFileSync } from 'node:child_process';
import { getEventListeners, once } from 'node:events';
import { mkdtempSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { stat, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { PassThrough } from 'node:stream';
import {
  AudioFormat,
  AudioInputStream,
  AudioSystem,
  ByteArrayOutputStream,
  FileInputStream,
  InputStream,
  IOException,
  OutputStream,
  PipedInputStream,
  PipedOutputStream,
  sleep,
  waitFor,
} from 'sampled';
import { describe, expect, it } from 'vitest';
import { describeWith } from '#support/needs.js';
import { scratchFolder } from '#support/paths.js';
import { AU, audio, FLAC, format, serve, sink, stalledWritable, turn, WAVE, wavBytes } from './support.js';

const root = scratchFolder();
const newFolder = () => mkdtempSync(join(root, 'case-'));
const forever = () => waitFor(() => new Promise(() => {}));
const reason = new Error('the user left');

class StalledInput extends InputStream {
  *readInto() {
    return yield* forever();
  }
}

class StalledOutput extends OutputStream {
  *writeFrom() {
    yield* forever();
  }
}

class EndlessInput extends InputStream {
  *readInto(_bytes, _offset, length) {
    return length;
  }
}

/** Aborts a call once it waits, and expects its rejection before the event loop has turned twice. */
async function expectAbort(call) {
  const controller = new AbortController();
  const outcome = call(controller.signal).catch((error) => error);
  await sleep(30);
  controller.abort(reason);
  expect(await Promise.race([outcome, turn().then(turn)])).toBe(reason);
}

const stalledTargets = {
  'a Writable': stalledWritable,
  'a web stream': () => new TransformStream().writable,
  'a pipe': () => new PipedOutputStream(new PipedInputStream()),
  "a user's OutputStream": () => new StalledOutput(),
};

describe('write', () => {
  it.each(Object.keys(stalledTargets))('is aborted while it waits on %s', (name) =>
    expectAbort((signal) => AudioSystem.write(audio(1e6), WAVE, stalledTargets[name](), { signal })),
  );

  it.each(Object.keys(stalledTargets))('ends when its audio is closed while it waits on %s', async (name) => {
    const source = await AudioSystem.getAudioInputStream(wavBytes(1e6));
    const converted = AudioSystem.getAudioInputStream(new AudioFormat(16000, 16, 1, true, false), source);
    const writing = AudioSystem.write(converted, WAVE, stalledTargets[name]());
    await sleep(10);
    source.close();
    await expect(writing).rejects.toThrow(IOException);
  });

  it.each([
    ['waits on its source', StalledInput, WAVE],
    ['encodes without end', EndlessInput, FLAC],
  ])('leaves the folder as it was when aborted while it %s', async (_, Source, type) => {
    const folder = newFolder();
    writeFileSync(join(folder, 'old'), 'old audio');
    for (const name of ['old', 'new']) {
      const stream = new AudioInputStream(new Source(), format, -1);
      await expectAbort((signal) => AudioSystem.write(stream, type, join(folder, name), { signal }));
    }
    expect(readdirSync(folder)).toEqual(['old']);
    expect(readFileSync(join(folder, 'old'), 'utf8')).toBe('old audio');
  });

  it('writes nothing with a signal that has aborted', async () => {
    const output = new ByteArrayOutputStream();
    await expect(AudioSystem.write(audio(10), WAVE, output, { signal: AbortSignal.abort(reason) })).rejects.toBe(
      reason,
    );
    expect(output.size()).toBe(0);
  });

  it('leaves a target usable when it is aborted behind an earlier call on it', async () => {
    const input = new PipedInputStream(1);
    const output = new PipedOutputStream(input);
    const earlier = output.write(Int8Array.of(1, 2));
    await expectAbort((signal) => AudioSystem.write(audio(10), WAVE, output, { signal }));
    const [bytes] = await Promise.all([input.readAllBytes(), earlier, output.close()]);
    expect([...bytes]).toEqual([1, 2]);
  });

  it('adds one listener to a signal, however many calls share it', async () => {
    const { signal } = new AbortController();
    await Promise.all(Array.from({ length: 20 }, () => AudioSystem.write(audio(10), WAVE, sink(), { signal })));
    expect(getEventListeners(signal, 'abort')).toHaveLength(1);
  });

  it.each([WAVE, FLAC])('reports the progress of the rest of a stream as %s', async (type) => {
    const stream = audio(400_000);
    await stream.skip(2000);
    const reports = [];
    const byteCount = await AudioSystem.write(stream, type, sink(), { onProgress: (each) => reports.push(each) });
    const frameCounts = reports.map((each) => each.frameCount);
    expect(new Set(frameCounts).size).toBeGreaterThan(5);
    expect(frameCounts).toEqual(frameCounts.toSorted((a, b) => a - b));
    expect(reports.at(-1)).toEqual({ frameCount: 199_000, frameLength: 199_000, byteCount });
  });

  it('keeps the old file when the last report of progress aborts', async () => {
    const path = join(newFolder(), 'old');
    writeFileSync(path, 'old audio');
    const controller = new AbortController();
    const onProgress = ({ frameCount, frameLength }) => frameCount === frameLength && controller.abort(reason);
    await expect(AudioSystem.write(audio(10), AU, path, { signal: controller.signal, onProgress })).rejects.toBe(
      reason,
    );
    expect(readFileSync(path, 'utf8')).toBe('old audio');
  });
});

describe.each(['getAudioInputStream', 'getAudioFileFormat'])('%s', (method) => {
  it("is aborted while it waits on a user's stream", () =>
    expectAbort((signal) => AudioSystem[method](new StalledInput(), { signal })));

  it('releases a Readable', async () => {
    const source = new PassThrough();
    await expectAbort((signal) => AudioSystem[method](source, { signal }));
    expect(source.destroyed).toBe(true);
  });

  it('hangs up on a server that never answers', async () => {
    const controller = new AbortController();
    let hungUp;
    const url = await serve((_, response) => {
      hungUp = once(response, 'close');
      controller.abort(reason);
    });
    await expect(AudioSystem[method](new URL(url), { signal: controller.signal })).rejects.toBe(reason);
    await hungUp;
  });
});

describe('the signal of an open stream', () => {
  it('ends a read that waits', async () => {
    const source = new PassThrough();
    source.write(wavBytes(10_000).subarray(0, 5000));
    await expectAbort(async (signal) => (await AudioSystem.getAudioInputStream(source, { signal })).readAllBytes());
  });

  it.each([WAVE, FLAC])('ends the later reads of a %s file in memory', async (type) => {
    const file = new ByteArrayOutputStream();
    await AudioSystem.write(audio(100_000), type, file);
    const controller = new AbortController();
    const stream = await AudioSystem.getAudioInputStream(file.toByteArray(), { signal: controller.signal });
    controller.abort(reason);
    await expect(AudioSystem.getAudioInputStream(format, stream).readAllBytes()).rejects.toBe(reason);
  });
});

describeWith(['mkfifo'], 'a FIFO', () => {
  function newFifos(count) {
    const folder = newFolder();
    const paths = Array.from({ length: count }, (_, i) => join(folder, String(i)));
    execFileSync('mkfifo', paths);
    return paths;
  }

  it("keeps none of Node's four pool threads while it waits for its other end, or afterwards", async () => {
    const calls = newFifos(10).map((path, i) =>
      expectAbort((signal) =>
        i % 2
          ? AudioSystem.getAudioInputStream(path, { signal })
          : AudioSystem.write(audio(10), WAVE, path, { signal }),
      ),
    );
    await Promise.all(calls);
    expect((await stat(root)).isDirectory()).toBe(true);
  });

  it('ends when a writer has come and gone without a byte', async () => {
    const [path] = newFifos(1);
    const stream = new FileInputStream(path);
    const reading = stream.read();
    await writeFile(path, '');
    expect(await reading).toBe(-1);
    stream.close();
  });
});
