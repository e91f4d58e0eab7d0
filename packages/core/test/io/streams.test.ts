import {
  ArrayIndexOutOfBoundsException,
  asInt8Array,
  asUint8Array,
  AudioFileInput,
  AudioFileOutput,
  BufferedInputStream,
  BufferedOutputStream,
  ByteArrayInputStream,
  ByteArrayOutputStream,
  EOFException,
  Exception,
  IllegalArgumentException,
  IndexOutOfBoundsException,
  IOException,
  NullPointerException,
  PipedInputStream,
  PipedOutputStream,
  PushbackInputStream,
  readId3v2,
  runSync,
  SequenceInputStream,
  System,
} from '@sampled/core';
import fc from 'fast-check';
import { Trickle } from '#support/audio.js';
import { describe, expect, it } from 'vitest';
import { counting } from './support.js';

describe('streams that mark', () => {
  const kinds = {
    bytes: (bytes) => new ByteArrayInputStream(bytes),
    'buffered bytes': (bytes) => new BufferedInputStream(new ByteArrayInputStream(bytes), 7),
    'a buffered trickle': (bytes) => new BufferedInputStream(new Trickle(bytes, 1000), 7),
    'a file input that seeks': (bytes) => new AudioFileInput(new BufferedInputStream(new ByteArrayInputStream(bytes))),
    'a file input that does not': (bytes) => new AudioFileInput(new Trickle(bytes, 1000)),
  };
  const call = fc.tuple(fc.constantFrom('read', 'read', 'skip', 'mark', 'reset'), fc.oneof(fc.nat(20), fc.nat(20_000)));

  it.each(Object.keys(kinds))('%s: any calls give what an array and an index give', (kind) => {
    const bytes = counting(100_000);
    fc.assert(
      fc.property(fc.array(call, { maxLength: 30, size: 'max' }), (calls) => {
        const stream = kinds[kind](bytes);
        let position = 0;
        let mark = -1;
        for (const [name, size] of calls) {
          const end = Math.min(bytes.length, position + size);
          if (name === 'read')
            expect(Buffer.from(stream.readNBytesSync(size)).equals(asUint8Array(bytes.subarray(position, end)))).toBe(
              true,
            );
          if (name === 'skip') expect(stream.skipSync(size)).toBe(end - position);
          if (name === 'read' || name === 'skip') position = end;
          if (name === 'mark') stream.mark(bytes.length);
          if (name === 'mark') mark = position;
          if (name === 'reset' && mark >= 0) stream.reset();
          if (name === 'reset' && mark >= 0) position = mark;
        }
      }),
    );
  });

  it('refuses a reset with no mark, or far past its limit', () => {
    const stream = new BufferedInputStream(new Trickle(counting(1000)), 4);
    expect(() => stream.reset()).toThrow('Resetting to invalid mark');
    stream.mark(10);
    stream.skipSync(500);
    expect(() => stream.reset()).toThrow(IOException);
  });
});

