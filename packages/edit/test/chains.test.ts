import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { IllegalArgumentException, IllegalStateException, IOException } from '@sampled/core';
import { concat, fade, gain, mix, normalizeSync, pan, slice, splice } from '@sampled/edit';
import { intsOf, of, pcm, unsized } from './support.js';

const ramp = Array.from({ length: 200 }, (_, i) => i - 100);
const quiet = () => gain(of([ramp]), -60);

describe('a chain of edits', () => {
  it('rounds only at its end', () => {
    expect(intsOf(quiet())).toEqual([ramp.map(() => 0)]);
    const links = [
      (stream) => stream,
      (stream) => fade(stream),
      (stream) => mix([stream]),
      (stream) => mix([stream, of([[0]])], { clipping: 'clamp' }),
      (stream) => slice(stream, 0),
      (stream) => concat([slice(stream, 0, 50), slice(quiet(), 50)]),
      (stream) => splice(stream, 10, slice(quiet(), 10, 20), { removeFrames: 10 }),
    ];
    const check = (chosen) => {
      const chain = chosen.reduce((stream, link) => link(stream), quiet());
      expect(chain.getFormat().matches(pcm())).toBe(true);
      expect(intsOf(gain(chain, 60))).toEqual([ramp]);
    };
    fc.assert(fc.property(fc.array(fc.constantFrom(...links), { maxLength: 4 }), check));
    expect(intsOf(gain(pan(quiet(), 0), 60))).toEqual([ramp, ramp]);
    expect(intsOf(normalizeSync(quiet, 20 * Math.log10(100 / 32768)))).toEqual([ramp]);
  });

  it('cuts off at each step what the format cannot hold', () => {
    const loud = gain(of([[20_000, -20_000, 100]]), 20);
    expect(intsOf(gain(loud, -20))).toEqual([[3277, -3277, 100]]);
  });

  it('gives the bytes of its input where it only cuts', () => {
    const faded = () => fade(of([ramp], pcm(1, 8, 8000, false)), { inFrames: 150 });
    expect(slice(faded(), 20, 90).readAllBytesSync()).toEqual(faded().readAllBytesSync().slice(20, 90));
  });

  it('gives the same frames after a skip, and finds the end of a stream of unknown length', () => {
    const chain = () => gain(fade(mix([gain(unsized(of([ramp])), -3)]), { outFrames: 50 }), 30);
    const skipped = chain();
    expect(skipped.skipSync(2 * 120)).toBe(2 * 120);
    expect(intsOf(skipped)[0]).toEqual(intsOf(chain())[0].slice(120));
  });

  it('can be joined a piece at a time, hundreds of times', () => {
    const pieces = Array.from({ length: 500 }, (_, i) => gain(of([[i]]), 0));
    expect(intsOf(pieces.reduce((joined, piece) => concat([joined, piece])))).toEqual([pieces.map((_, i) => i)]);
  });

  it('moves its input along, which can then be read on', () => {
    const input = gain(of([ramp]), 0);
    expect(intsOf(gain(slice(input, 0, 30), 0))).toEqual([ramp.slice(0, 30)]);
    expect(input.available()).toBe(2 * 170);
    expect(input.readNBytesSync(20)).toHaveLength(20);
    expect(intsOf(gain(input, 0))).toEqual([ramp.slice(40)]);
  });

  it('notices an input that is used twice, moved or closed, and closes it', () => {
    const [twice, moved, closed, inner] = [quiet(), quiet(), mix([quiet()]), quiet()];
    expect(() => mix([gain(twice, 0), twice])).toThrow(IllegalArgumentException);
    const [afterMove, afterClose] = [gain(moved, 0), gain(closed, 0)];
    moved.skipSync(2);
    closed.close();
    expect(() => afterMove.readAllBytesSync()).toThrow(IllegalStateException);
    expect(() => afterClose.readAllBytesSync()).toThrow(IOException);
    gain(inner, 0).close();
    expect(() => inner.readAllBytesSync()).toThrow(IOException);
  });
});
