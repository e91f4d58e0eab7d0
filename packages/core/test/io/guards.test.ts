import fc from 'fast-check';
import {
  AudioFileFormat,
  AudioFileInput,
  AudioFormat,
  AudioInputStream,
  AudioSystem,
  BufferedInputStream,
  BufferedOutputStream,
  ByteArrayInputStream,
  ByteArrayOutputStream,
  InputStream,
  OutputStream,
  PipedInputStream,
  PipedOutputStream,
  PushbackInputStream,
  SequenceInputStream,
  sleep,
} from 'sampled';
import { describe, expect, it, vi } from 'vitest';
import { counting } from './support.js';

const BYTE_FORMAT = new AudioFormat(8000, 8, 1, true, false);
const writeWav = (stream) => AudioSystem.write(stream, AudioFileFormat.Type.WAVE, new ByteArrayOutputStream());

function pipeWith(...bytes) {
  const output = new PipedOutputStream();
  const input = new PipedInputStream(output);
  output.writeSync(Int8Array.from(bytes));
  return { input, output };
}

describe("a user's stream", () => {
  it('gains no property while bytes are put back, and is as it was once they are read', async () => {
    const { input, output } = pipeWith(1, 2, 3);
    expect(() => input.readAllBytesSync()).toThrow(/await/);
    expect(Reflect.ownKeys(input)).toEqual([]);
    output.closeSync();
    expect([...(await input.readAllBytes())]).toEqual([1, 2, 3]);
    expect(Object.getPrototypeOf(input)).toBe(PipedInputStream.prototype);
  });

  it('gains no property while its close is delayed', async () => {
    const { input, output } = pipeWith(1, 2, 3);
    const written = writeWav(new AudioInputStream(input, BYTE_FORMAT, -1));
    input.close();
    expect(Reflect.ownKeys(input)).toEqual([]);
    output.closeSync();
    expect(await written).toBeGreaterThan(44);
    expect(Object.getPrototypeOf(input)).toBe(PipedInputStream.prototype);
    expect(() => input.readSync()).toThrow('Pipe closed');
  });

  it('has its close delayed even where that is a field, and gets the field back', async () => {
    const { input, output } = pipeWith(1);
    const close = (input.close = vi.fn());
    const written = writeWav(new AudioInputStream(input, BYTE_FORMAT, -1));
    input.close();
    expect(close).not.toHaveBeenCalled();
    output.closeSync();
    await written;
    expect([input.close, close.mock.calls.length]).toEqual([close, 1]);
  });

  it('gains no property by overriding readInto', () => {
    class Plain extends ByteArrayInputStream {
      *readInto(bytes, offset, length) {
        return yield* super.readInto(bytes, offset, length);
      }
    }
    const stream = new Plain(counting(4));
    expect([Reflect.ownKeys(stream), stream.constructor, stream.getExtent()]).toEqual([[], Plain, null]);
  });
});

