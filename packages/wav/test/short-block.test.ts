import { AudioFormat, AudioSystem } from 'sampled';
import { describe, expect, it } from 'vitest';
import { inChunks } from '#support/audio.js';
import { chunk, counting, fmt, infoList, riff } from './wav-builder.js';

const BLOCK_BYTES = 128;
const decoded = async (source) =>
  AudioSystem.getAudioInputStream(AudioFormat.Encoding.PCM_SIGNED, await AudioSystem.getAudioInputStream(source));
// The first bytes of a Microsoft block name its predictors, of which there are seven.
const blocks = counting(4 * BLOCK_BYTES).map((byte, i) => (i % BLOCK_BYTES < 2 ? byte % 7 : byte));

describe.each([
  ['IMA', 0x11, 121, 33],
  ['Microsoft', 2, 116, 28],
])('a last %s block of 40 bytes', (_, tag, blockFrames, shortFrames) => {
  const fileOf = (byteCount) =>
    riff([
      fmt({ tag, bits: 4, blockAlign: BLOCK_BYTES }),
      chunk('data', blocks.subarray(0, byteCount)),
      infoList({ INAM: 'Behind' }),
    ]);
  const file = fileOf(3 * BLOCK_BYTES + 40);
  const frameCount = 3 * blockFrames + shortFrames;
  const expected = async () =>
    (await (await decoded(fileOf(blocks.length))).readAllBytes()).subarray(0, 4 * frameCount);

  it('gives the samples that a whole block would start with, also from a pipe', async () => {
    for (const source of [file, inChunks(file, [7])]) {
      const stream = await decoded(source);
      expect(stream.getFrameLength()).toBe(frameCount);
      expect(await stream.readAllBytes()).toEqual(await expected());
    }
    const header = AudioSystem.getAudioFileFormatSync(file);
    expect(Object.fromEntries(header.properties())).toEqual({ duration: frameCount * 125, title: 'Behind' });
  });

  it('is reached by a skip, and again after a reset', async () => {
    const stream = await decoded(file);
    for (let pass = 0; pass < 2; pass++) {
      expect(await stream.skip(4 * (frameCount - 5))).toBe(4 * (frameCount - 5));
      expect(await stream.readAllBytes()).toEqual((await expected()).subarray(-20));
      stream.reset();
    }
  });

  it('is left out if it lacks part of its header', async () => {
    expect((await decoded(fileOf(3 * BLOCK_BYTES + 6))).getFrameLength()).toBe(3 * blockFrames);
  });
});
