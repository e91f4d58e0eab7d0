import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { AudioFormat, AudioInputStream, isSampleFormat } from '@sampled/core';
import { audioFormats, chunkings, readInChunks, testAudio } from '@sampled/testing';

const { PCM_FLOAT, PCM_SIGNED, ULAW } = AudioFormat.Encoding;
const stereo = new AudioFormat(8000, 16, 2, true, false);
const shrunk = (arbitrary, holds) => fc.check(fc.property(arbitrary, holds), { numRuns: 500 }).counterexample[0];
const valuesOf = (items, pick) => [...new Set(items.map(pick))].sort();

describe('audioFormats', () => {
  test('gives valid formats in every encoding, size and byte order', () => {
    const formats = fc.sample(audioFormats(), 1000);
    expect(formats.every(isSampleFormat)).toBe(true);
    expect(valuesOf(formats, (format) => String(format.getEncoding()))).toHaveLength(5);
    expect(valuesOf(formats, (format) => format.getSampleSizeInBits())).toEqual([12, 16, 20, 24, 32, 64, 8]);
    expect(valuesOf(formats, (format) => format.isBigEndian())).toEqual([false, true]);
  });

  test('keeps to constraints, and pairs each size with the encodings that have it', () => {
    const constraints = {
      encodings: [PCM_FLOAT, ULAW],
      sampleSizesInBits: [8, 16, 32],
      channels: [5],
      sampleRates: [123],
    };
    const formats = fc.sample(audioFormats({ ...constraints, bigEndian: true }), 50);
    expect(valuesOf(formats, (format) => `${format} ${format.isBigEndian()}`)).toEqual([
      'PCM_FLOAT 123.0 Hz, 32 bit, 5 channels, 20 bytes/frame true',
      'ULAW 123.0 Hz, 8 bit, 5 channels, 5 bytes/frame true',
    ]);
  });

  test('shrinks each field by itself', () => {
    expect(fc.stringify(shrunk(audioFormats(), (format) => format.getChannels() < 3))).toBe(
      'PCM_SIGNED 8000.0 Hz, 16 bit, 3 channels, 6 bytes/frame, little-endian',
    );
  });
});

describe('testAudio', () => {
  test('is often empty or one frame long, and has every signal', () => {
    const pieces = fc.sample(testAudio(), 200);
    for (const frames of [0, 1])
      expect(pieces.filter((audio) => audio.frameLength === frames).length).toBeGreaterThan(9);
    expect(pieces.some((audio) => audio.frameLength > 4096)).toBe(true);
    expect(valuesOf(pieces, (audio) => audio.signal)).toEqual(['full-scale', 'noise', 'ramp', 'silence']);
  });

  test.each([
    ['silence', [0, 0, 0, 0]],
    ['ramp', [1, 2, 3, 4]],
    ['full-scale', [32_767, -32_768, -32_768, 32_767]],
  ])('has the samples of %s', (signal, samples) => {
    const [audio] = fc.sample(testAudio({ format: stereo, signals: [signal], minFrames: 2, maxFrames: 2 }), 1);
    expect([...new Int16Array(audio.bytes.buffer)]).toEqual(samples);
  });

  test('has noise that fills the range', () => {
    const [audio] = fc.sample(testAudio({ format: stereo, signals: ['noise'], minFrames: 2000, maxFrames: 2000 }), 1);
    expect(valuesOf([...new Int16Array(audio.bytes.buffer)], (sample) => sample >> 10)).toHaveLength(64);
  });

  test('shrinks to a case that reads as one line', () => {
    const holds = (audio) => audio.frameLength < 3 || audio.signal === 'silence';
    expect(fc.stringify(shrunk(testAudio(), holds))).toBe(
      '3 frames of ramp in PCM_SIGNED 8000.0 Hz, 16 bit, mono, 2 bytes/frame, little-endian',
    );
  });

  test('opens afresh, as a file or as a pipe', async () => {
    const [audio] = fc.sample(testAudio({ format: stereo, minFrames: 10, maxFrames: 10 }), 1);
    const [file, pipe] = [audio.open(), audio.open({ chunking: [9], lengthKnown: false })];
    expect([file.getFrameLength(), file.markSupported(), await file.read(new Int8Array(99))]).toEqual([10, true, 40]);
    expect([pipe.getFrameLength(), pipe.markSupported(), await pipe.read(new Int8Array(99))]).toEqual([-1, false, 8]);
  });
});

describe('chunkings', () => {
  test('keep to their range, and shrink to one size', () => {
    expect(valuesOf(fc.sample(chunkings({ minBytes: 3, maxBytes: 5 }), 50).flat(), Number)).toEqual([3, 4, 5]);
    expect(shrunk(chunkings(), (sizes) => sizes.every((size) => size < 7))).toEqual([7]);
  });

  test('change no byte, on either side of a stream', () =>
    fc.assert(
      fc.asyncProperty(testAudio({ maxFrames: 200 }), chunkings(), chunkings(), async (audio, chunking, reads) => {
        expect((await readInChunks(audio.open({ chunking }), reads)).join()).toBe(audio.bytes.join());
      }),
    ));

  test('are the sizes that readInChunks asks for, but a frame at least', async () => {
    const asked = [];
    class Spy extends AudioInputStream {
      *readInto(bytes, offset, length) {
        asked.push(length);
        return yield* super.readInto(bytes, offset, length);
      }
    }
    const [audio] = fc.sample(testAudio({ format: stereo, minFrames: 4, maxFrames: 4 }), 1);
    await readInChunks(new Spy(audio.open(), stereo, 4), [1, 9]);
    expect(asked).toEqual([4, 9, 4, 9]);
  });
});

test.each([
  [() => audioFormats({ encodings: [PCM_SIGNED], sampleSizesInBits: [64] }), 'encodings [PCM_SIGNED] and one of'],
  [() => audioFormats({ channels: [] }), 'channels must'],
  [() => audioFormats({ sampleRates: [0] }), 'sampleRates must'],
  [() => testAudio({ minFrames: 5, maxFrames: 4 }), "can't range from 5 to 4"],
  [() => testAudio({ signals: ['sine'] }), 'not [sine]'],
  [() => testAudio({ format: new AudioFormat(8000, 99, 1, true, false) }), 'No sample codec'],
  [() => chunkings({ minBytes: 0 }), 'at least 1'],
])('constraints that nothing meets are refused at once (%#)', (create, text) => {
  expect(create).toThrow(
    expect.objectContaining({ name: 'IllegalArgumentException', message: expect.stringContaining(text) }),
  );
});
