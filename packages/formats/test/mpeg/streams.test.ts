import fc from 'fast-check';
import {
  AudioFileFormat,
  AudioFormat,
  AudioInputStream,
  AudioSystem,
  ByteArrayInputStream,
  Clip,
  IOException,
  Line,
  OfflineMixer,
  PipedInputStream,
  PipedOutputStream,
} from 'sampled';
import { mix } from 'sampled/edit';
import { expect, it } from 'vitest';
import { floatsOf, inChunks, largestError, streamOf } from '#support/audio.js';
import { decode } from '#support/media.js';
import { describeWith } from '#support/needs.js';
import { scratchFolder } from '#support/paths.js';
import { buildFrames, buildStream, vbrFrame } from '../../../codecs/test/mp3/frame-builder.js';
import { asFloat, concat, floatsIn, noise, toolsIn } from '../../../codecs/test/mp3/support.js';

const tools = toolsIn(scratchFolder());
const frames = buildFrames({ sampleRate: 48000 });
const gapless = concat(vbrFrame('Info', frames, { delay: 576, padding: 1248 }), ...frames);
const mp3Format = new AudioFormat(new AudioFormat.Encoding('MPEG1L3'), 48000, -1, 2, -1, -1, false);

it.each([false, true])(
  "the idiom of Java's plug-in gives everything in one read (big-endian: %s)",
  async (bigEndian) => {
    const source = await AudioSystem.getAudioInputStream(tools.save(gapless));
    const [rate, channels] = [source.getFormat().getSampleRate(), source.getFormat().getChannels()];
    const format = new AudioFormat(AudioFormat.Encoding.PCM_SIGNED, rate, 16, channels, channels * 2, rate, bigEndian);
    expect(AudioSystem.isConversionSupported(format, source.getFormat())).toBe(true);
    const stream = AudioSystem.getAudioInputStream(format, source);
    const bytes = new Int8Array(stream.available());
    expect(await stream.read(bytes)).toBe(12_000 * 4);
    expect(await stream.read(bytes)).toBe(-1);
    stream.close();

    const view = new DataView(bytes.buffer);
    const expected = (await decode(gapless)).map((sample) => Math.max(-1, Math.min(sample, 32767 / 32768)));
    const actual = expected.map((_, i) => view.getInt16(2 * i, !bigEndian) / 32768);
    expect(largestError(actual, expected)).toBeLessThanOrEqual(0.5 / 32768);
  },
);

it('gives 16 bits for PCM_SIGNED alone, and loses nothing on the way to 24', async () => {
  const open = async (target) =>
    AudioSystem.getAudioInputStream(target, await AudioSystem.getAudioInputStream(gapless));
  expect((await open(AudioFormat.Encoding.PCM_SIGNED)).getFormat().getSampleSizeInBits()).toBe(16);
  const expected = (await decode(gapless)).map((sample) => Math.max(-1, Math.min(sample, 1)));
  expect(
    largestError(await floatsOf(await open(new AudioFormat(48000, 24, 2, true, false))), expected),
  ).toBeLessThanOrEqual(2 ** -23);
});

it('the Sync twins give the same samples from a file', async () => {
  const stream = asFloat(AudioSystem.getAudioInputStreamSync(tools.save(gapless)));
  expect(stream.skipSync(8 * 5000)).toBe(8 * 5000);
  expect(largestError(floatsIn(stream.readAllBytesSync()), (await decode(gapless)).subarray(10_000))).toBe(0);
  stream.close();
});

it('decodes any stream in an MP3 encoding, tags and all', async () => {
  const bytes = concat('ID3\x04\0\0\0\0\0\x05', noise(5), gapless);
  const stream = new AudioInputStream(new ByteArrayInputStream(bytes), mp3Format, -1);
  expect(largestError(await floatsOf(stream), await decode(gapless))).toBe(0);
});

it("doesn't state the file's length for a stream that has been read from", async () => {
  const source = await AudioSystem.getAudioInputStream(concat(...frames));
  await source.skip(2 * frames[0].length);
  const stream = asFloat(source);
  expect(stream.getFrameLength()).toBe(-1);
  expect(await stream.readAllBytes()).toHaveLength(10 * 1152 * 8);
});

it('gives each frame of a live pipe as it arrives, and survives a Sync call that would wait', async () => {
  const output = new PipedOutputStream();
  const stream = asFloat(new AudioInputStream(new PipedInputStream(output, 20_000), mp3Format, -1));
  const expected = await decode(concat(...frames));
  const block = new Int8Array(1152 * 8);
  await output.write(concat(frames[0], frames[1], frames[2].subarray(0, 500)));
  expect(stream.skipSync(2 * block.length)).toBe(2 * block.length);
  for (let index = 2; index < 6; index++) {
    expect(() => stream.readSync(block)).toThrow(IOException);
    await output.write(concat(frames[index].subarray(500), frames[index + 1].subarray(0, 500)));
    expect(await stream.read(block)).toBe(block.length);
    expect(largestError(floatsIn(block), expected.subarray(index * 2304, (index + 1) * 2304))).toBe(0);
  }
});

