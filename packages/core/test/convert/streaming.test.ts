import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { AudioInputStream, AudioSystem, BufferedInputStream, ByteArrayInputStream, IOException } from '@sampled/core';
import { anyStorage, convert, converted, FitfulInput, formatOf, noise, readInFrames } from './support.js';
import { sameBytes, sourceOf } from './support.js';

const anyCase = fc
  .record({
    from: anyStorage,
    to: anyStorage,
    rates: fc.constantFrom([8000, 8000], [8000, 8000], [8000, 12000], [48000, 16000], [11025, 8000], [8000, 8001]),
    channels: fc.constantFrom([1, 1], [2, 2], [2, 1], [1, 2], [3, 2]),
    dither: fc.boolean(),
    statesLength: fc.boolean(),
    frameCount: fc.oneof(fc.nat(50), fc.integer({ min: 3000, max: 9000 })),
  })
  .map(({ from, to, rates, channels, dither, statesLength, frameCount }) => ({
    source: formatOf({ ...from, rate: rates[0], channels: channels[0] }),
    target: formatOf({ ...to, rate: rates[1], channels: channels[1], dither, quality: 10 }),
    statesLength,
    frameCount,
  }))
  .filter(({ source, target }) => !source.matches(target));

const frameCounts = fc.array(fc.oneof(fc.integer({ min: 1, max: 9 }), fc.integer({ min: 10, max: 5000 })), {
  minLength: 1,
});

