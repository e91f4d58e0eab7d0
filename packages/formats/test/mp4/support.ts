import { AudioSystem, toPcm } from 'sampled';
import { expect } from 'vitest';
import { inChunks, largestError, sha256 } from '#support/audio.js';
import { decode } from '#support/media.js';

/** Decodes a file, and checks that its stated length, a pipe, the Sync calls, skips and marks all agree with that. */
export async function decodeEveryWay(file: Uint8Array) {
  const samples = await decode(file);
  expect(largestError(await decode(inChunks(file, [1, 700, 13, 5000])), samples), 'from a pipe').toBe(0);

  const stored = AudioSystem.getAudioInputStreamSync(file);
  const pcm = toPcm(stored);
  const [frameSize, frameCount] = [pcm.getFormat().getFrameSize(), samples.length / pcm.getFormat().getChannels()];
  expect(pcm.getFrameLength()).toBe(frameCount);
  const { duration } = Object.fromEntries((await AudioSystem.getAudioFileFormat(file)).properties());
  expect(Math.abs(Number(duration) - (1e6 * frameCount) / pcm.getFormat().getSampleRate())).toBeLessThan(200);

  if (pcm.markSupported()) pcm.mark(2 ** 30);
  // The decoder of Opus has to be loaded, which a Sync call can't wait for.
  const whole = String(stored.getFormat().getEncoding()) === 'OPUS' ? await pcm.readAllBytes() : pcm.readAllBytesSync();
  for (const share of [0.9, 0.37]) {
    const byteCount = Math.floor(share * frameCount) * frameSize;
    const piped = toPcm(await AudioSystem.getAudioInputStream(inChunks(file, [4000])));
    pcm.reset();
    for (const stream of [pcm, piped]) {
      await stream.skipNBytes(byteCount);
      expect(sha256(await stream.readAllBytes()), `after a skip to ${share}`).toBe(sha256(whole.subarray(byteCount)));
    }
  }
  return samples;
}

export const refusal = (code: string, words: string) =>
  expect.objectContaining({ code, message: expect.stringContaining(words) });