describe('single bytes', () => {
  const inMemory = (bytes) => new ByteArrayInputStream(bytes);
  const inputs = {
    ByteArrayInputStream: [ByteArrayInputStream, (bytes) => [bytes]],
    BufferedInputStream: [BufferedInputStream, (bytes) => [inMemory(bytes), 7]],
    PushbackInputStream: [PushbackInputStream, (bytes) => [inMemory(bytes)]],
    SequenceInputStream: [SequenceInputStream, (bytes) => [inMemory(bytes.slice(0, 3)), inMemory(bytes.slice(3))]],
    AudioFileInput: [AudioFileInput, (bytes) => [inMemory(bytes)]],
    AudioInputStream: [AudioInputStream, (bytes) => [inMemory(Int8Array.of(...bytes, 9)), BYTE_FORMAT, bytes.length]],
  };

  describe.each(Object.keys(inputs))('of a %s', (name) => {
    const [Stream, argumentsFor] = inputs[name];

    it('mix with reads of blocks in any order', () =>
      fc.assert(
        fc.asyncProperty(fc.int8Array(), fc.infiniteStream(fc.nat(2)), async (bytes, choices) => {
          const stream = new Stream(...argumentsFor(bytes));
          const calls = [() => [stream.readSync()], async () => [await stream.read()], () => stream.readNBytesSync(2)];
          const got = [];
          while (got.length < bytes.length) got.push(...(await calls[choices.next().value]()));
          expect(Int8Array.from(got)).toEqual(bytes);
          expect([stream.readSync(), await stream.read()]).toEqual([-1, -1]);
        }),
      ));

    it("go through a subclass's readInto, also inside a wrapper", async () => {
      class Negated extends Stream {
        *readInto(bytes, offset, length) {
          const count = yield* super.readInto(bytes, offset, length);
          for (let i = 0; i < count; i++) bytes[offset + i] *= -1;
          return count;
        }
      }
      const stream = new Negated(...argumentsFor(Int8Array.of(1, 2, 3)));
      expect([stream.readSync(), await stream.read(), new PushbackInputStream(stream).readSync()]).toEqual([
        255, 254, 253,
      ]);
    });
  });

  it('of a converted stream come in order, and end at its length', () => {
    const source = new AudioInputStream(inMemory(counting(5)), BYTE_FORMAT, 4);
    const unsigned = AudioSystem.getAudioInputStream(AudioFormat.Encoding.PCM_UNSIGNED, source);
    unsigned.readNBytesSync(1);
    expect(Array.from({ length: 4 }, () => unsigned.readSync())).toEqual([129, 130, 131, -1]);
  });

  it('are not read from a closed buffer', () => {
    const stream = new BufferedInputStream(inMemory(counting(4)));
    stream.readSync();
    stream.close();
    expect(() => stream.readSync()).toThrow('Stream closed');
  });

  it('wait behind a call that is in progress', async () => {
    const input = new PipedInputStream(2);
    const output = new BufferedOutputStream(new PipedOutputStream(input), 4);
    void output.write(counting(6));
    void output.write(6);
    void output.close();
    expect(await input.readAllBytes()).toEqual(counting(7));
  });

  it.each([
    [ByteArrayOutputStream, []],
    [BufferedOutputStream, [OutputStream.nullOutputStream()]],
  ])("go through a subclass's writeFrom", async (Stream, args) => {
    const seen = [];
    class Watching extends Stream {
      *writeFrom(bytes, offset) {
        seen.push(bytes[offset]);
      }
    }
    const stream = new Watching(...args);
    stream.writeSync(1);
    await stream.write(2);
    expect(seen).toEqual([1, 2]);
  });

  it('let a timer end a loop of them', async () => {
    let isRunning = true;
    setTimeout(() => (isRunning = false), 1);
    const stream = inMemory(counting(1));
    const giveUpAt = Date.now() + 20_000;
    while (isRunning && Date.now() < giveUpAt) stream.reset(await stream.read());
    expect(isRunning).toBe(false);
  });

  it('are still guarded against a missing await', () => {
    const stream = inMemory(counting(5000));
    expect(() => stream.read() + 1).toThrow(/await/);
    expect(() => {
      while (stream.read() !== -1);
    }).toThrow(/none was awaited/);
  });
});

describe('a promise where a generator belongs', () => {
  const other = new ByteArrayInputStream(counting(100));
  const overrides = {
    'yield* on a read': function* (bytes, offset, length) {
      return yield* other.read(bytes, offset, length);
    },
    'yield* on a variable': function* () {
      const pause = sleep(0).then(() => 1);
      return yield* pause;
    },
    'a returned promise': () => Promise.resolve(1),
    'an async method': async () => 1,
    'an async generator': async function* () {},
  };

  it.each(Object.keys(overrides))('names the cure for %s, in both twins', async (name) => {
    class Ported extends InputStream {}
    Ported.prototype.readInto = overrides[name];
    const cure = /yield\* waitFor\(\(\) => promise\)/;
    expect(() => new Ported().readSync()).toThrow(cure);
    await expect(async () => new Ported().readAllBytes()).rejects.toThrow(cure);
  });

  it('names the cure for an async closeOut', () => {
    class Ported extends ByteArrayOutputStream {
      async closeOut() {}
    }
    expect(() => new Ported()).toThrow(/Ported makes closeOut\(\) async.*waitFor/);
  });
});
