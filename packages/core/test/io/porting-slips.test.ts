import {
  AudioFileFormat,
  AudioFormat,
  AudioInputStream,
  AudioSystem,
  BufferedInputStream,
  ByteArrayInputStream,
  ByteArrayOutputStream,
  Clip,
  IllegalArgumentException,
  IllegalStateException,
  Line,
  OfflineMixer,
  PushbackInputStream,
  SequenceInputStream,
  sleepSync,
} from 'sampled';
import { concat, gain, mix, readSamples, slice } from 'sampled/edit';
import { afterEach, beforeEach, describe, expect, it, vi } from 'vitest';

const FORMAT = new AudioFormat(8000, 16, 1, true, false);
const formatOf = (core) => new core.AudioFormat(8000, 16, 1, true, false);

describe('a call that the program did not wait for', () => {
  let core;
  let printed;
  beforeEach(async () => {
    vi.resetModules(); // Each kind of call is reported once in a process.
    core = await import('@sampled/core');
    await import('sampled/wav');
    printed = [];
    vi.spyOn(console, 'error').mockImplementation((text) => printed.push(text));
    vi.useFakeTimers({ toFake: ['setTimeout', 'clearTimeout'] });
  });
  afterEach(() => {
    vi.useRealTimers();
    vi.restoreAllMocks();
  });

  async function pass(millis) {
    for (let turn = 0; turn < 3; turn++) await new Promise(setImmediate);
    await vi.advanceTimersByTimeAsync(millis);
  }

  function startedLine(kind) {
    const format = formatOf(core);
    const mixer = new core.OfflineMixer(format);
    const line = mixer.getLine(new core.Line.Info(kind));
    line.open(format, 800);
    line.start();
    const output = mixer.getAudioInputStream();
    return { line, finish: () => output.readSync(new Int8Array(16_000)) };
  }

  function onEmptyPipe(call) {
    const output = new core.PipedOutputStream();
    const input = new core.PipedInputStream(output);
    return { start: () => call(input), finish: () => output.writeSync(new Int8Array(8)) };
  }

  // Each gives a call that has to wait, and a way to let two of them finish.
  const waits = {
    sleep: () => ({ start: () => core.sleep(5), finish: () => vi.advanceTimersByTime(5) }),
    'stream.read': () => onEmptyPipe((input) => input.read(new Int8Array(4))),
    'stream.readNBytes': () => onEmptyPipe((input) => input.readNBytes(new Int8Array(4), 0, 4)),
    'AudioSystem.write': () => {
      const pipes = [];
      const start = () => {
        pipes.push(new core.PipedOutputStream());
        const stream = new core.AudioInputStream(new core.PipedInputStream(pipes.at(-1)), formatOf(core), -1);
        return core.AudioSystem.write(stream, core.AudioFileFormat.Type.WAVE, new core.ByteArrayOutputStream());
      };
      return { start, finish: () => pipes.forEach((pipe) => pipe.closeSync()) };
    },
    'line.read': () => {
      const { line, finish } = startedLine(core.TargetDataLine);
      return { start: () => line.read(new Int8Array(100), 0, 100), finish };
    },
    'line.write': async () => {
      const { line, finish } = startedLine(core.SourceDataLine);
      const start = () => line.write(new Int8Array(1000), 0, 1000);
      start();
      await pass(0);
      return { start, finish };
    },
  };

  describe.each(Object.keys(waits))('%s', (call) => {
    it('is reported once, with the cure', async () => {
      const { start, finish } = await waits[call]();
      start();
      start();
      finish();
      await pass(2000);
      expect(printed).toEqual([expect.stringContaining(`\`await ${call}(…)\``)]);
    });

    it('is not reported if it is awaited, even a little late', async () => {
      const { start, finish } = await waits[call]();
      const [early, late] = [Promise.all([start()]), start()];
      finish();
      await early;
      await pass(900);
      await late;
      expect(vi.getTimerCount()).toBe(0);
      await pass(2000);
      expect(printed).toEqual([]);
    });
  });

  it.each([
    ['write', 'close'],
    ['drain', 'stop'],
    ['drain', 'close'],
  ])('is reported if it is a %s that a later %s cuts short', async (call, end) => {
    const { line } = startedLine(core.SourceDataLine);
    line.write(new Int8Array(1000), 0, call === 'write' ? 1000 : 100);
    if (call === 'drain') line.drain();
    await pass(0);
    line[end]();
    await pass(2000);
    expect(printed).toEqual([expect.stringContaining(`await line.${call}(`)]);
  });

  it('is not reported where it does no harm', async () => {
    new core.ByteArrayInputStream(new Int8Array(4)).read(new Int8Array(4));
    const { line, finish } = startedLine(core.SourceDataLine);
    for (let i = 0; i < 3; i++) line.write(new Int8Array(1000), 0, 1000);
    line.drain();
    line.close();
    finish();
    await pass(2000);
    expect([printed, line.isOpen()]).toEqual([[], false]);
  });

  it('still throws as a number, and still rejects', async () => {
    const input = new core.PipedInputStream(new core.PipedOutputStream());
    const read = input.read();
    expect(() => read + 1).toThrow(/await/);
    input.close();
    await expect(read).rejects.toThrow('Pipe closed');
  });

  it('ends a loop of sleeps that would never end', () => {
    globalThis.setTimeout = () => 0; // Until the real timers are put back.
    expect(() => {
      for (let i = 0; i < 200_000; i++) core.sleep(10);
    }).toThrow(/none was awaited.*await sleep/);
  });
});

