import { execFileSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import {
  AudioFileFormat,
  AudioFormat,
  AudioInputStream,
  AudioSystem,
  ByteArrayInputStream,
  ByteArrayOutputStream,
  IllegalArgumentException,
  OutputStream,
  SequenceInputStream,
} from 'sampled';
import { describe, expect, it } from 'vitest';
import { ffmpegFloats, floatsOf, inChunks, largestError, sha256, streamOf } from '#support/audio.js';
import { describeWith } from '#support/needs.js';
import { scratchFolder } from '#support/paths.js';
import { chunk, counting, fmt, riff } from './wav-builder.js';

const { WAVE } = AudioFileFormat.Type;
const { PCM_SIGNED, PCM_UNSIGNED, PCM_FLOAT, ULAW, ALAW } = AudioFormat.Encoding;
const stereo = new AudioFormat(8000, 16, 2, true, false);

const formatOf = (encoding, bits, channels, bigEndian = false, properties = {}) =>
  new AudioFormat(encoding, 8000, bits, channels, Math.ceil(bits / 8) * channels, 8000, bigEndian, properties);

/** Loud, irregular audio in a format. */
function sound(format, frameCount, frameLength = frameCount) {
  const samples = Float64Array.from({ length: frameCount * format.getChannels() }, (_, i) => 0.99 * Math.sin(i * i));
  const source = streamOf(new Uint8Array(samples.buffer), formatOf(PCM_FLOAT, 64, format.getChannels()));
  const bytes = AudioSystem.getAudioInputStream(format, source).readAllBytesSync();
  return new AudioInputStream(new ByteArrayInputStream(bytes), format, frameLength);
}

function toMemory(stream) {
  const output = new ByteArrayOutputStream();
  expect(AudioSystem.writeSync(stream, WAVE, output)).toBe(output.size());
  return Buffer.from(output.toByteArray().buffer);
}

function toPipe(stream) {
  const parts = [];
  class Pipe extends OutputStream {
    *writeFrom(bytes, offset, length) {
      parts.push(Buffer.from(bytes.slice(offset, offset + length).buffer));
    }
  }
  AudioSystem.writeSync(stream, WAVE, new Pipe());
  return Buffer.concat(parts);
}

const sizesOf = (file) => [file.readUInt32LE(4), file.readUInt32LE(file.indexOf('data') + 4)];

describe('write, then read', () => {
  const sampleTypes = fc.oneof(
    fc.tuple(fc.constantFrom(PCM_SIGNED, PCM_UNSIGNED), fc.integer({ min: 1, max: 32 })),
    fc.constantFrom([PCM_FLOAT, 32], [PCM_FLOAT, 64], [ULAW, 8], [ALAW, 8]),
  );
  const formats = fc
    .tuple(sampleTypes, fc.integer({ min: 1, max: 10 }), fc.boolean())
    .map(([[encoding, bits], channels, bigEndian]) => formatOf(encoding, bits, channels, bigEndian));
  const cuts = fc.array(fc.integer({ min: 1, max: 300 }), { minLength: 1 });
  const exactly = (stream) =>
    AudioSystem.getAudioInputStream(formatOf(PCM_FLOAT, 64, stream.getFormat().getChannels()), stream).readAllBytes();

  it('keeps every sample, for any format, stated length, target and chunking', () => {
    const lengthErrors = fc.constantFrom(0, 7, NaN);
    const targets = fc.constantFrom(toMemory, toPipe);
    const property = fc.asyncProperty(formats, fc.nat(60), lengthErrors, targets, cuts, async (...args) => {
      const [format, frameCount, lengthError, write, sizes] = args;
      const file = write(sound(format, frameCount, Number.isNaN(lengthError) ? -1 : frameCount + lengthError));
      const stream = await AudioSystem.getAudioInputStream(inChunks(file, sizes));
      expect(stream.getFormat().getChannels()).toBe(format.getChannels());
      expect(await exactly(stream)).toEqual(await exactly(sound(format, frameCount)));
      expect(AudioSystem.getAudioFileFormatSync(file).getFrameLength()).toBe(frameCount);
    });
    return fc.assert(property, { numRuns: 400 });
  });

  it('gives the same bytes however the reads are sized', () => {
    const audio = counting(1200);
    const property = fc.asyncProperty(cuts, cuts, async (chunkSizes, readSizes) => {
      const stream = await AudioSystem.getAudioInputStream(inChunks(toMemory(streamOf(audio, stereo)), chunkSizes));
      const bytes = Buffer.alloc(1600);
      let total = 0;
      for (let turn = 0, count = 0; count >= 0; turn++) {
        total += count;
        count = await stream.read(bytes, total, 3 + readSizes[turn % readSizes.length]);
      }
      expect(bytes.subarray(0, total)).toEqual(audio);
    });
    return fc.assert(property);
  });
});

describe('the header', () => {
  it('is the classic 44 bytes for 16-bit stereo of known length', () => {
    const expected = riff([fmt(), chunk('data', counting(40))]);
    expect(toMemory(streamOf(counting(40), stereo))).toEqual(expected);
    expect(toPipe(streamOf(counting(40), stereo))).toEqual(expected);
  });

  it('is followed by a pad byte after audio of odd size', () => {
    const file = toMemory(streamOf(counting(3), formatOf(PCM_UNSIGNED, 8, 1)));
    expect(file).toEqual(riff([fmt({ bits: 8, channels: 1 }), chunk('data', counting(3))]));
  });

  it.each([-1, 11, 5000])('is true for a stated length of %d where the target seeks, else has markers', (length) => {
    const file = toMemory(sound(stereo, 10, length));
    expect(sizesOf(file)).toEqual([file.length - 8, 40]);
    expect(sizesOf(toPipe(sound(stereo, 10, length)))).toEqual([0xffffffff, 0xffffffff]);
  });

  it('keeps a true length in a pipe, though the source has only part of it in sight', () => {
    const joined = new SequenceInputStream(sound(stereo, 10), sound(stereo, 20));
    expect(sizesOf(toPipe(new AudioInputStream(joined, stereo, 30)))).toEqual([156, 120]);
  });

  it.each([
    [formatOf(PCM_SIGNED, 8, 2), 1, null],
    [formatOf(PCM_FLOAT, 32, 2), 3, null],
    [formatOf(ULAW, 8, 6), 7, null],
    [formatOf(PCM_SIGNED, 24, 1), 0xfffe, 0x4],
    [formatOf(PCM_SIGNED, 16, 6), 0xfffe, 0x3f],
    [formatOf(PCM_SIGNED, 16, 12), 0xfffe, 0],
    [formatOf(PCM_SIGNED, 16, 4, true, { channelMask: 0 }), 0xfffe, 0],
    [formatOf(PCM_SIGNED, 16, 2, true, { channelMask: 0x30 }), 0xfffe, 0x30],
    [formatOf(PCM_SIGNED, 24, 2, false, { channelMask: 0x3f }), 0xfffe, 0x3],
  ])('for %s has the tag %d and the mask %s', (format, tag, mask) => {
    const file = toMemory(sound(format, 2));
    expect(file.readUInt16LE(20)).toBe(tag);
    expect(AudioSystem.getAudioFileFormatSync(file).getFormat().getProperty('channelMask')).toBe(mask);
  });

  it('is refused without a sample rate', () => {
    const write = () => toMemory(streamOf(counting(4), new AudioFormat(-1, 16, 2, true, false)));
    expect(write).toThrow(IllegalArgumentException);
  });
});

describeWith(['ffmpeg', 'sox', 'java'], 'other programs', () => {
  const folder = scratchFolder();
  const sampleTypes = [
    ...[5, 8, 12, 16, 20, 24, 32].map((bits) => [PCM_SIGNED, bits]),
    [PCM_UNSIGNED, 16],
    [PCM_FLOAT, 32],
    [PCM_FLOAT, 64],
    [ULAW, 8],
    [ALAW, 8],
  ];
  const cases = sampleTypes.flatMap(([encoding, bits], i) => [
    { format: formatOf(encoding, bits, 1, true), length: 101, write: toMemory },
    { format: formatOf(encoding, bits, i % 2 ? 2 : 6), length: -1, write: i % 3 ? toMemory : toPipe },
  ]);
  function save({ format, length, write }, index) {
    const path = join(folder, `${index}.wav`);
    writeFileSync(path, write(sound(format, 101, length)));
    return path;
  }

  it.each(cases)('ffmpeg and sox read case %# identically', async (testCase) => {
    const path = save(testCase, 'tools');
    const expected = await floatsOf(sound(testCase.format, 101));
    expect(largestError(ffmpegFloats(path), expected)).toBe(0);
    const bySox = new Float64Array(new Uint8Array(execFileSync('sox', ['-V1', path, '-t', 'f64', '-'])).buffer);
    // sox takes floats through 32-bit integers.
    const tolerance = testCase.format.getEncoding() === PCM_FLOAT ? 2 ** -24 : 0;
    expect(largestError(Float32Array.from(bySox), expected)).toBeLessThanOrEqual(tolerance);
  });

  it('the JDK reads the same format and bytes', () => {
    const program = join(folder, 'Describe.java');
    writeFileSync(
      program,
      `class Describe { public static void main(String[] paths) throws Exception { for (String path : paths) {
        var in = javax.sound.sampled.AudioSystem.getAudioInputStream(new java.io.File(path));
        var bytes = new java.io.ByteArrayOutputStream();
        in.transferTo(bytes);
        byte[] hash = java.security.MessageDigest.getInstance("SHA-256").digest(bytes.toByteArray());
        System.out.println(in.getFormat() + java.util.HexFormat.of().formatHex(hash));
      } } }`,
    );
    const paths = cases.map(save);
    const streams = paths.map((path) => AudioSystem.getAudioInputStreamSync(path));
    const expected = streams.map((stream) => `${stream.getFormat()}${sha256(stream.readAllBytesSync())}`);
    expect(
      execFileSync('java', [program, ...paths], { encoding: 'utf8' })
        .trim()
        .split('\n'),
    ).toEqual(expected);
  });

  it.each([
    ['-c:a pcm_s32le -f w64', 0],
    ['-c:a pcm_f32le -rf64 always -f wav', 0],
    ['-c:a adpcm_ms -f wav', 0],
    ['-c:a libmp3lame -f wav', 1e-4],
  ])('we read what ffmpeg writes with %s', async (options, tolerance) => {
    const path = join(folder, 'by-ffmpeg.wav');
    const input = '-v error -y -f lavfi -i sine=d=0.3 -ac 2 -metadata title=Tone';
    execFileSync('ffmpeg', [...`${input} ${options}`.split(' '), path]);
    const samples = await floatsOf(await AudioSystem.getAudioInputStream(path));
    expect(largestError(samples, ffmpegFloats(path))).toBeLessThanOrEqual(tolerance);
    const duration = (await AudioSystem.getAudioFileFormat(path)).getProperty('duration');
    expect(Math.abs(duration - 300_000)).toBeLessThan(50_000);
  });
});
