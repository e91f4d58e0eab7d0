// Checks that hold for every file type and codec.
import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { AudioSystem, toPcm } from 'sampled';
import { expect } from 'vitest';
import { floatsOf, inChunks, largestError, sha256 } from './audio.js';

/** Runs ffmpeg. Strings are split at spaces, and an array holds arguments that are not. */
export function ffmpeg(...args: (string | string[])[]) {
  const words = args.flatMap((arg) => (typeof arg === 'string' ? arg.split(' ').filter(Boolean) : arg));
  return execFileSync('ffmpeg', ['-v', 'error', '-y', ...words], { maxBuffer: 2 ** 30, stdio: 'pipe' });
}

export const asPipe = (bytes: Uint8Array) => inChunks(bytes, [333, 1, 4096, 7, 20_000]);
export const decode = async (source) => floatsOf(await AudioSystem.getAudioInputStream(source));
export const propertiesOf = async (source) =>
  Object.fromEntries((await AudioSystem.getAudioFileFormat(source)).properties());

/**
 * Expects a file to decode to these samples by path, from a stream and without waiting; to state its length; and to
 * skip and reset to the exact frame.
 */
export async function expectAudio(path: string, expected: Float32Array, tolerance = 0) {
  const samples = await decode(path);
  expect(samples.length).toBe(expected.length);
  expect(largestError(samples, expected)).toBeLessThanOrEqual(tolerance);
  expect(sha256(await decode(asPipe(readFileSync(path))))).toBe(sha256(samples));

  const open = async () => toPcm(await AudioSystem.getAudioInputStream(path));
  const stream = await open();
  const format = stream.getFormat();
  const frameCount = expected.length / format.getChannels();
  expect(stream.getFrameLength()).toBe(frameCount);
  const { duration } = Object.fromEntries((await AudioSystem.getAudioFileFormat(path)).properties());
  expect(duration).toBe(Math.round((1e6 * frameCount) / format.getSampleRate()));

  stream.mark(2 ** 30);
  const whole = await stream.readAllBytes();
  for (const share of [0.93, 0.31]) {
    const offset = Math.floor(share * frameCount) * format.getFrameSize();
    stream.reset();
    expect(await stream.skip(offset)).toBe(offset);
    const rest = await stream.readAllBytes();
    // Opus only comes close to its earlier state after a jump.
    if (String((await AudioSystem.getAudioFileFormat(path)).getFormat().getEncoding()) === 'OPUS') {
      const floats = (bytes) => new Float32Array(bytes.slice().buffer);
      expect(largestError(floats(rest), floats(whole.subarray(offset)))).toBeLessThan(1e-3);
    } else {
      expect(sha256(rest)).toBe(sha256(whole.subarray(offset)));
      expect(sha256(toPcm(AudioSystem.getAudioInputStreamSync(readFileSync(path))).readAllBytesSync())).toBe(
        sha256(whole),
      );
    }
  }
  stream.close();
}
