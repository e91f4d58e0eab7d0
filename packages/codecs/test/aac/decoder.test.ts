import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { loadSimd } from '@sampled/toolkit/simd';
import { AudioFormat, AudioSystem } from 'sampled';
import { describe, expect, it } from 'vitest';
import { ffmpegFloats, largestError, signalToErrorDb } from '#support/audio.js';
import { decode, ffmpeg } from '#support/media.js';
import { describeWith } from '#support/needs.js';
import { scratchFolder } from '#support/paths.js';
import { BitWriter } from '../../../toolkit/src/bits/bit-writer.js';
import { AacDecoder } from '../../src/aac/index.js';
import unfoldModule from '../../src/aac/unfold.kernel.js';
import { withoutSimd } from '../simd.js';
import { adtsOf, buildBlocks, RATES, writeProgram } from './block-builder.js';

const folder = scratchFolder();
const formatOf = async (source) => (await AudioSystem.getAudioFileFormat(source)).getFormat();
const channelOf = (samples: Float32Array, channel: number, count: number) =>
  samples.filter((_, i) => i % count === channel);
const power = (samples: Float32Array) => samples.reduce((sum, sample) => sum + sample ** 2, 0) / samples.length;

/** Built blocks may be very quiet, so this has no floor under which an error passes. */
async function expectAsFfmpeg(path: string) {
  const [ours, theirs] = [await decode(path), ffmpegFloats(path)];
  expect(ours.length).toBe(theirs.length);
  expect(power(ours.map((sample, i) => sample - theirs[i])) / power(theirs)).toBeLessThan(1e-10);
}

function saved(bytes: Uint8Array) {
  writeFileSync(join(folder, 'built.aac'), bytes);
  return join(folder, 'built.aac');
}

function encoded(source: string, options: string, name = 'encoded.aac') {
  ffmpeg('-f lavfi -i', [source], '-c:a aac -aac_coder fast', options, [join(folder, name)]);
  return join(folder, name);
}

describeWith(['ffmpeg'], 'against ffmpeg', () => {
  it.each(RATES)('every book, window, pulse, filter and stereo mode at %i Hz', (rate) =>
    expectAsFfmpeg(saved(adtsOf(buildBlocks({ seed: rate, rate, count: 22 }), { rate }))),
  );

  it.each([
    [1, 's', null],
    [3, 'sp', 0x7],
    [4, 'sps', 0x107],
    [5, 'spp', 0x37],
    [6, 'sppl', 0x3f],
    [7, 'spppl', 0x63f],
  ])("channel configuration %i in WAV's order", async (channels, elements, mask) => {
    const path = saved(adtsOf(buildBlocks({ elements, maxBands: 20 }), { channels }));
    expect((await formatOf(path)).getProperty('channelMask')).toBe(mask);
    await expectAsFfmpeg(path);
  });

  const clicks = '0.3*sin(2000*t*(1+t))+0.5*lt(mod(t\\,0.13)\\,0.003)*random(0)';
  it.each(['-b:a 32k -aac_is 1', '-b:a 320k -aac_ms 1', '-q:a 2 -aac_tns 1'])('its encoder with %s', (options) =>
    expectAsFfmpeg(encoded(`aevalsrc=${clicks}|0.7*(${clicks}):d=0.6`, `-aac_pns 0 ${options}`)),
  );

  it.each([
    ['quad', 4],
    ['3.1', 4],
    ['5.1(side)', 6],
    ['6.1', 7],
    ['7.1(wide)', 8],
  ])('each tone of a %s program comes out on its own channel', async (layout, count) => {
    const tones = Array.from({ length: count }, (_, i) => `${0.08 * (i + 1)}*sin(400*t)`).join('|');
    const samples = await decode(encoded(`aevalsrc=${tones}:c=${layout}:d=0.3`, '-aac_pns 0 -aac_is 0', 'program.m4a'));
    const levels = Array.from({ length: count }, (_, i) =>
      Math.round(Math.sqrt(2 * power(channelOf(samples, i, count))) / 0.08),
    );
    expect(levels).toEqual(levels.map((_, i) => i + 1));
  });

  it('substituted noise is as loud, and differs between the channels', async () => {
    const path = encoded(
      'aevalsrc=0.3*(random(0)-0.5)|0*random(0)+0.3*(random(0)-0.5):d=1',
      '-aac_pns 1 -aac_ms 0 -aac_is 0 -b:a 48k -cutoff 16000',
    );
    const [ours, theirs] = [await decode(path), ffmpegFloats(path)];
    expect(signalToErrorDb(ours, theirs)).toBeLessThan(10);
    expect(power(ours) / power(theirs)).toBeCloseTo(1, 1);
    const sum = channelOf(ours, 0, 2).map((left, i) => left + ours[2 * i + 1]);
    expect(power(sum) / power(ours)).toBeCloseTo(2, 0.5);
  });
});

