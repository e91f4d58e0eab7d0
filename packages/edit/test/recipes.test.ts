import { join } from 'node:path';
import { AudioFileFormat, AudioFormat, AudioSystem } from 'sampled';
import {
  bytesToInts,
  concat,
  duration,
  durationSync,
  fade,
  fromSamples,
  gain,
  intsToBytes,
  mergeChannels,
  mix,
  normalize,
  pan,
  peaks,
  peaksSync,
  readSamples,
  selectChannels,
  slice,
  splice,
} from 'sampled/edit';
import { describe, expect, it } from 'vitest';
import { inChunks } from '#support/audio.js';
import { scratchFolder } from '#support/paths.js';
import { float, intsOf, of, pcm, unsized } from './support.js';

const folder = scratchFolder();
const open = (name) => AudioSystem.getAudioInputStreamSync(join(folder, name));
const save = (stream, name) => AudioSystem.write(stream, AudioFileFormat.Type.WAVE, join(folder, name));
const tone = (length, amplitude) => Array.from({ length }, (_, i) => Math.round(amplitude(i) * Math.sin(i / 5)) + 0);

describe('mix', () => {
  it('adds two files of different lengths into a third, as long as the longer', async () => {
    await save(of([[255, -256, 3, 4]]), 'long.wav');
    await save(of([[1, -1]]), 'short.wav');
    await save(mix([open('short.wav'), open('long.wav')]), 'sum.wav');
    expect(intsOf(open('sum.wav'))).toEqual([[256, -257, 3, 4]]);
  });

  it('takes inputs of any format, each with its offset, gain and pan', () => {
    const sum = mix([
      { stream: of([[1, -2]], pcm(1, 8, 8000, false)), offsetFrames: 1, pan: -0.5 },
      { stream: of([[1000], [-3000]], pcm(2, 24, 8000, true, true)), gainDb: 20 },
      { stream: of([[7]]), offsetFrames: 4 },
    ]);
    expect([String(sum.getFormat()), sum.getFrameLength()]).toEqual([String(pcm(2, 24)), 5]);
    expect(intsOf(sum)).toEqual([
      [10_000, 65_536, -131_072, 0, 1792],
      [-30_000, 32_768, -65_536, 0, 1792],
    ]);
  });

  it('places an input of another rate on the exact frame', () => {
    const slow = () => of([tone(400, () => 9000)]);
    const [resampled] = intsOf(AudioSystem.getAudioInputStream(pcm(1, 16, 22_050), slow()));
    const [sum] = intsOf(mix([{ stream: slow(), offsetFrames: 333 }, of([[5]], pcm(1, 16, 22_050))]));
    expect(sum).toEqual([5, ...new Array(332).fill(0), ...resampled]);
  });

  it('puts mono on left and right only', () => {
    expect(intsOf(mix([of([[5]]), of([[1], [1], [1], [1]])]))).toEqual([[6], [6], [1], [1]]);
  });

  it('averages, clamps or normalizes a sum that is too loud', async () => {
    const loud = () => [of([[30_000, -30_000, 10]]), of([[10_000, -20_000, 20]])];
    expect(intsOf(mix(loud(), { clipping: 'average' }))).toEqual([[20_000, -25_000, 15]]);
    expect(intsOf(mix(loud(), { clipping: 'clamp' }))).toEqual([[32_767, -32_768, 30]]);
    expect(intsOf(await normalize(() => mix(loud(), { clipping: 'average' })))).toEqual([[26_214, -32_768, 20]]);
  });

  it('limits smoothly around a peak, and nowhere else', () => {
    const half = tone(8000, (i) => (i >= 2000 && i < 3000 ? 30_000 : 8000));
    const [sum] = intsOf(mix([of([half]), of([half])]));
    const plain = half.map((sample) => 2 * sample);
    expect(sum.slice(0, 1950)).toEqual(plain.slice(0, 1950));
    expect(sum.slice(4500)).toEqual(plain.slice(4500));
    // The loud part keeps its shape: it is the tone at full scale, not a tone with flat tops.
    const errors = sum.slice(2100, 3000).map((sample, i) => Math.abs(sample - (plain[2100 + i] * 32_767) / 60_000));
    expect(Math.max(...errors)).toBeLessThan(8);
  });

  it('leaves a sum at full scale untouched, and keeps floats within it', async () => {
    expect(intsOf(mix([of([[32_760, -32_760]]), of([[7, -8]])]))).toEqual([[32_767, -32_768]]);
    const [sum] = await readSamples(mix([fromSamples([[0.75, Infinity]], float()), of([[16_384]])]));
    expect([...sum]).toEqual([1, 1]);
  });
});

