import fc from 'fast-check';
import {
  AudioFormat,
  AudioInputStream,
  AudioSystem,
  ByteArrayInputStream,
  ByteArrayOutputStream,
  IllegalArgumentException,
  OutputStream,
  asUint8Array,
} from 'sampled';
import { expect, it } from 'vitest';
import { floatsOf, streamOf } from '#support/audio.js';
import { decode, encode, FLAC, isSame, join, music, openPcm, pcmFormat, pcmOf } from './support.js';

const { PCM_FLOAT, PCM_UNSIGNED, ULAW } = AudioFormat.Encoding;
const statedSamples = (file) => Buffer.from(file).readUInt32BE(22);
const hasSignature = (file) => file.subarray(26, 42).some((byte) => byte !== 0);

class Pipe extends OutputStream {
  parts = [];
  *writeFrom(bytes, offset, length) {
    this.parts.push(asUint8Array(bytes.slice(offset, offset + length)));
  }
}

it('gives back any samples of any depth, channel count and rate', async () => {
  const audio = fc.integer({ min: 4, max: 32 }).chain((bits) => {
    const [min, max] = [-(2 ** (bits - 1)), 2 ** (bits - 1) - 1];
    const sample = fc.oneof(fc.integer({ min, max }), fc.constantFrom(min, max, 0));
    return fc.record({
      bits: fc.constant(bits),
      channels: fc.oneof(fc.constant(2), fc.integer({ min: 1, max: 8 })),
      rate: fc.oneof(fc.constantFrom(8000, 44100, 11025, 64000, 352800), fc.integer({ min: 1, max: 2 ** 20 - 1 })),
      pattern: fc.array(sample, { minLength: 1, maxLength: 40 }),
      frameCount: fc.oneof(fc.nat(40), fc.nat(5000), fc.constantFrom(192, 256, 4096, 4097)),
    });
  });
  await fc.assert(
    fc.asyncProperty(audio, async ({ bits, channels, rate, pattern, frameCount }) => {
      const pcm = pcmOf(
        Array.from({ length: frameCount * channels }, (_, i) => pattern[i % pattern.length]),
        bits,
      );
      const stream = await openPcm(await encode(pcm, pcmFormat(bits, channels, rate)));
      expect(String(stream.getFormat())).toBe(String(pcmFormat(bits, channels, rate)));
      expect(stream.getFrameLength()).toBe(frameCount);
      expect(isSame(await stream.readAllBytes(), pcm)).toBe(true);
    }),
    { numRuns: 200 },
  );
});

it.each([
  new AudioFormat(PCM_UNSIGNED, 8000, 8, 1, 1, 8000, false),
  new AudioFormat(PCM_UNSIGNED, 8000, 24, 2, 6, 8000, true),
  new AudioFormat(8000, 16, 2, true, true),
  new AudioFormat(ULAW, 8000, 8, 1, 1, 8000, false),
])('takes %s without loss', async (format) => {
  const bytes = music(600);
  const file = await encode(bytes, format);
  expect(await floatsOf(await AudioSystem.getAudioInputStream(file))).toEqual(await floatsOf(streamOf(bytes, format)));
});

it('stores floats as integers', async () => {
  const floats = Float32Array.of(0, 0.5, -1, 0.25);
  const file = await encode(new Uint8Array(floats.buffer), new AudioFormat(PCM_FLOAT, 8000, 32, 1, 4, 8000, false));
  expect(await floatsOf(await AudioSystem.getAudioInputStream(file))).toEqual(floats);
});

it('refuses nine channels', async () => {
  await expect(encode(new Uint8Array(18), pcmFormat(16, 9))).rejects.toThrow(IllegalArgumentException);
});

it.each([
  [6, undefined, 0x60f],
  [4, 0x107, 0x107],
  [2, 0x600, 0x600],
])('keeps the speakers of %i channels with mask %s', async (channels, channelMask, expected) => {
  const file = await encode(
    music(50, 16, channels),
    pcmFormat(16, channels, 48000, channelMask ? { channelMask } : {}),
  );
  expect((await openPcm(file)).getFormat().getProperty('channelMask')).toBe(expected);
});

const pcm = music(10_000);
const withLength = (frameLength) => new AudioInputStream(new ByteArrayInputStream(pcm), pcmFormat(16, 2), frameLength);

it.each([-1, 99_999])('patches in the true length and signature for a stated length of %i', (frameLength) => {
  const output = new ByteArrayOutputStream();
  const byteCount = AudioSystem.writeSync(withLength(frameLength), FLAC, output);
  const file = asUint8Array(output.toByteArray());
  expect([byteCount, statedSamples(file), hasSignature(file)]).toEqual([file.length, 10_000, true]);
});

it.each([
  [-1, 0],
  [10_000, 10_000],
])('states for a length of %i what it knows on a pipe', async (frameLength, stated) => {
  const pipe = new Pipe();
  await AudioSystem.write(withLength(frameLength), FLAC, pipe);
  const file = join(...pipe.parts);
  expect([statedSamples(file), hasSignature(file)]).toEqual([stated, false]);
  expect(isSame(await decode(file), pcm)).toBe(true);
});

it('leaves a file that opens if it is stopped halfway', async () => {
  const output = new ByteArrayOutputStream();
  let leftBehind;
  class Watched extends AudioInputStream {
    *readInto(bytes, offset, length) {
      if (this.framePos === 8192) leftBehind = asUint8Array(output.toByteArray());
      return yield* super.readInto(bytes, offset, length);
    }
  }
  await AudioSystem.write(new Watched(new ByteArrayInputStream(pcm), pcmFormat(16, 2), 10_000), FLAC, output);
  expect(statedSamples(leftBehind)).toBe(0);
  expect(isSame(await decode(leftBehind), pcm.subarray(0, 8192 * 4))).toBe(true);
});
