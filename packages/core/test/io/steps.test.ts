import {
  AudioFormat,
  AudioInputStream,
  AudioSystem,
  BufferedInputStream,
  ByteArrayInputStream,
  ByteArrayOutputStream,
  IllegalArgumentException,
  IllegalStateException,
  InputStream,
  IOException,
  OutputStream,
  PipedInputStream,
  PipedOutputStream,
  runAsync,
  runSync,
  sleep,
  System,
  waitFor,
} from '@sampled/core';
import { describe, expect, it, vi } from 'vitest';
import { counting } from './support.js';

describe('the two drivers', () => {
  function* sum() {
    return (
      (yield* waitFor(
        async () => 1,
        () => 10,
      )) +
      (yield* waitFor(
        async () => 2,
        () => 20,
      ))
    );
  }

  it('run the same code, one by start and one by block', async () => {
    expect(await runAsync(sum())).toBe(3);
    expect(runSync(sum())).toBe(30);
  });

  it('throw into the code where a Sync call cannot block, naming the call to await', () => {
    let wasCleanedUp = false;
    function* waiting() {
      try {
        yield* waitFor(() => expect.unreachable());
      } finally {
        wasCleanedUp = true;
      }
    }
    expect(() => runSync(waiting(), 'line.drain')).toThrow(/await line\.drain/);
    expect(wasCleanedUp).toBe(true);
  });

  it('let a timer end a loop of reads that never wait', async () => {
    class Endless extends InputStream {
      *readInto(_bytes, _offset, length) {
        return length;
      }
    }
    let isRunning = true;
    setTimeout(() => (isRunning = false), 1);
    const stream = new Endless();
    const giveUpAt = Date.now() + 20_000;
    while (isRunning && Date.now() < giveUpAt) await stream.read(new Int8Array(4));
    expect(isRunning).toBe(false);
  });
});

describe('a forgotten await', () => {
  it('throws when the promise is used as a number', () => {
    const read = () => new ByteArrayInputStream(counting(4)).read(new Int8Array(4));
    expect(() => 1 + read()).toThrow(/await/);
    expect(() => read() != -1).toThrow(IllegalStateException);
    expect(() => read() > 0).toThrow(/Sync/);
    expect(`${read()}`).toBe('[object Promise]');
  });

  it('throws at the thousandth read of one synchronous run', async () => {
    const stream = new ByteArrayInputStream(counting(4));
    let count = 0;
    expect(() => {
      while (stream.read(new Int8Array(1)) !== -1) count++;
    }).toThrow(/await stream\.read/);
    expect(count).toBe(999);
  });

  it('lets any number of awaited reads pass', async () => {
    const stream = new ByteArrayInputStream(counting(3000));
    let count = 0;
    while ((await stream.read()) !== -1) count++;
    expect(count).toBe(3000);
  });

  it('is harmless where the call can be served at once', () => {
    const bytes = new Int8Array(2);
    const input = new ByteArrayInputStream(counting(4));
    const output = new ByteArrayOutputStream();
    input.skip(1);
    input.read(bytes);
    output.write(bytes);
    output.write(200);
    expect([...output.toByteArray()]).toEqual([1, 2, -56]);
  });

  it('keeps the bytes and order of writes that have to wait, and closes after them', async () => {
    const input = new PipedInputStream(3);
    const output = new PipedOutputStream(input);
    const reused = new Int8Array(4);
    for (let value = 0; value < 3; value++) output.write(reused.fill(value));
    output.close();
    expect([...(await input.readAllBytes())]).toEqual([0, 0, 0, 0, 1, 1, 1, 1, 2, 2, 2, 2]);
  });

  it('caps the backlog of writes', () => {
    System.setProperty('sampled.maxBacklogBytes', '100');
    const output = new PipedOutputStream(new PipedInputStream(1));
    expect(() => {
      for (let i = 0; i < 5; i++) output.write(new Int8Array(60));
    }).toThrow(/120 bytes .* 100 of sampled.maxBacklogBytes.*await/);
    System.clearProperty('sampled.maxBacklogBytes');
  });

  it('is named when a promise is passed for a stream', () => {
    const promise = Promise.resolve();
    expect(() => AudioSystem.getAudioInputStream(AudioFormat.Encoding.ULAW, promise)).toThrow(/await/);
    expect(() => new AudioInputStream(promise, new AudioFormat(8000, 8, 1, true, true), 1)).toThrow(/await/);
  });
});