it('takes the layout from a program in the first block', async () => {
  const before = (bits, index) => {
    if (index > 0) return;
    bits.write(5, 3);
    writeProgram(bits, { front: 'sp', back: 'p', lowFrequency: 1 });
  };
  const options = { elements: 'sppl', maxBands: 8 };
  const file = adtsOf(buildBlocks({ ...options, before }), { channels: 0 });
  expect(largestError(await decode(file), await decode(adtsOf(buildBlocks(options), { channels: 6 })))).toBe(0);
});

it('follows the blocks where the header is wrong about mono or stereo', async () => {
  const [mono, stereo] = [buildBlocks({ elements: 's' }), buildBlocks()];
  const doubled = await decode(adtsOf(mono, { channels: 2 }));
  for (const channel of [0, 1])
    expect(channelOf(doubled, channel, 2)).toEqual(await decode(adtsOf(mono, { channels: 1 })));
  expect(await decode(adtsOf(stereo, { channels: 1 }))).toEqual(channelOf(await decode(adtsOf(stereo)), 0, 2));
});

it('keeps time over a damaged block, which touches only the block behind it', async () => {
  const blocks = buildBlocks();
  const [whole, damaged] = [
    await decode(adtsOf(blocks)),
    await decode(adtsOf(blocks.with(4, blocks[4].subarray(0, 40)))),
  ];
  const isAlike = (_, i) =>
    largestError(...([whole, damaged].map((all) => all.subarray(2048 * i, 2048 * (i + 1))) as [never, never])) === 0;
  expect(blocks.map(isAlike)).toEqual(blocks.map((_, i) => i !== 4 && i !== 5));
});

it('gives the same with and without kernels', async () => {
  expect(loadSimd(unfoldModule)).toBeDefined();
  const file = adtsOf(buildBlocks({ count: 22 }));
  const [plain, simd] = [await withoutSimd(() => decode(file)), await decode(file)];
  expect(power(simd.map((sample, i) => sample - plain[i])) / power(plain)).toBeLessThan(1e-12);
});

describe('set-up data', () => {
  const inspect = (config: Uint8Array) =>
    new AacDecoder().inspect(new AudioFormat(new AudioFormat.Encoding('AAC'), -1, -1, -1, -1, -1, false), [config])
      .format;

  it.each([
    ['1210', 44100, 2, 'LC'],
    ['121056e500', 44100, 2, 'LC'],
    ['1780303988', 24691, 1, 'LC'],
    ['2b920800', 22050, 2, 'HE-AAC'],
    ['139056e5a0', 22050, 2, 'HE-AAC'],
    ['eb8a0800', 22050, 1, 'HE-AAC v2'],
    ['138856e5a54880', 22050, 1, 'HE-AAC v2'],
  ])('%s is %i Hz, %i channels, %s', (hex, rate, channels, profile) => {
    const format = inspect(Buffer.from(hex, 'hex'));
    expect([format.getSampleRate(), format.getChannels(), format.getProperty('profile')]).toEqual([
      rate,
      channels,
      profile,
    ]);
    expect(format.getProperty('decodedProfile')).toBe(profile === 'LC' ? null : 'LC');
  });

  it('knows HE-AAC by its first block, and gives its core', async () => {
    const file = adtsOf(buildBlocks({ fillType: 13 }));
    expect((await formatOf(file)).getProperty('profile')).toBe('HE-AAC');
    expect(largestError(await decode(file), await decode(adtsOf(buildBlocks())))).toBe(0);
  });

  const coupled = new BitWriter(12);
  coupled.write(0x1200, 16);
  writeProgram(coupled, { front: 'p', coupling: 1 });

  it.each([
    ['0a10', 'unsupported', 'AAC Main'],
    ['f8e820', 'unsupported', 'AAC-ELD'],
    ['f94820', 'unsupported', 'xHE-AAC'],
    ['1214', 'unsupported', '960'],
    ['1268', 'unsupported', 'configuration 13'],
    [Buffer.from(coupled.bytes).toString('hex'), 'unsupported', 'coupling'],
    ['1690', 'malformed', 'sample rate'],
    ['1200', 'malformed', 'program'],
    ['12', 'malformed', '1 of at least 2'],
  ])('%s is refused as %s: %s', (hex, code, words) => {
    expect(() => inspect(Buffer.from(hex, 'hex'))).toThrow(
      expect.objectContaining({ code, message: expect.stringContaining(words) }),
    );
  });
});
