import fc from 'fast-check';
import {
  asUint8Array,
  AudioFileFormat,
  AudioFormat,
  AudioInputStream,
  AudioSystem,
  ByteArrayInputStream,
  ByteArrayOutputStream,
  createSampleCodec,
  OutputStream,
} from 'sampled';
import { describe, expect, it } from 'vitest';
import { floatsOf, inChunks, streamOf } from '#support/audio.js';
import { join } from './build-files.js';

const { AIFF, AIFC, AU, SND } = AudioFileFormat.Type;

function written(stream, type) {
  const output = new ByteArrayOutputStream();
  const byteCount = AudioSystem.writeSync(stream, type, output);
  expect(byteCount).toBe(output.size());
  return asUint8Array(output.toByteArray());
}

async function piped(stream, type) {
  const parts = [];
  class Pipe extends OutputStream {
    *writeFrom(bytes, offset, length) {
      parts.push(asUint8Array(bytes.slice(offset, offset + length)));
    }
  }
  await AudioSystem.write(stream, type, new Pipe());
  return join(...parts);
}

it('gives back the samples of any plain format, in every type', async () => {
  const integer = fc.tuple(
    fc.constantFrom('PCM_SIGNED', 'PCM_UNSIGNED'),
    fc.integer({ min: 1, max: 32 }),
    fc.integer({ min: 1, max: 4 }),
  );
  const other = fc.constantFrom(['PCM_FLOAT', 32, 4], ['PCM_FLOAT', 64, 8], ['ULAW', 8, 1], ['ALAW', 8, 1]);
  const audio = fc.record({
    coding: fc.oneof(integer, other),
    channels: fc.integer({ min: 1, max: 10 }),
    rate: fc.integer({ min: 1, max: 800_000 }),
    bigEndian: fc.boolean(),
    floats: fc.float32Array({ min: -1, max: 1, noNaN: true, maxLength: 60, size: 'max' }),
    type: fc.constantFrom(AIFF, AIFC, AU, SND),
  });
  await fc.assert(
    fc.asyncProperty(audio, async ({ coding: [name, bits, slot], channels, rate, bigEndian, floats, type }) => {
      const frameSize = Math.max(slot, Math.ceil(bits / 8)) * channels;
      const format = new AudioFormat(new AudioFormat.Encoding(name), rate, bits, channels, frameSize, rate, bigEndian);
      const whole = floats.slice(0, floats.length - (floats.length % channels));
      const bytes = new Uint8Array((whole.length / channels) * frameSize);
      createSampleCodec(format).encode(whole, 0, bytes, 0, whole.length);

      const stream = await AudioSystem.getAudioInputStream(written(streamOf(bytes, format), type));
      expect([stream.getFormat().getSampleRate(), stream.getFrameLength()]).toEqual([rate, whole.length / channels]);
      expect(await floatsOf(stream)).toEqual(await floatsOf(streamOf(bytes, format)));
    }),
    { numRuns: 300 },
  );
});

it('keeps any float rate in AIFF, and rounds it in AU', () => {
  fc.assert(
    fc.property(fc.float({ min: 1, max: 2 ** 24, noNaN: true }), (rate) => {
      const rateIn = (type) => {
        const file = written(streamOf(new Uint8Array(2), new AudioFormat(rate, 16, 1, true, true)), type);
        return AudioSystem.getAudioFileFormatSync(file).getFormat().getSampleRate();
      };
      expect([rateIn(AIFF), rateIn(AU)]).toEqual([rate, Math.round(rate)]);
    }),
  );
});

it.each([
  ['ULAW', 8, AIFF, 'AIFF PCM_SIGNED'],
  ['ULAW', 8, AIFC, 'AIFF-C ULAW'],
  ['ALAW', 8, SND, 'AU ALAW'],
  ['PCM_FLOAT', 32, AIFF, 'AIFF-C PCM_FLOAT'],
  ['PCM_UNSIGNED', 8, AIFC, 'AIFF-C PCM_SIGNED'],
])('writes %s of %i bits, asked for as %s, as %s', (name, bits, type, expected) => {
  const format = new AudioFormat(new AudioFormat.Encoding(name), 8000, bits, 1, bits / 8, 8000, false);
  const fileFormat = AudioSystem.getAudioFileFormatSync(written(streamOf(new Uint8Array(4), format), type));
  expect(`${fileFormat.getType()} ${fileFormat.getFormat().getEncoding()}`).toBe(expected);
});

describe.each([AIFF, AIFC, AU])('the header of %s', (type) => {
  const format = new AudioFormat(8000, 8, 1, true, true);
  const audio = Uint8Array.from({ length: 200_001 }, (_, i) => i % 251);
  const withLength = (frameLength, Stream = AudioInputStream) =>
    new Stream(new ByteArrayInputStream(audio), format, frameLength);
  const audioOf = async (source) => Buffer.from(await (await AudioSystem.getAudioInputStream(source)).readAllBytes());

  it('is the same whether the length was stated, unknown or overstated, and on a pipe if stated', async () => {
    const file = Buffer.from(written(withLength(audio.length), type));
    expect((await AudioSystem.getAudioFileFormat(inChunks(file, [99]))).getFrameLength()).toBe(audio.length);
    if (type !== AU) expect([file.length % 2, file.readUInt32BE(4)]).toEqual([0, file.length - 8]);
    expect(file.equals(written(withLength(-1), type))).toBe(true);
    expect(file.equals(written(withLength(999_999), type))).toBe(true);
    expect(file.equals(await piped(withLength(audio.length), type))).toBe(true);
  });

  it.each([-1, 2 ** 33])('leaves a length of %i open on a pipe', async (frameLength) => {
    const file = await piped(withLength(frameLength), type);
    expect((await AudioSystem.getAudioFileFormat(inChunks(file, [99]))).getFrameLength()).toBe(-1);
    expect((await audioOf(file)).equals(audio)).toBe(true);
  });

  it('opens what was written if writing stops halfway', async () => {
    const output = new ByteArrayOutputStream();
    let leftBehind, framesWritten;
    class Watched extends AudioInputStream {
      *readInto(bytes, offset, length) {
        if (this.framePos > 0 && !leftBehind) [leftBehind, framesWritten] = [output.toByteArray(), this.framePos];
        return yield* super.readInto(bytes, offset, length);
      }
    }
    await AudioSystem.write(withLength(audio.length, Watched), type, output);
    expect(framesWritten).toBeLessThan(audio.length);
    expect((await audioOf(leftBehind)).equals(audio.subarray(0, framesWritten))).toBe(true);
  });
});
