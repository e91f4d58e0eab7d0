import fc from 'fast-check';
import { expect, test } from 'vitest';
import { AudioFormat, AudioSystem } from '@sampled/core';
import { assertSameAudio, chunkings, compareStreams, testAudio } from '@sampled/testing';
import { streamOf } from '#support/audio.js';

const { PCM_FLOAT } = AudioFormat.Encoding;
const floatFormat = (channels, rate = 8000) =>
  new AudioFormat(PCM_FLOAT, rate, 64, channels, 8 * channels, rate, false);
const floats = (samples, channels = 2, rate = 8000) =>
  streamOf(new Int8Array(Float64Array.from(samples).buffer), floatFormat(channels, rate));

test('the same sound is the same in another encoding and in any pieces', () =>
  fc.assert(
    fc.asyncProperty(testAudio({ maxFrames: 500 }), chunkings(), async (audio, chunking) => {
      const wide = floatFormat(audio.format.getChannels(), audio.format.getSampleRate());
      const converted = AudioSystem.getAudioInputStream(wide, audio.open({ chunking }));
      expect(await compareStreams(converted, audio.open())).toBeNull();
    }),
  ));

test('it finds the first differing frame and channel, however far in', () =>
  fc.assert(
    fc.asyncProperty(fc.nat(9000), fc.nat(2), async (frame, channel) => {
      const quiet = new Float64Array(3 * 9001);
      const changed = quiet.slice().fill(0.5, 3 * frame + channel);
      expect(await compareStreams(floats(changed, 3), floats(quiet, 3))).toEqual({
        kind: 'sample',
        frame,
        channel,
        actual: 0.5,
        expected: 0,
        message: `Frame ${frame}, channel ${channel} is 0.5, not 0`,
      });
    }),
    { numRuns: 25 },
  ));

test.each([
  [floats([1, 1]), floats([1, 1, 0, 0]), 'length', 1, 'The audio ends too early, after 1 frame'],
  [floats([0, 0]), floats([]), 'length', 0, 'The audio goes on past the expected 0 frames'],
  [floats([], 1), floats([]), 'format', 0, 'The audio has 1 channel at 8000 Hz, not 2 channels at 8000 Hz'],
  [floats([], 2, 9000), floats([]), 'format', 0, 'The audio has 2 channels at 9000 Hz, not 2 channels at 8000 Hz'],
  [floats([0, NaN]), floats([0, 0]), 'sample', 0, 'Frame 0, channel 1 is NaN, not 0'],
])('no tolerance hides a difference of another kind (%#)', async (actual, expected, kind, frame, message) => {
  expect(await compareStreams(actual, expected, { tolerance: Infinity })).toMatchObject({ kind, frame, message });
});

test('the tolerance is inclusive, and NaN and Infinity equal themselves', async () => {
  const odd = [NaN, Infinity];
  expect(await compareStreams(floats([0.25, -0, ...odd]), floats([0, 0, ...odd]), { tolerance: 0.25 })).toBeNull();
  expect((await compareStreams(floats([0.25, 0]), floats([0, 0]), { tolerance: 0.24 })).actual).toBe(0.25);
});

test('assertSameAudio throws the difference', async () => {
  await expect(assertSameAudio(floats([0, 1]), floats([0, 1]))).resolves.toBeUndefined();
  await expect(assertSameAudio(floats([0, 1]), floats([0, 0]))).rejects.toMatchObject({
    message: 'Frame 0, channel 1 is 1, not 0',
    cause: { frame: 0, channel: 1 },
  });
});

test('it refuses one stream twice, and a negative tolerance', async () => {
  const stream = floats([]);
  await expect(compareStreams(stream, stream)).rejects.toThrow('open it twice');
  await expect(compareStreams(stream, floats([]), { tolerance: -1 })).rejects.toThrow('0 or more');
});
