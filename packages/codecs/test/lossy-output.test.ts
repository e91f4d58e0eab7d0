// MP3 and Opus output, judged by ffmpeg's decoding and by ours.

import { execFileSync, spawnSync } from 'node:child_process';
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import {
  AudioFileFormat,
  AudioFileWriter,
  AudioFormat,
  AudioInputStream,
  AudioSystem,
  ByteArrayOutputStream,
  createAudioSystem,
  IllegalArgumentException,
  OutputStream,
  runAsync,
} from 'sampled';
import { describe, expect, it } from 'vitest';
import { ffmpegFloats, floatsOf, streamOf } from '#support/audio.js';
import { describeWith } from '#support/needs.js';
import { scratchFolder } from '#support/paths.js';

const { MP3, OPUS, OGG, WEBM } = AudioFileFormat.Type;
const TYPES = [MP3, OPUS, WEBM];
const folder = scratchFolder();

const floats = (rate, channels) =>
  new AudioFormat(AudioFormat.Encoding.PCM_FLOAT, rate, 32, channels, 4 * channels, rate, false);
const streamOfFloats = (samples, rate, channels) => streamOf(new Uint8Array(samples.buffer), floats(rate, channels));

/** A rising tone, different in each channel, so that a shift or a swap shows. */
function sweep(rate, channels, frameCount) {
  return Float32Array.from({ length: frameCount * channels }, (_, i) => {
    const time = Math.floor(i / channels) / rate;
    return 0.4 * Math.sin(2 * Math.PI * (900 + 300 * (i % channels) + 400 * time) * time);
  });
}
const sound = (rate = 48_000, channels = 2, frameCount = rate) =>
  streamOfFloats(sweep(rate, channels, frameCount), rate, channels);

/** A shift by one frame alone gives 0.11 or more. */
function relativeError(actual, expected) {
  const energy = (valueOf) => expected.reduce((sum, _, i) => sum + valueOf(i) ** 2, 0);
  return Math.sqrt(energy((i) => actual[i] - expected[i]) / energy((i) => expected[i]));
}

class Pipe extends OutputStream {
  chunks = [];
  *writeFrom(block, offset, length) {
    this.chunks.push(Buffer.from(block.slice(offset, offset + length).buffer));
  }
}

async function toFile(stream, type, properties?) {
  const path = join(folder, `out.${type.getExtension()}`);
  await AudioSystem.write(stream, type, path, { properties });
  return path;
}

async function throughPipe(stream, type) {
  const pipe = new Pipe();
  await AudioSystem.write(stream, type, pipe);
  const path = join(folder, `piped.${type.getExtension()}`);
  writeFileSync(path, Buffer.concat(pipe.chunks));
  return path;
}

const ourFloats = async (path) => floatsOf(await AudioSystem.getAudioInputStream(readFileSync(path)));
const formatOf = async (path) => (await AudioSystem.getAudioFileFormat(path)).getFormat();

async function expectInStep(path, expected, { mayBeLonger = false } = {}) {
  for (const decoded of [ffmpegFloats(path), await ourFloats(path)]) {
    expect(mayBeLonger ? Math.min(decoded.length, expected.length) : decoded.length).toBe(expected.length);
    expect(relativeError(decoded, expected)).toBeLessThan(0.08);
  }
}

describeWith(['ffmpeg', 'ffprobe'], 'output is gapless and in step', () => {
  it.each([
    [MP3, 44_100, 2, 20_000, {}],
    [MP3, 48_000, 1, 10 * 1152 - 1105, { vbr: true }],
    [MP3, 22_050, 2, 10 * 576 - 1104, { quality: 90 }],
    [MP3, 8000, 1, 4000, {}],
    [OPUS, 48_000, 2, 60_000, {}],
    [OGG, 48_000, 1, 20 * 960 - 336, { vbr: false }],
    [OPUS, 48_000, 1, 50 * 960 - 335, {}],
    [WEBM, 48_000, 2, 110_001, {}],
    [WEBM, 48_000, 1, 20 * 960 - 336, {}],
  ])('%s at %d Hz, %d channels, %d frames, %o', async (type, rate, channels, frameCount, properties) => {
    const path = await toFile(sound(rate, channels, frameCount), type, properties);
    await expectInStep(path, sweep(rate, channels, frameCount));
    const duration = (await AudioSystem.getAudioFileFormat(path)).getProperty('duration');
    expect(Math.abs(duration - (1e6 * frameCount) / rate)).toBeLessThanOrEqual(1);
  });

  it.each(TYPES)('%s in a pipe', async (type) => {
    const expected = sweep(48_000, 2, 20_000);
    await expectInStep(await throughPipe(sound(48_000, 2, 20_000), type), expected);
    const endless = new AudioInputStream(new Blob([expected]).stream(), floats(48_000, 2), -1);
    await expectInStep(await throughPipe(endless, type), expected, { mayBeLonger: type === MP3 });
  });

  it.each(TYPES)('%s after resampling', async (type) => {
    await expectInStep(await toFile(sound(96_000, 1, 40_000), type), sweep(48_000, 1, 20_000));
  });

  it("WebM's cues lead ffmpeg to the right place", async () => {
    const path = await toFile(sound(48_000, 1, 150_000), WEBM);
    const options = ['-v', 'warning', '-ss', '2.5', '-i', path, '-f', 'f32le', '-'];
    const { stdout, stderr } = spawnSync('ffmpeg', options);
    expect(String(stderr)).toBe('');
    // Its times are whole milliseconds, and it counts the delay or doesn't, depending on its version.
    expect(Math.abs(stdout.length / 4 - 30_000)).toBeLessThan(400);
  });

  it("MP3's seek table leads to the right place", async () => {
    const samples = sweep(32_000, 1, 160_000).fill(0, 0, 80_000);
    const path = await toFile(streamOfFloats(samples, 32_000, 1), MP3, { quality: 100 });
    const file = readFileSync(path);
    const query = ['-v', 'error', '-show_entries', 'packet=pos', '-of', 'default=nw=1:nk=1', path];
    const positions = execFileSync('ffprobe', query, { encoding: 'utf8' }).trim().split('\n');
    const table = file.subarray(file.indexOf('Xing') + 16);
    for (const percent of [25, 50, 75, 99]) {
      expect(table[percent]).toBe(
        Math.floor((256 * positions[Math.floor((positions.length * percent) / 100)]) / file.length),
      );
    }
  });
});