describe('cutting and joining', () => {
  it('inserts, replaces and appends', () => {
    const spliced = (at, options) => intsOf(splice(of([[1, 2, 3, 4]]), at, of([[8, 9]]), options))[0];
    expect(spliced(1)).toEqual([1, 8, 9, 2, 3, 4]);
    expect(spliced(1, { removeFrames: 2 })).toEqual([1, 8, 9, 4]);
    expect(spliced(0, { removeFrames: 99 })).toEqual([8, 9]);
    expect(spliced(4)).toEqual([1, 2, 3, 4, 8, 9]);
  });

  it("counts a splice's position in the stream's own frames", () => {
    const result = splice(of([new Array(100).fill(0)]), 10, of([[7]], pcm(1, 16, 16_000)));
    expect([result.getFrameLength(), intsOf(result)[0].indexOf(7)]).toEqual([201, 20]);
  });

  it('joins different formats in the widest, or the one asked for', () => {
    const parts = () => [of([[1]], pcm(1, 8, 8000, false)), of([[2], [3]], pcm(2, 16, 8000, true, true))];
    expect(intsOf(concat(parts()))).toEqual([
      [256, 2],
      [256, 3],
    ]);
    expect(intsOf(concat(parts(), { format: new AudioFormat(-1, 24, -1, true, true) }))).toEqual([
      [65_536, 512],
      [65_536, 768],
    ]);
  });

  it('states the length of what is left of a stream that was partly read', () => {
    const stream = of([[1, 2, 3, 4]]);
    stream.skipSync(2);
    const part = slice(stream, 1, 99);
    expect([part.getFrameLength(), part.available(), intsOf(part)]).toEqual([2, 4, [[3, 4]]]);
  });

  it.each([
    [pcm(1, 8, 8000, false), [0, 255, 128], [-128, 127, 0]],
    [pcm(1, 12), [0xf0, 0x7f, 0xf0, 0xff], [2047, -1]],
    [pcm(1, 16, 8000, true, true), [0x80, 0, 1, 0xff], [-32_768, 511]],
    [pcm(1, 24), [1, 2, 0x83], [-0x7cfdff]],
    [pcm(1, 32, 8000, true, true), [0x7f, 0xff, 0xff, 0xff, 0x80, 0, 0, 1], [2 ** 31 - 1, 1 - 2 ** 31]],
  ])('turns %s into ints and back', (format, bytes, ints) => {
    expect(bytesToInts(Int8Array.from(bytes), format)).toEqual([Int32Array.from(ints)]);
    expect(intsToBytes([ints], format)).toEqual(Uint8Array.from(bytes));
  });

  it('clamps ints that do not fit', () => expect(intsOf(of([[40_000, -40_000]]))).toEqual([[32_767, -32_768]]));
});

