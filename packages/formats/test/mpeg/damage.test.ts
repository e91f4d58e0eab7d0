import fc from 'fast-check';
import { AudioSystem } from 'sampled';
import { beforeAll, expect, it } from 'vitest';
import { inChunks, largestError, peakOf } from '#support/audio.js';
import { decode } from '#support/media.js';
import { describeWith } from '#support/needs.js';
import { scratchFolder } from '#support/paths.js';
import { buildStream } from '../../../codecs/test/mp3/frame-builder.js';
import { asFloat, concat, noise, toolsIn } from '../../../codecs/test/mp3/support.js';

const tools = toolsIn(scratchFolder());
const FRAME_BYTES = 384;
const FRAME_SAMPLES = 2304;

describeWith(['lame'], 'a damaged file', () => {
  let bytes, intact;
  beforeAll(async () => {
    bytes = tools.lame('-b 128 -t', { sampleRate: 48000, frameCount: 30_000 });
    intact = await decode(bytes);
  });

  it.each([1, 3, 5000, 200_000])('with %i bytes of junk before it loses nothing', async (length) => {
    expect(largestError(await decode(concat(noise(length), bytes)), intact)).toBe(0);
  });

  it('with junk between its frames loses nothing', async () => {
    await fc.assert(
      fc.asyncProperty(fc.integer({ min: 2, max: 27 }), fc.integer({ min: 1, max: 9000 }), async (frame, length) => {
        const junk = concat([0, 0xff, 0xfb, 0x94, 0], noise(length, length)).subarray(0, length);
        const damaged = concat(bytes.subarray(0, frame * FRAME_BYTES), junk, bytes.subarray(frame * FRAME_BYTES));
        expect(largestError(await decode(damaged), intact)).toBe(0);
        expect(largestError(await decode(inChunks(damaged, [length, 3])), intact)).toBe(0);
      }),
      { numRuns: 25 },
    );
  });

  it('with frames overwritten goes on after them', async () => {
    const damaged = concat(bytes);
    damaged.set(noise(3 * FRAME_BYTES - 10), 10 * FRAME_BYTES);
    const samples = await decode(damaged);
    expect(samples).toHaveLength(intact.length - 3 * FRAME_SAMPLES);
    expect(largestError(samples.subarray(0, 10 * FRAME_SAMPLES), intact.subarray(0, 10 * FRAME_SAMPLES))).toBe(0);
    expect(largestError(samples.subarray(13 * FRAME_SAMPLES), intact.subarray(16 * FRAME_SAMPLES))).toBe(0);
    expect(peakOf(samples)).toBeLessThanOrEqual(peakOf(intact));
  });

  it('that begins in the middle of a frame gives the rest', async () => {
    const samples = await decode(bytes.subarray(5 * FRAME_BYTES - 100));
    expect(largestError(samples.subarray(3 * FRAME_SAMPLES), intact.subarray(8 * FRAME_SAMPLES))).toBe(0);
  });

  it.each(['-b 128 -t', '-b 128'])(
    'from lame %s that is cut gives its whole frames, and says how many',
    async (options) => {
      const whole = tools.lame(options, { sampleRate: 48000, frameCount: 30_000 });
      const all = await decode(whole);
      for (const length of [384, 386, 400, 500, 767, 768, 1152, 5000, 8063, 8064, 8065]) {
        const frames = Math.floor(length / FRAME_BYTES);
        const frameCount = options.endsWith('-t') ? frames * 1152 : Math.max(0, (frames - 1) * 1152 - 1105);
        const cut = whole.subarray(0, length);
        expect(asFloat(await AudioSystem.getAudioInputStream(cut)).getFrameLength()).toBe(frameCount);
        expect((await AudioSystem.getAudioFileFormat(cut)).getProperty('duration')).toBe(
          Math.round((frameCount * 1e6) / 48000),
        );
        expect(largestError(await decode(inChunks(cut, [100])), all.subarray(0, 2 * frameCount))).toBe(0);
      }
    },
  );
});

it('keeps the channels of the first frame when they change', async () => {
  const [mono, stereo] = [buildStream({ mode: 'mono' }), buildStream({ mode: 'stereo' })];
  const [monoSamples, stereoSamples] = [await decode(mono), await decode(stereo)];
  const mixedDown = monoSamples.map((_, i) => (stereoSamples[2 * i] + stereoSamples[2 * i + 1]) / 2);
  const doubled = stereoSamples.map((_, i) => monoSamples[i >> 1]);
  expect(largestError((await decode(concat(mono, stereo))).subarray(-9000), mixedDown.subarray(-9000))).toBeLessThan(
    1e-6,
  );
  expect(largestError((await decode(concat(stereo, mono))).subarray(-9000), doubled.subarray(-9000))).toBe(0);
});