describe('a converted stream', () => {
  it('is the same however it is read, and however its source delivers, stalls or throws', () => {
    const turns = fc.array(fc.oneof(fc.constantFrom(0, -1), fc.integer({ min: 1, max: 3000 })));
    fc.assert(
      fc.property(anyCase, frameCounts, turns, ({ source, target, statesLength, frameCount }, reads, turns) => {
        const bytes = noise(source, frameCount);
        const input = new FitfulInput(bytes, [...turns, 777]);
        const stream = new AudioInputStream(input, source, statesLength ? frameCount : -1);
        const actual = readInFrames(AudioSystem.getAudioInputStream(target, stream), reads);
        expect(sameBytes(actual, new Uint8Array(convert(bytes, source, target, statesLength)))).toBe(true);
      }),
    );
  });

  it('is the same after any skips, marks and resets, even if the source is shorter than it says', () => {
    const moves = fc.array(
      fc.tuple(fc.constantFrom('read', 'skip', 'mark', 'reset'), fc.oneof(fc.nat(9), fc.nat(6000))),
    );
    fc.assert(
      fc.property(anyCase, moves, fc.constantFrom(0, 0, 5000), (settings, moves, missingFrames) => {
        const { source, target, statesLength, frameCount } = settings;
        const bytes = noise(source, frameCount);
        const expected = new Uint8Array(convert(bytes, source, target, statesLength));
        const statedLength = statesLength ? frameCount + missingFrames : -1;
        const input = new AudioInputStream(new ByteArrayInputStream(bytes), source, statedLength);
        const stream = AudioSystem.getAudioInputStream(target, input);
        let [position, mark] = [0, 0];
        for (const [move, frames] of [...moves, ['read', 20000] as const]) {
          const byteCount = frames * target.getFrameSize();
          const passed = expected.subarray(position, position + byteCount);
          if (move === 'read') expect(sameBytes(stream.readNBytesSync(byteCount), passed)).toBe(true);
          if (move === 'skip') expect(stream.skipSync(byteCount)).toBe(passed.length);
          if (move === 'mark') stream.mark(1e6);
          if (move === 'reset') stream.reset();
          if (move === 'mark') mark = position;
          else position = move === 'reset' ? mark : position + passed.length;
        }
      }),
      { numRuns: 200 },
    );
  });

  describe.each([8000, 44100, 8001])('to %i Hz', (rate) => {
    const target = formatOf({ rate, bits: 24 });

    it('delivers all that available() promises in one read', async () => {
      const stream = converted(noise(formatOf(), 40000), formatOf(), target);
      expect(stream.available()).toBe(3 * 5 * rate);
      await stream.read(new Uint8Array(30));
      expect(await stream.read(new Uint8Array(stream.available()))).toBe(3 * 5 * rate - 30);
      expect([stream.available(), await stream.read(new Uint8Array(3))]).toEqual([0, -1]);
    });

    it('promises what a live source has ready, and no more', () => {
      const stream = converted(new Int16Array(800), formatOf(), target, false);
      expect(stream.available() / 3 / rate).toBeGreaterThan(0.085);
      expect(stream.available() / 3 / rate).toBeLessThanOrEqual(0.1);
    });

    it('skips by seeking, past 2^31 frames too', () => {
      let bytesRead = 0;
      class Endless extends AudioInputStream {
        override *readInto(bytes: Int8Array, offset: number, length: number) {
          bytes.fill(0x10, offset, offset + length);
          bytesRead += length;
          return length;
        }
        override *skipOver(byteCount: number) {
          return byteCount;
        }
      }
      const source = new Endless(new ByteArrayInputStream(new Uint8Array(0)), formatOf(), 8e9);
      const stream = AudioSystem.getAudioInputStream(target, source);
      expect(stream.getFrameLength()).toBe(1e6 * rate);
      expect(stream.skipSync(3 * 5e9)).toBe(3 * 5e9);
      expect(Buffer.from(stream.readNBytesSync(3).buffer).readIntLE(0, 3) / 256).toBeCloseTo(0x1010, 1);
      expect(bytesRead).toBeLessThan(50000);
    });

    it('skips to the end when asked for more than any stream has', () => {
      const stream = converted(new Int16Array(8000), formatOf(), target, false);
      expect([stream.skipSync(2 ** 63), stream.readSync(new Uint8Array(3))]).toEqual([3 * rate, -1]);
    });

    it('comes back to a mark within the read limit, on a source that keeps no more than it is told to', () => {
      const bytes = noise(formatOf(), 30000);
      const buffered = new BufferedInputStream(new FitfulInput(bytes, [999]), 16);
      const stream = AudioSystem.getAudioInputStream(target, new AudioInputStream(buffered, formatOf(), 30000));
      stream.readNBytesSync(300);
      stream.mark(3 * rate);
      const first = stream.readNBytesSync(3 * rate);
      stream.reset();
      expect(sameBytes(stream.readNBytesSync(3 * rate), first)).toBe(true);
    });

    it('reports a failure of its source that follows a jump', () => {
      let failures = 0;
      class FailingOnce extends AudioInputStream {
        override *readInto() {
          if (failures++ === 0) throw new IOException('the disk is gone');
          return -1;
        }
        override *skipOver(byteCount: number) {
          return byteCount;
        }
      }
      const source = new FailingOnce(new ByteArrayInputStream(new Uint8Array(0)), formatOf(), 1e6);
      const stream = AudioSystem.getAudioInputStream(target, source);
      expect(() => [stream.skipSync(900000), stream.readSync(new Uint8Array(3))]).toThrow('the disk is gone');
    });

    it('can be marked only if its source can', () => {
      const source = new AudioInputStream(new FitfulInput(new Uint8Array(8), [8]), formatOf(), 4);
      const stream = AudioSystem.getAudioInputStream(target, source);
      expect([stream.markSupported(), converted(new Int16Array(4), formatOf(), target).markSupported()]).toEqual([
        false,
        true,
      ]);
      stream.mark(100);
      expect(() => stream.reset()).toThrow(IOException);
    });
  });

  it('goes through what a subclass overrides', () => {
    let closings = 0;
    class Relabelled extends AudioInputStream {
      override getFormat = () => formatOf({ channels: 2 });
      override getFrameLength = () => 2;
      override close = () => void closings++;
    }
    const input = new FitfulInput(new Uint8Array(Int16Array.of(10, 20, 30, 50).buffer), [3]);
    const stream = AudioSystem.getAudioInputStream(formatOf(), new Relabelled(input, formatOf({ bits: 8 }), 8));
    expect(stream.getFrameLength()).toBe(2);
    expect([...new Int16Array(stream.readAllBytesSync().slice().buffer)]).toEqual([15, 40]);
    stream.close();
    expect(closings).toBe(1);
  });

  it('may be the source of another', () => {
    const [narrow, swapped, floats] = [{}, { bigEndian: true }, { encoding: 'PCM_FLOAT', bits: 32 }].map(formatOf);
    const bytes = noise(narrow, 70000);
    const chained = AudioSystem.getAudioInputStream(floats, converted(bytes, narrow, swapped));
    expect(sameBytes(readInFrames(chained, [3, 40000]), new Uint8Array(convert(bytes, narrow, floats)))).toBe(true);
  });

  it.each([48000, 44100])('to %i Hz shares its tables with other streams, but not its state', (rate) => {
    const [source, target] = [formatOf({ rate: 44100 }), formatOf({ rate, bigEndian: true })];
    const inputs = [noise(source, 30000), noise(source, 30000).reverse()];
    const streams = inputs.map((bytes) => AudioSystem.getAudioInputStream(target, sourceOf(bytes, source)));
    const chunks: Uint8Array[][] = [[], []];
    for (let turn = 0; turn < 20; turn++) chunks[turn % 2].push(new Uint8Array(streams[turn % 2].readNBytesSync(7000)));
    inputs.forEach((bytes, i) => {
      expect(sameBytes(Buffer.concat(chunks[i]), new Uint8Array(convert(bytes, source, target)))).toBe(true);
    });
  });
});
