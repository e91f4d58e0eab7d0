import {
  AudioFormat,
  AudioInputStream,
  BufferedInputStream,
  IllegalArgumentException,
  InputStream,
  IOException,
  PipedInputStream,
  PipedOutputStream,
} from '@sampled/core';
import {
  bytesToInts,
  concat,
  fade,
  fromSamples,
  gain,
  intsToBytes,
  mergeChannels,
  mix,
  normalizeSync,
  pan,
  peaksSync,
  selectChannels,
  slice,
  splice,
} from '@sampled/edit';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { streamOf, Trickle } from '#support/audio.js';
import { float, intsOf, of, pcm, unsized } from './support.js';

const channelCount = fc.integer({ min: 1, max: 5 });
const integerFormat = fc
  .tuple(channelCount, fc.constantFrom(8, 16, 24, 32), fc.constant(8000), fc.boolean(), fc.boolean())
  .map((fields) => pcm(...fields));
const anyFormat = fc.oneof(
  integerFormat,
  fc.tuple(channelCount, fc.constantFrom(32, 64)).map((fields) => float(...fields)),
  fc.constant(new AudioFormat(AudioFormat.Encoding.ULAW, 8000, 8, 2, 2, 8000, false)),
);
const audioIn = (formats) =>
  fc.tuple(formats, fc.uint8Array({ maxLength: 1500, size: 'max' })).map(([format, all]) => {
    const bytes = all.subarray(0, all.length - (all.length % format.getFrameSize()));
    return {
      format,
      bytes: Buffer.from(bytes),
      frames: bytes.length / format.getFrameSize(),
      open: () => streamOf(bytes, format),
    };
  });
const bytesOf = (stream) => Buffer.from(stream.readAllBytesSync());

describe('for any audio', () => {
  it('slices concatenate to the original', () => {
    fc.assert(
      fc.property(audioIn(anyFormat), fc.array(fc.nat(200)), ({ bytes, frames, open }, points) => {
        const cuts = [0, ...points.sort((a, b) => a - b)];
        const joined = concat(cuts.map((from, i) => slice(open(), from, cuts[i + 1])));
        expect([joined.getFrameLength(), bytesOf(joined)]).toEqual([frames, bytes]);
      }),
    );
  });

  it('split then merge is the identity', () => {
    fc.assert(
      fc.property(audioIn(anyFormat), ({ format, bytes, open }) => {
        const merged = mergeChannels(
          Array.from({ length: format.getChannels() }, (_, i) => selectChannels(open(), [i])),
        );
        expect([merged.getFormat().matches(format), bytesOf(merged)]).toEqual([true, bytes]);
      }),
    );
  });

  it('mixing with silence changes nothing', () => {
    fc.assert(
      fc.property(audioIn(integerFormat), ({ format, bytes, frames, open }) => {
        const silence = fromSamples(new Array(format.getChannels()).fill(new Float32Array(frames >> 1)), format);
        expect(bytesOf(mix([open(), silence]))).toEqual(bytes);
      }),
    );
  });

  it("input order doesn't matter", () => {
    const tenths = (most) => fc.integer({ min: -most, max: most }).map((count) => count / 10);
    const input = fc.record({
      audio: audioIn(integerFormat),
      offsetFrames: fc.nat(30),
      gainDb: tenths(60),
      pan: tenths(10),
    });
    fc.assert(
      fc.property(
        fc.array(input, { minLength: 2, maxLength: 5 }),
        fc.constantFrom('limit', 'average', 'clamp'),
        (inputs, clipping) => {
          const mixed = (list) =>
            bytesOf(
              mix(
                list.map(({ audio, ...rest }) => ({ stream: audio.open(), ...rest })),
                { clipping },
              ),
            );
          expect(mixed(inputs.toReversed())).toEqual(mixed(inputs));
        },
      ),
    );
  });

  it('16-bit samples mix alike in either byte order, though only one has a tuned loop', () => {
    const shorts = fc.integer({ min: 1, max: 2 }).map((channels) => pcm(channels));
    fc.assert(
      fc.property(audioIn(shorts), fc.integer({ min: -20, max: 6 }), ({ format, bytes }, gainDb) => {
        const pan = format.getChannels() === 2 ? 0.3 : undefined;
        const mixed = (stream) => bytesOf(mix([{ stream, gainDb, pan }], { format }));
        const swapped = streamOf(Buffer.from(bytes).swap16(), pcm(format.getChannels(), 16, 8000, true, true));
        expect(mixed(streamOf(bytes, format))).toEqual(mixed(swapped));
      }),
    );
  });

  it('bytes go to ints and back', () => {
    fc.assert(
      fc.property(audioIn(integerFormat), ({ format, bytes }) => {
        expect(Buffer.from(intsToBytes(bytesToInts(bytes, format), format))).toEqual(bytes);
      }),
    );
  });
});

const edits = {
  mix: (a, b) => mix([a, { stream: b, offsetFrames: 9, gainDb: 3 }]),
  concat: (a, b) => concat([a, b]),
  splice: (a, b) => splice(a, 0, b, { removeFrames: 5 }),
  mergeChannels: (a, b) => mergeChannels([a, b]),
  slice: (a) => slice(a, 3, 500),
  selectChannels: (a) => selectChannels(a, [0, 0]),
  pan: (a) => pan(a, 0.3),
  gain: (a) => gain(a, -3),
  fade: (a) => fade(a, { inFrames: 20, outFrames: 30 }),
};

