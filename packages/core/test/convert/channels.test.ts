import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { convert, converted, doubles, formatOf } from './support.js';

/** For each source channel, how much of it reaches each target channel. */
function gains(from: number, to: number, sourceMask?: number, targetMask?: number) {
  const identity = new Float64Array(from * from).map((_, i) => (i % (from + 1) === 0 ? 1 : 0));
  const source = doubles({ channels: from, channelMask: sourceMask });
  const output = new Float64Array(convert(identity, source, doubles({ channels: to, channelMask: targetMask })));
  return Array.from({ length: from }, (_, channel) => [...output.subarray(channel * to, (channel + 1) * to)]);
}

const text = (rows: number[][]) => rows.map((row) => row.map((gain) => +gain.toFixed(3)).join(' ')).join(', ');

describe('changing the channel count', () => {
  it.each([
    ['averages to mono', [4, 1], '0.25, 0.25, 0.25, 0.25'],
    ['copies mono to every channel', [1, 3], '1 1 1'],
    ['pads with silence', [2, 4], '1 0 0 0, 0 1 0 0'],
    ['folds 5.1 to stereo by BS.775', [6, 2], '0.414 0, 0 0.414, 0.293 0.293, 0 0, 0.293 0, 0 0.293'],
    ['takes four channels for quad', [4, 2], '0.586 0, 0 0.586, 0.414 0, 0 0.414'],
    ['follows the mask of 3.1', [4, 2, 0xf], '0.586 0, 0 0.586, 0.414 0.414, 0 0'],
    ['follows the mask of 2.1', [3, 2, 0xb], '1 0, 0 1, 0 0'],
    ['sends channels beyond the mask to both sides', [3, 2, 0x3], '0.586 0, 0 0.586, 0.414 0.414'],
    ['deals out channels without a layout in turn', [9, 2], '0.2 0, 0 0.2, '.repeat(4) + '0.2 0'],
    ['puts the rear of quad at the rear of 5.0', [4, 5, 0x33], '1 0 0 0 0, 0 1 0 0 0, 0 0 0 1 0, 0 0 0 0 1'],
    ['lets side speakers stand in for back ones', [2, 4, 0x30, 0x603], '0 0 1 0, 0 0 0 1'],
  ] as [string, [number, number], string][])('%s', (_, args, expected) => {
    expect(text(gains(...args))).toBe(expected);
  });

  it('never clips, whatever the masks say', () => {
    const channels = fc.integer({ min: 1, max: 20 });
    const mask = fc.oneof(fc.constant(undefined), fc.nat(0x7ff), fc.nat(2 ** 32 - 1), fc.double());
    fc.assert(
      fc.property(channels, channels, mask, mask, (from, to, sourceMask, targetMask) => {
        const rows = gains(from, to, sourceMask, targetMask);
        for (let channel = 0; channel < to; channel++) {
          expect(rows.reduce((sum, row) => sum + Math.abs(row[channel]), 0)).toBeLessThan(1 + 1e-12);
        }
      }),
    );
  });

  it('keeps the mask only while the count stays', () => {
    const maskAfter = (options: object) =>
      converted(new Int16Array(0), formatOf({ channels: 4, channelMask: 0xf }), formatOf(options))
        .getFormat()
        .getProperty('channelMask');
    expect(maskAfter({ channels: 4, bits: 24, rate: 16000 })).toBe(0xf);
    expect(maskAfter({ channels: 4, bits: 24, channelMask: 0x33 })).toBe(0x33);
    expect(maskAfter({ channels: 2 })).toBeNull();
  });
});