describe('java.io', () => {
  it('checks arguments as Java does', async () => {
    const stream = new ByteArrayInputStream(counting(8), 2, 100);
    await expect(stream.read(null)).rejects.toThrow(NullPointerException);
    await expect(stream.read(new Int8Array(8), 4, 8)).rejects.toThrow(IndexOutOfBoundsException);
    await expect(stream.read(new Int16Array(8))).rejects.toThrow(IllegalArgumentException);
    await expect(stream.readNBytes(-1)).rejects.toThrow(IllegalArgumentException);
    expect(await stream.read(new Uint8Array(8), 0.9, 7 / 2)).toBe(3);
    expect(stream.available()).toBe(3);
  });

  it('pushes back, last in first out', () => {
    const stream = new PushbackInputStream(new ByteArrayInputStream(counting(3)), 3);
    stream.unread(9);
    stream.unread(Uint8Array.of(0, 7, 8), 1, 2);
    expect(() => stream.unread(1)).toThrow('Push back buffer is full');
    const bytes = new Int8Array(8);
    expect([stream.available(), stream.readSync(bytes), ...bytes]).toEqual([6, 6, 7, 8, 9, 0, 1, 2, 0, 0]);
  });

  it('joins streams, closing each at its end', () => {
    const parts = [2, 0, 3].map((length) => new BufferedInputStream(new ByteArrayInputStream(counting(length))));
    expect([...new SequenceInputStream(parts).readAllBytesSync()]).toEqual([0, 1, 0, 1, 2]);
    for (const part of parts) expect(() => part.available()).toThrow('Stream closed');
  });

  it('buffers output until flush, and patches through the buffer', () => {
    const bytes = new ByteArrayOutputStream(0);
    bytes.writeSync(99);
    const output = new AudioFileOutput(new BufferedOutputStream(bytes, 4));
    output.writeSync(counting(3));
    expect(bytes.size()).toBe(1);
    runSync(output.patch(1, Uint8Array.of(7)));
    output.writeSync(3);
    output.flushSync();
    expect([...bytes.toByteArray()]).toEqual([99, 0, 7, 2, 3]);
    expect(() => runSync(output.patch(4, Uint8Array.of(7)))).toThrow(IOException);
  });

  it('serves two reads at once in order', async () => {
    const output = new PipedOutputStream();
    const input = new PipedInputStream(output, 2);
    const reads = Promise.all([input.readNBytes(3), input.readNBytes(3)]);
    await output.write(counting(6));
    expect((await reads).map((bytes) => [...bytes])).toEqual([
      [0, 1, 2],
      [3, 4, 5],
    ]);
  });

  it("fails a pipe's waiting read and waiting write when its reader closes", async () => {
    const [empty, full] = [new PipedInputStream(1), new PipedInputStream(1)];
    new PipedOutputStream(empty);
    const calls = Promise.allSettled([empty.read(), new PipedOutputStream(full).write(counting(5))]);
    empty.close();
    full.close();
    expect((await calls).map(({ reason }) => reason.message)).toEqual(['Pipe closed', 'Pipe closed']);
    await expect(new PipedInputStream().read()).rejects.toThrow('Pipe not connected');
  });

  it('speaks JavaScript', async () => {
    const stream = new BufferedInputStream(new ByteArrayInputStream(counting(200_000)));
    const received = await new Response(stream.toReadableStream()).arrayBuffer();
    expect(Buffer.from(received).equals(asUint8Array(counting(200_000)))).toBe(true);
    expect(() => stream.available()).toThrow('Stream closed');

    const disposed = new BufferedInputStream(new ByteArrayInputStream(counting(1)));
    disposed[Symbol.dispose]();
    expect(() => disposed.available()).toThrow('Stream closed');
  });

  it('views bytes as signed or unsigned without a copy', () => {
    const unsigned = Uint8Array.of(0, 255).subarray(1);
    expect(asInt8Array(unsigned)[0]--).toBe(-1);
    expect(unsigned[0]).toBe(254);
  });

  it("gives exceptions Java's names, hierarchy and cause", () => {
    const cause = new Error('below');
    const error = new EOFException('above', cause);
    expect([error instanceof IOException, error instanceof Exception, String(error)]).toEqual([
      true,
      true,
      'EOFException: above',
    ]);
    expect([error.cause, new IOException('x', { cause }).getCause(), new IOException().getMessage()]).toEqual([
      cause,
      cause,
      null,
    ]);
  });

  it('copies overlapping ranges of arrays', () => {
    for (const array of [[1, 2, 3, 4], Int8Array.of(1, 2, 3, 4)]) {
      System.arraycopy(array, 0, array, 1, 3);
      expect([...array]).toEqual([1, 1, 2, 3]);
      expect(() => System.arraycopy(array, 2, array, 0, 3)).toThrow(ArrayIndexOutOfBoundsException);
    }
  });
});

describe('ID3v2 tags', () => {
  const size = (value, base, digits = 4) =>
    Array.from({ length: digits }, (_, i) => Math.floor(value / base ** (digits - 1 - i)) % base);
  const frame = (version, id, body) => [
    ...Buffer.from(id),
    ...(version === 2 ? size(body.length, 256, 3) : [...size(body.length, version === 4 ? 128 : 256), 0, 0]),
    ...body,
  ];
  const tag = (version, frames) => [
    ...Buffer.from('ID3'),
    version,
    0,
    0,
    ...size(frames.length + 5, 128),
    ...frames,
    0,
    0,
    0,
    0,
    0,
  ];
  const texts = {
    'Latin-1': [0, ...Buffer.from('Café', 'latin1')],
    'UTF-16': [1, ...Buffer.from('\ufeffCafé\0', 'utf16le')],
    'big-endian UTF-16': [2, ...Buffer.from('Café', 'utf16le').swap16()],
    'UTF-8': [3, ...Buffer.from('Café\0')],
  };

  it.each([2, 3, 4].flatMap((version) => Object.keys(texts).map((name) => [version, name])))(
    '2.%i in %s',
    (version, name) => {
      const [picture, title] = version === 2 ? ['PIC', 'TT2'] : ['APIC', 'TIT2'];
      const frames = [...frame(version, picture, new Array(300).fill(1)), ...frame(version, title, texts[name])];
      const input = new AudioFileInput(new Trickle(Uint8Array.from([...tag(version, frames), ...tag(3, []), 42])));
      expect(runSync(readId3v2(input))).toEqual({ title: 'Café' });
      expect(input.readSync()).toBe(42);
    },
  );
});