describe.each(Object.entries(edits))('%s', (_, edit) => {
  it('gives the same bytes however its inputs arrive, and however it is read and skipped', async () => {
    await fc.assert(
      fc.asyncProperty(
        audioIn(integerFormat),
        audioIn(integerFormat),
        fc.integer({ min: 1, max: 50 }),
        fc.nat(40),
        fc.boolean(),
        async (a, b, most, skipFrames, isSized) => {
          const whole = edit(a.open(), b.open());
          const expected = bytesOf(whole);
          const frameSize = whole.getFormat().getFrameSize();
          expect(whole.getFrameLength() * frameSize).toBe(expected.length);

          const trickling = ({ bytes, format, frames }) =>
            new AudioInputStream(new Trickle(bytes, most), format, isSized ? frames : -1);
          const stream = edit(trickling(a), trickling(b));
          const skipped = await stream.skip(skipFrames * frameSize);
          expect(skipped).toBe(Math.min(skipFrames * frameSize, expected.length));
          const parts = [];
          for (let part; (part = await stream.readNBytes(most * frameSize)).length > 0;) parts.push(Buffer.from(part));
          expect(Buffer.concat(parts)).toEqual(expected.subarray(skipped));
        },
      ),
      { numRuns: 40 },
    );
  });

  it('works on a live pipe, and loses nothing when a Sync read has to wait', async () => {
    const samples = [Array.from({ length: 200 }, (_, i) => i * 50)];
    const writers = [new PipedOutputStream(), new PipedOutputStream()];
    const stream = edit(...writers.map((writer) => new AudioInputStream(new PipedInputStream(writer), pcm(), -1)));
    const block = new Int8Array(4000);
    for (const writer of writers) writer.writeSync(intsToBytes(samples, pcm()));
    const early = [];
    expect(() => {
      for (;;) early.push(...block.subarray(0, stream.readSync(block)));
    }).toThrow(IOException);
    expect(early.length).toBeGreaterThan(300);
    for (const writer of writers) writer.closeSync();
    expect([...early, ...(await stream.readAllBytes())]).toEqual([
      ...edit(of(samples), of(samples)).readAllBytesSync(),
    ]);
  });

  it('is lazy on endless inputs, and closes them', () => {
    class Endless extends InputStream {
      *readInto(bytes, offset, length) {
        bytes.fill(1, offset, offset + length);
        return length;
      }
    }
    const sources = [0, 1].map(() => new BufferedInputStream(new Endless()));
    const stream = edit(...sources.map((source) => new AudioInputStream(source, pcm(), -1)));
    expect([stream.getFrameLength(), stream.readNBytesSync(400).length]).toEqual([-1, 400]);
    stream.close();
    for (const source of sources.slice(0, edit.length)) expect(() => source.available()).toThrow('Stream closed');
  });
});

it('slices by seeking', () => {
  class Vast extends AudioInputStream {
    *readInto(bytes, offset, length) {
      bytes.fill(this.framePos === 2 ** 40 ? 1 : 0, offset, offset + length);
      return length;
    }
    *skipOver(byteCount) {
      this.framePos += byteCount / 2;
      return byteCount;
    }
  }
  expect(intsOf(slice(new Vast(of([[]]), pcm(), -1), 2 ** 40, 2 ** 40 + 2))).toEqual([[257, 257]]);
});

describe('bad arguments', () => {
  const calls = {
    'no inputs': [() => mix([]), () => concat([]), () => mergeChannels([]), (s) => selectChannels(s, [])],
    'one stream twice': [(s) => mix([s, s]), (s) => concat([s, s]), (s) => splice(s, 0, s)],
    'a bad range': [
      (s) => slice(s, 2, 1),
      (s) => slice(s, -1),
      (s) => splice(s, 4, of([[1]])),
      (s) => fade(s, { inFrames: -1 }),
    ],
    "a channel that isn't there": [
      (s) => selectChannels(s, [1]),
      (s) => selectChannels(s, [-1]),
      () => fromSamples([[1]], pcm(2)),
    ],
    NaN: [
      (s) => slice(s, NaN),
      (s) => slice(s, 0, NaN),
      (s) => gain(s, NaN),
      (s) => pan(s, NaN),
      (s) => peaksSync(s, NaN),
      (s) => splice(unsized(s), NaN, of([[1]])),
      (s) => normalizeSync(() => s, NaN),
      ...['offsetFrames', 'gainDb', 'pan'].map((key) => (stream) => mix([{ stream, [key]: NaN }])),
    ],
    'the rest': [
      (s) => pan(s, 2),
      (s) => mix([s], { clipping: 'wrap' }),
      (s) => mix([Promise.resolve(s)]),
      () => bytesToInts(new Uint8Array(3), pcm()),
      () => bytesToInts(new Uint8Array(4), float()),
      () => intsToBytes([[1], []], pcm(2)),
    ],
  };

  it.each(Object.keys(calls))('%s: refused before anything is read', (kind) => {
    for (const call of calls[kind]) {
      const stream = of([[1, 2, 3]]);
      expect(() => call(stream), String(call)).toThrow(IllegalArgumentException);
      expect(stream.available()).toBe(6);
    }
  });
});