describe('a Sync twin that cannot be served', () => {
  const calls = {
    readAllBytes: (input) => input.readAllBytesSync(),
    'readNBytes to a new array': (input) => input.readNBytesSync(5),
    'readNBytes into an array': (input) => input.readNBytesSync(new Int8Array(5), 0, 5),
    'transferTo a full pipe': (input) => input.transferToSync(new PipedOutputStream(new PipedInputStream(1))),
  };
  it.each(Object.keys(calls))('loses nothing in %s', async (name) => {
    const output = new PipedOutputStream();
    const input = new PipedInputStream(output);
    output.writeSync(Int8Array.of(1, 2, 3));
    expect(() => calls[name](input)).toThrow(IOException);
    expect(input.available()).toBe(3);
    expect(input.readSync()).toBe(1);
    expect(() => calls[name](input)).toThrow(/await stream\./);
    output.writeSync(4);
    output.closeSync();
    expect([...(await input.readAllBytes())]).toEqual([2, 3, 4]);
  });

  it('writes no part of what does not fit a pipe', () => {
    const input = new PipedInputStream(4);
    expect(() => new PipedOutputStream(input).writeSync(counting(5))).toThrow(/await stream\.write/);
    expect(input.available()).toBe(0);
  });
});

describe('a subclass', () => {
  class Negated extends ByteArrayInputStream {
    seen = 0;
    *readInto(bytes, offset, length) {
      const count = yield* super.readInto(bytes, offset, length);
      for (let i = 0; i < count; i++) bytes[offset + i] *= -1;
      this.seen += Math.max(0, count);
      return count;
    }
  }

  it('is not bypassed by any overload, twin or skip', async () => {
    const stream = new Negated(counting(10));
    expect(await stream.skip(2)).toBe(2);
    expect(await stream.read()).toBe(254);
    expect([...stream.readNBytesSync(2)]).toEqual([-3, -4]);
    expect(await new BufferedInputStream(stream, 1).skip(2)).toBe(2);
    expect([...(await stream.readAllBytes())]).toEqual([-7, -8, -9]);
    expect(stream.seen).toBe(10);
    expect(stream.getExtent()).toBeNull();
  });

  it('seeks if it overrides skipOver too', async () => {
    class Seeking extends Negated {
      *skipOver(byteCount) {
        return yield* super.skipOver(byteCount);
      }
    }
    const stream = new Seeking(counting(10));
    expect([await stream.skip(6), stream.seen, await stream.read()]).toEqual([6, 0, 250]);
  });

  it('may not override read or write themselves', () => {
    class Reading extends ByteArrayInputStream {
      read() {}
    }
    class Writing extends OutputStream {
      write() {}
    }
    expect(() => new Reading(counting(1))).toThrow(/overrides read\(\).*\*readInto/);
    expect(() => new Writing()).toThrow(/overrides write\(\).*\*writeFrom/);
  });
});

describe('sleep', () => {
  it('refuses a negative time', () => expect(sleep(-1)).rejects.toThrow(IllegalArgumentException));

  it('lasts longer than one timer can', async () => {
    vi.useFakeTimers();
    const woke = vi.fn();
    sleep(2 ** 32).then(woke);
    await vi.advanceTimersByTimeAsync(2 ** 32 - 1);
    expect(woke).not.toHaveBeenCalled();
    await vi.advanceTimersByTimeAsync(1);
    vi.useRealTimers();
    expect(woke).toHaveBeenCalled();
  });
});
