import { join as joinPath } from 'node:path';
import { AudioFormat, AudioSystem } from 'sampled';
import { expect, it } from 'vitest';
import { floatsOf, inChunks } from '#support/audio.js';
import { ffmpeg } from '#support/media.js';
import { describeWith } from '#support/needs.js';
import { scratchFolder } from '#support/paths.js';
import { caf, cafChunk, cafData, chunk, comm, form, join, ssnd, u32 } from './build-files.js';

const byTag = (tag, channels) => join(u32((tag << 16) | channels), u32(0), u32(0));
const byBitmap = (bitmap) => join(u32(0x10000), u32(bitmap), u32(0));
const byLabels = (...labels) =>
  join(u32(0), u32(0), u32(labels.length), ...labels.flatMap((label) => [u32(label), new Uint8Array(16)]));

it.each([
  ['4.0', byTag(115, 4), 0x107, [0, 1, 2, 3]],
  ["AAC's 5.1, C L R Ls Rs LFE", byTag(124, 6), 0x3f, [1, 2, 0, 5, 3, 4]],
  ['7.0 with a rear pair', byTag(140, 7), 0x637, [0, 1, 4, 5, 6, 2, 3]],
  ['a bitmap', byBitmap(0xb), 0xb, [0, 1, 2]],
  ['descriptions', byLabels(4, 2, 1), 0xb, [2, 1, 0]],
  ['right before left', byLabels(2, 1), 0x3, [1, 0]],
  ['plain stereo', byTag(101, 2), null, [0, 1]],
  ['Ambisonics', byTag(107, 4), null, [0, 1, 2, 3]],
  ['a tag for another count of channels', byTag(124, 6), null, [0, 1, 2]],
  ['one speaker twice', byLabels(2, 1, 1), null, [0, 1, 2]],
  ['an unknown speaker', byLabels(2, 1, 400), null, [0, 1, 2]],
  ['descriptions that are cut', byLabels(4, 2, 1).subarray(0, 60), null, [0, 1, 2]],
])('gives the mask and order of %s', async (_, layout, mask, order) => {
  const channels = order.length;
  const frameOf = (numbers) => numbers.flatMap((number) => [number, number + 64]);
  const [stored, expected] = [frameOf([...order.keys()]), frameOf(order)].map((frame) => [...frame, ...frame]);
  const description = { channels, packetBytes: 2 * channels };
  const sources = [
    () => form('AIFF', comm({ channels }), ssnd(stored), chunk('CHAN', layout)),
    () => inChunks(form('AIFF', chunk('CHAN', layout), comm({ channels }), ssnd(stored)), [5]),
    () => caf(description, cafData(stored), cafChunk('chan', layout)),
    () => inChunks(caf(description, cafChunk('chan', layout), cafData(stored)), [5]),
  ];
  for (const source of sources) {
    expect((await AudioSystem.getAudioFileFormat(source())).getFormat().getProperty('channelMask')).toBe(mask);
    const stream = await AudioSystem.getAudioInputStream(source());
    expect(stream.getFormat().getProperty('channelMask')).toBe(mask);
    expect([...(await stream.readAllBytes())]).toEqual(expected);
  }
});

describeWith(['ffmpeg'], 'a downmix', () => {
  const folder = scratchFolder();
  const downmix = async (path) => {
    const stream = await AudioSystem.getAudioInputStream(path);
    const samples = await floatsOf(AudioSystem.getAudioInputStream(new AudioFormat(8000, 16, 2, true, false), stream));
    stream.close();
    return samples;
  };

  it.each([
    ['2.1', 3],
    ['4.0', 4],
    ['5.1(side)', 6],
    ['6.0', 6],
    ['6.1', 7],
    ['7.1', 8],
  ])("of ffmpeg's %s is the same from CAF and AIFF as from WAV", async (layout, channels) => {
    const levels = Array.from({ length: channels }, (_, channel) => 2 ** -(channel + 1)).join('|');
    const paths = ['wav', 'caf', 'aiff'].map((extension) => joinPath(folder, `surround.${extension}`));
    ffmpeg(`-f lavfi -i aevalsrc=${levels}:c=${layout}:s=8000:d=0.001`, paths);
    const [fromWav, ...others] = await Promise.all(paths.map(downmix));
    expect(others).toEqual([fromWav, fromWav]);
  });
});