describe('channels and levels', () => {
  it('picks and reorders channels', () => {
    expect(
      intsOf(
        selectChannels(
          of([
            [1, 2],
            [3, 4],
          ]),
          [1],
        ),
      ),
    ).toEqual([[3, 4]]);
    expect(intsOf(selectChannels(of([[1], [2], [3]]), [2, 0, 2]))).toEqual([[3], [1], [3]]);
  });

  it('splits an 8-channel big-endian capture as it arrives', async () => {
    const format = pcm(8, 24, 48_000, true, true);
    const tracks = Array.from({ length: 8 }, (_, channel) => [channel, -channel - 1, 70_000 * channel]);
    const file = [];
    await AudioSystem.write(
      of(tracks, format),
      AudioFileFormat.Type.WAVE,
      new WritableStream({ write: (chunk) => void file.push(chunk) }),
    );
    const capture = AudioSystem.getAudioInputStream(
      format,
      await AudioSystem.getAudioInputStream(inChunks(Buffer.concat(file), [7])),
    );
    const received = tracks.map(() => []);
    for await (const chunk of capture)
      bytesToInts(chunk, format).forEach((ints, channel) => received[channel].push(...ints));
    expect(received).toEqual(tracks);
  });

  it('pads a shorter input with true silence', () => {
    const unsigned = pcm(1, 8, 8000, false);
    expect([...mergeChannels([of([[1]], unsigned), of([[2, 3]], unsigned)]).readAllBytesSync()]).toEqual([
      -127, -126, -128, -125,
    ]);
  });

  it.each([
    [-1, 100, 0],
    [0, 100, 100],
    [0.25, 75, 100],
    [1, 0, 100],
  ])('pans mono to %d', (position, left, right) => {
    expect(intsOf(pan(of([[100]]), position))).toEqual([[left], [right]]);
  });

  it('applies gain without wrapping round', () => {
    expect(intsOf(gain(of([[100, 4000, -4000]]), 20))).toEqual([[1000, 32_767, -32_768]]);
    expect(intsOf(gain(of([[100]]), -Infinity))).toEqual([[0]]);
  });

  it.each([(stream) => stream, unsized])('fades, whether or not the length is known', (wrap) => {
    const faded = fade(wrap(of([new Array(8).fill(100)])), { inFrames: 2, outFrames: 4 });
    expect(intsOf(faded)).toEqual([[0, 50, 100, 100, 100, 75, 50, 25]]);
  });

  it('normalizes to a level, and leaves silence alone', async () => {
    expect(intsOf(await normalize(async () => of([[10, -20]]), -20))).toEqual([[1638, -3277]]);
    expect(intsOf(await normalize(() => of([[0, 0]])))).toEqual([[0, 0]]);
  });
});

describe('measuring', () => {
  const asInts = (channels) =>
    channels.map(({ min, max }) => [min, max].map((values) => [...values].map((value) => value * 32_768)));

  it('gives the extremes of each bucket and channel', async () => {
    const stream = of([
      [1, -2, 3, 4, 5, 6, 9],
      [0, 0, -7, 0, 0, 0, 0],
    ]);
    expect(asInts(await peaks(stream, 3))).toEqual([
      [
        [-2, 3, 5],
        [1, 4, 9],
      ],
      [
        [0, -7, 0],
        [0, 0, 0],
      ],
    ]);
    expect(asInts(peaksSync(of([[1, 2]]), 4))).toEqual([
      [
        [1, 1, 2, 2],
        [1, 1, 2, 2],
      ],
    ]);
    expect(asInts(peaksSync(of([[]]), 1))).toEqual([[[0], [0]]]);
  });

  it('finds the same waveform without a length, to 1/32 of a bucket', () => {
    const ramp = () => of([Array.from({ length: 30_001 }, (_, i) => i)]);
    const [exact, estimated] = [ramp(), unsized(ramp())].map((stream) => asInts(peaksSync(stream, 10)).flat(2));
    exact.forEach((value, i) => expect(Math.abs(value - estimated[i])).toBeLessThanOrEqual(3000 / 32));
  });

  it('gives a duration from the header', async () => {
    await save(of([new Array(12_001).fill(0)]), 'timed.wav');
    expect(await duration(join(folder, 'timed.wav'))).toBe(12_001 / 8000);
    expect([durationSync(open('timed.wav')), durationSync(unsized(open('timed.wav')))]).toEqual([12_001 / 8000, -1]);
  });
});