describe('sleepSync', () => {
  it('blocks for at least that long', () => {
    const start = performance.now();
    sleepSync(30);
    expect(performance.now() - start).toBeGreaterThan(29);
  });

  it.each([-1, NaN, undefined])('refuses %s', (millis) => {
    expect(() => sleepSync(millis)).toThrow(IllegalArgumentException);
  });

  it('names the call to await where there is no shared memory', ({ onTestFinished }) => {
    vi.stubGlobal('SharedArrayBuffer', undefined);
    onTestFinished(() => vi.unstubAllGlobals());
    expect(() => sleepSync(1)).toThrow(/await sleep/);
  });
});

describe('a readInto that does not return a count', () => {
  const slips = {
    'no yield*': (steps) => steps / 2,
    'no return': () => undefined,
    'a division that Java truncates': () => -1 / 2,
    'more than was asked for': (_steps, length) => 2 * length,
  };
  const asMono = (stream) => new AudioInputStream(stream, FORMAT, -1);
  const at = (rate, bits) => new AudioFormat(rate, bits, 1, true, false);
  const users = {
    read: (stream) => stream.read(new Int8Array(8)),
    readAllBytes: (stream) => stream.readAllBytes(),
    skip: (stream) => stream.skip(8),
    write: (stream) => AudioSystem.write(stream, AudioFileFormat.Type.WAVE, new ByteArrayOutputStream()),
    'a Clip': (stream) => new OfflineMixer(FORMAT).getLine(new Line.Info(Clip)).open(stream),
    'a file reader': (stream) => AudioSystem.getAudioInputStream(stream),
    'an AudioInputStream': (stream) => asMono(stream).readAllBytes(),
    'a buffer': (stream) => new BufferedInputStream(stream).read(new Int8Array(8)),
    'a pushback stream': (stream) => new PushbackInputStream(stream).readAllBytes(),
    'a sequence': (stream) =>
      new SequenceInputStream(stream, new ByteArrayInputStream(new Int8Array(2))).readAllBytes(),
    'a converter': (stream) => AudioSystem.getAudioInputStream(at(8000, 8), stream).readAllBytes(),
    'a resampler': (stream) => AudioSystem.getAudioInputStream(at(16_000, 16), stream).readAllBytes(),
    concat: (stream) => concat([stream]).readAllBytes(),
    gain: (stream) => gain(stream, -6).readAllBytes(),
    mix: (stream) => mix([stream]).readAllBytes(),
    readSamples,
    slice: (stream) => slice(stream, 2, 6).readAllBytes(),
  };

  describe.each(Object.keys(slips))('by %s', (slip) => {
    class Ported extends AudioInputStream {
      #callCount = 0;
      *readInto(bytes, offset, length) {
        if (++this.#callCount > 100) throw new Error('read for ever');
        return slips[slip](super.readInto(bytes, offset, length), length);
      }
    }

    it.each(Object.keys(users))('is refused by %s', async (user) => {
      const stream = new Ported(new ByteArrayInputStream(new Int8Array(64)), FORMAT, 32);
      const error = await (async () => users[user](stream))().catch((error) => error);
      expect(error).toBeInstanceOf(IllegalStateException);
      expect(error.message).toMatch(/readInto returned .* `yield\*`/);
    });
  });
});
