import {
  AudioFormat,
  AudioInputStream,
  BlockAudioInputStream,
  ByteArrayInputStream,
  IndexOutOfBoundsException,
  PipedInputStream,
  PipedOutputStream,
} from '@sampled/core';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { counting } from '../io/support.js';

const stereo = new AudioFormat(44100, 16, 2, true, false);
const over = (byteCount, frameLength) =>
  new AudioInputStream(new ByteArrayInputStream(counting(byteCount)), stereo, frameLength);

describe('AudioInputStream', () => {
  it('reads whole frames, as far as its length', async () => {
    const stream = over(40, 3);
    const bytes = new Int8Array(11);
    expect([
      stream.available(),
      await stream.read(bytes, 0, 3),
      await stream.read(bytes),
      await stream.read(bytes),
      await stream.read(bytes),
    ]).toEqual([12, 0, 8, 4, -1]);
    await expect(over(8, 2).read()).rejects.toThrow('cannot read a single byte if frame size > 1');
    await expect(over(80, 20).read(bytes, 4, 8)).rejects.toThrow(IndexOutOfBoundsException);
  });

  it('returns from readNBytes of less than a frame, where the JDK hangs', async () => {
    expect((await over(8, 2).readNBytes(3)).length).toBe(0);
    expect((await over(8, 2).readNBytes(7)).length).toBe(4);
  });

  it('skips whole frames, and never a part of one', () => {
    const stream = over(42, -1);
    expect([-4, 3, 7, 100, 4].map((count) => stream.skipSync(count))).toEqual([0, 0, 4, 36, 0]);
  });

  it('goes back to its mark, length and all', () => {
    const stream = over(40, 5);
    stream.skipSync(8);
    stream.mark(100);
    stream.readAllBytesSync();
    stream.reset();
    expect([...stream.readAllBytesSync()]).toEqual([...counting(20).subarray(8)]);
  });

  it('puts frames together from any pieces, with Sync calls failing in between', () => {
    fc.assert(
      fc.property(fc.array(fc.tuple(fc.nat(9), fc.nat(13))), (turns) => {
        const output = new PipedOutputStream();
        const stream = new AudioInputStream(new PipedInputStream(output), stereo, -1);
        const received = [];
        let sent = 0;
        for (const [sendCount, readCount] of turns) {
          output.writeSync(counting(sent + sendCount).subarray(sent));
          sent += sendCount;
          const bytes = new Int8Array(readCount);
          if (readCount >= 4 && sent - received.length < 4) expect(() => stream.readSync(bytes)).toThrow(/await/);
          else received.push(...bytes.subarray(0, stream.readSync(bytes)));
          expect(received.length % 4).toBe(0);
        }
        output.closeSync();
        expect([...received, ...stream.readAllBytesSync()]).toEqual([...counting(sent - (sent % 4))]);
      }),
    );
  });
});

describe('BlockAudioInputStream', () => {
  /** Counts, in blocks of five frames, and jumps by whole blocks. */
  class Counter extends BlockAudioInputStream {
    next = 0;
    blockCount = 0;
    *nextBlock() {
      this.blockCount++;
      return this.next >= 120 ? null : Int8Array.from({ length: 20 }, () => this.next++);
    }
    *skipFrames(frameCount) {
      const jump = Math.min(frameCount - (frameCount % 5), (120 - this.next) / 4);
      this.next += jump * 4;
      return jump;
    }
  }

  it('delivers all in one read where the length is known, and a block where it is not', () => {
    const known = new Counter(stereo, 28, []);
    expect([known.available(), known.readSync(new Int8Array(200)), known.available()]).toEqual([112, 112, 0]);
    expect(new Counter(stereo, -1, []).readSync(new Int8Array(200))).toBe(20);
  });

  it('skips to the exact frame, jumping where it can', () => {
    fc.assert(
      fc.property(fc.nat(30), fc.nat(140), fc.constantFrom(30, -1), (firstFrames, skipBytes, length) => {
        const stream = new Counter(stereo, length, []);
        stream.readNBytesSync(firstFrames * 4);
        const before = stream.blockCount;
        const skipped = Math.min(skipBytes - (skipBytes % 4), 120 - firstFrames * 4);
        expect(stream.skipSync(skipBytes)).toBe(skipped);
        expect(stream.blockCount - before).toBeLessThanOrEqual(1);
        expect([...stream.readAllBytesSync()]).toEqual([...counting(120).subarray(firstFrames * 4 + skipped)]);
      }),
    );
  });
});