describe.each(TYPES)('writing %s', (type) => {
  it.each([0, 1])('keeps a length of %d frames', async (frameCount) => {
    expect((await ourFloats(await toFile(sound(48_000, 1, frameCount), type))).length).toBe(frameCount);
  });

  it.each([
    [7000, 1, 8000],
    [37_800, 2, 44_100],
    [88_200, 2, 44_100],
    [192_000, 6, 48_000],
  ])('converts %d Hz and %d channels', async (rate, channels, mp3Rate) => {
    const format = await formatOf(await toFile(sound(rate, channels, 2000), type));
    expect([format.getSampleRate(), format.getChannels()]).toEqual([
      type === MP3 ? mp3Rate : 48_000,
      Math.min(channels, 2),
    ]);
  });

  it('survives samples that are no sound', async () => {
    const samples = sweep(48_000, 1, 30_000);
    samples.set([NaN, Infinity, -1e30], 100);
    const decoded = await ourFloats(await toFile(streamOfFloats(samples, 48_000, 1), type));
    expect(relativeError(decoded.subarray(10_000), samples.subarray(10_000))).toBeLessThan(0.08);
  });

  it('keeps a constant bit rate, at the sample rate of the source', async () => {
    const path = await toFile(sound(), type, { bitrate: 32_000, vbr: false, quality: 100 });
    const stream = await AudioSystem.getAudioInputStream(readFileSync(path));
    const [packet] = await runAsync(stream.openPackets().read(1));
    expect([stream.getFormat().getSampleRate(), packet.bytes.length]).toEqual([48_000, type === MP3 ? 96 : 80]);
  });

  it('makes a larger file at a higher quality', async () => {
    const sizeAt = async (quality) => readFileSync(await toFile(sound(48_000, 2, 20_000), type, { quality })).length;
    expect(await sizeAt(95)).toBeGreaterThan(1.2 * (await sizeAt(5)));
  });

  it.each([
    [{ bitrate: 128 }, /bitrate of \w+ must be a number from \d+ to \d+ bits a second, but is 128/],
    [{ bitrate: '128k' }, /but is "128k"/],
    [{ quality: 0 }, /quality of \w+ must be a number from 1 to 100/],
    [{ vbr: 'yes' }, /vbr of \w+ must be true or false/],
  ])('refuses %o, and leaves no file', async (properties, message) => {
    const path = join(folder, 'refused');
    const error = await AudioSystem.write(sound(), type, path, { properties }).catch((thrown) => thrown);
    expect(error).toBeInstanceOf(IllegalArgumentException);
    expect([error.message, existsSync(path)]).toEqual([expect.stringMatching(message), false]);
  });

  it('reads nothing in writeSync, which names the call to await', () => {
    const stream = sound();
    expect(() => AudioSystem.writeSync(stream, type, new ByteArrayOutputStream())).toThrow(/await/);
    expect(stream.available()).toBe(48_000 * 8);
  });

  it("leaves the type to a plug-in's writer, even one that needs a conversion", async () => {
    const system = createAudioSystem();
    system.registerProvider(
      class extends AudioFileWriter {
        getAudioFileTypes = (stream) => (!stream || stream.getFormat().getSampleSizeInBits() === 16 ? [type] : []);
        *writeTo(_stream, _type, output) {
          yield* output.writeBytes(Uint8Array.of(1, 2, 3));
        }
      },
    );
    expect(await system.write(sound(), type, new ByteArrayOutputStream())).toBe(3);
  });
});

it.each([
  [44_100, 2, undefined, 128_000],
  [44_100, 1, undefined, 64_000],
  [44_100, 2, 200_000, 192_000],
  [22_050, 2, 320_000, 160_000],
  [8000, 1, 128_000, 64_000],
  [8000, 1, 8000, 8000],
])('MP3 at %d Hz with %d channels turns a bit rate of %s into %d', async (rate, channels, bitrate, expected) => {
  const format = await formatOf(await toFile(sound(rate, channels, 3000), MP3, { bitrate }));
  expect(format.getProperty('bitrate')).toBe(expected);
});

it('lists the types that were always written first', () => {
  expect(AudioSystem.getAudioFileTypes().slice(0, 6).join()).toBe('WAVE,AU,SND,AIFF,AIFF-C,FLAC');
});