it('goes back to a mark, or to the start, where the source seeks', async () => {
  const all = await decode(gapless);
  for (const marked of [0, 47, 5000, 11_999]) {
    const stream = asFloat(await AudioSystem.getAudioInputStream(gapless));
    await stream.readNBytes(8 * marked);
    if (marked > 0) stream.mark(0);
    for (let turn = 0; turn < 3; turn++) {
      expect(largestError(floatsIn(await stream.readAllBytes()), all.subarray(2 * marked))).toBe(0);
      stream.reset();
      stream.mark(0);
    }
  }
  const piped = asFloat(await AudioSystem.getAudioInputStream(inChunks(gapless, [500])));
  expect(piped.markSupported()).toBe(false);
  expect(() => piped.reset()).toThrow(IOException);
});

it('closes its source', async () => {
  let isClosed = false;
  class Source extends ByteArrayInputStream {
    close() {
      isClosed = true;
    }
  }
  asFloat(await AudioSystem.getAudioInputStream(new Source(gapless))).close();
  expect(isClosed).toBe(true);
});

describeWith(['lame'], 'skip', () => {
  it.each([
    ['VBR', () => tools.lame('-V 2', { frameCount: 40_000 })],
    ['8 kbit/s', () => tools.lame('-b 8', { sampleRate: 24000, frameCount: 40_000 })],
    ['junk', () => concat(gapless.subarray(0, 6000), noise(777), buildStream({ sampleRate: 48000, frameCount: 30 }))],
  ])('lands on the exact frame, bit for bit: %s', async (_, make) => {
    const bytes = make();
    const all = await decode(bytes);
    const moves = fc.array(fc.tuple(fc.nat(20_000), fc.nat(1500)), { minLength: 1, maxLength: 5 });
    await fc.assert(
      fc.asyncProperty(moves, fc.boolean(), async (steps, isPipe) => {
        const stream = asFloat(await AudioSystem.getAudioInputStream(isPipe ? inChunks(bytes, [777]) : bytes));
        let position = 0;
        for (const [toSkip, toRead] of steps) {
          const skipped = (await stream.skip(8 * toSkip)) / 8;
          expect(skipped).toBe(Math.min(toSkip, all.length / 2 - position));
          position += skipped;
          const samples = floatsIn(await stream.readNBytes(8 * toRead));
          expect(largestError(samples, all.subarray(2 * position, 2 * (position + toRead)))).toBe(0);
          position += samples.length / 2;
        }
      }),
      { numRuns: 25 },
    );
  });
});

describeWith(['lame'], 'a gapless MP3 as a looping Clip', () => {
  it('has no seam', async () => {
    // A whole number of periods, but not of MP3 frames. It starts at a zero crossing, where the encoder smears least.
    const frameCount = 22_000;
    const tone = (frame) => 0.5 * Math.sin((2 * Math.PI * frame) / 200);
    const sound = Int16Array.from({ length: frameCount }, (_, frame) => Math.round(32768 * tone(frame)));
    const bytes = tools.lame('-b 320', { channels: 1, sound });

    const mixer = new OfflineMixer(new AudioFormat(AudioFormat.Encoding.PCM_FLOAT, 44100, 32, 1, 4, 44100, false));
    const clip = mixer.getLine(new Line.Info(Clip));
    await clip.open(await AudioSystem.getAudioInputStream(bytes));
    expect(clip.getFrameLength()).toBe(frameCount);
    clip.loop(2);
    const heard = floatsIn(await mixer.getAudioInputStream().readNBytes(3 * frameCount * 4));
    clip.close();
    expect(
      largestError(
        heard,
        heard.map((_, frame) => tone(frame)),
      ),
    ).toBeLessThan(0.005);
  });
});

it('mixes with a WAV at an exact offset', async () => {
  const format = new AudioFormat(AudioFormat.Encoding.PCM_FLOAT, 48000, 32, 2, 8, 48000, false);
  const ramp = Float32Array.from({ length: 2 * 15_000 }, (_, i) => i / 2 ** 17);
  const path = tools.save(new Uint8Array(0), 'wav');
  await AudioSystem.write(streamOf(new Uint8Array(ramp.buffer), format), AudioFileFormat.Type.WAVE, path);

  const inputs = [
    await AudioSystem.getAudioInputStream(path),
    { stream: await AudioSystem.getAudioInputStream(gapless), offsetFrames: 1234 },
  ];
  const mixed = await floatsOf(mix(inputs, { clipping: 'average' }));
  // Random frames peak far above full scale, where a mix clamps.
  const mp3 = await decode(gapless);
  expect(
    largestError(
      mixed,
      ramp.map((sample, i) => Math.max(-1, Math.min((sample + (mp3[i - 2 * 1234] ?? 0)) / 2, 1))),
    ),
  ).toBeLessThan(1e-6);
});
