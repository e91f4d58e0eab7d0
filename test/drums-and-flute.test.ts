import { join } from 'node:path';
import { expect, test } from 'vitest';
import { AudioFormat, AudioSystem } from 'sampled';
import { floatsOf, largestError } from '#support/audio.js';
import { scratchFolder } from '#support/paths.js';
import { renderDrumsAndFlute } from '../examples/start/drums-and-flute.js';

const folder = scratchFolder();

test('the flute enters over the looping drums on the frame of the key press', async () => {
  const path = join(folder, 'piece.wav');
  expect(await renderDrumsAndFlute(path)).toBe(4);
  const stream = await AudioSystem.getAudioInputStream(path);
  expect(stream.getFormat().matches(new AudioFormat(48_000, 16, 2, true, false))).toBe(true);
  const samples = await floatsOf(stream);
  expect(samples).toHaveLength(4 * 96_000);
  // The drums repeat after 2 s, and the flute rests from 2.4 to 2.75 s, and until 1 s.
  const during = (from, to) => samples.subarray(from * 96_000, to * 96_000);
  expect(largestError(during(0.5, 0.75), during(2.5, 2.75))).toBeLessThan(1e-4);
  expect(largestError(during(0.5, 0.75), Array(24_000).fill(0))).toBeGreaterThan(0.1);
  // At 1 s the same kick as at 0 s, and the flute on top of it within a millisecond.
  expect(largestError(samples.subarray(96, 192), samples.subarray(96_096, 96_192))).toBeGreaterThan(0.005);
});
