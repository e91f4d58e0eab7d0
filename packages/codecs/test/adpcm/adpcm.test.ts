import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { AudioFormat, AudioSystem, IOException, toPcm } from 'sampled';
import { describe, expect, it } from 'vitest';
import { ffmpegFloats, floatsOf, inChunks, largestError, streamOf } from '#support/audio.js';
import { describeWith } from '#support/needs.js';
import { scratchFolder } from '#support/paths.js';

const { PCM_SIGNED } = AudioFormat.Encoding;

function blockFormat(encoding, channels, blockBytes, properties = {}, bits = 4) {
  return new AudioFormat(new AudioFormat.Encoding(encoding), 8000, bits, channels, blockBytes, -1, false, properties);
}

const decoded = (bytes, format) =>
  AudioSystem.getAudioInputStream(PCM_SIGNED, streamOf(Uint8Array.from(bytes), format));
const samplesOf = (stream) => [...new Int16Array(stream.readAllBytesSync().buffer)];

describe('blocks worked out from the specifications', () => {
  it('IMA rounds each term of a step down, and starts with the sample in its header', () => {
    // Steps 7, 16, 34, 31: +(0+7+3+1), -(2+16+8+4), +4, +(3+7).
    expect(samplesOf(decoded([100, 0, 0, 0, 0xf7, 0x10], blockFormat('IMA_ADPCM', 1, 6)))).toEqual([
      100, 111, 81, 85, 95,
    ]);
  });

  it("Microsoft's takes its coefficients from the format", () => {
    const block = [0, 16, 0, 40, 0, 8, 0, 0x1f];
    expect(samplesOf(decoded(block, blockFormat('MS_ADPCM', 1, 8)))).toEqual([8, 40, 56, 40]);
    const halves = blockFormat('MS_ADPCM', 1, 8, { coefficients: [128, 128] });
    expect(samplesOf(decoded(block, halves))).toEqual([8, 40, 40, 24]);
  });

  it('a block may hold fewer samples than it has room for', () => {
    const stream = decoded([100, 0, 0, 0, 0xf7, 0x10], blockFormat('IMA_ADPCM', 1, 6, { samplesPerBlock: 2 }));
    expect([stream.getFrameLength(), samplesOf(stream)]).toEqual([2, [100, 111]]);
  });

  it('an unknown predictor is reported after the good blocks', () => {
    const stream = decoded([0, 16, 0, 40, 0, 8, 0, 0x1f, 7, 16, 0, 0, 0, 0, 0, 0], blockFormat('MS_ADPCM', 1, 8));
    expect(stream.readNBytesSync(8)).toHaveLength(8);
    expect(() => stream.readNBytesSync(8)).toThrow(IOException);
    expect(() => stream.readNBytesSync(8)).toThrow('MS_ADPCM block 1 (frame 4) is damaged: it asks for predictor 7');
  });

  it.each([
    blockFormat('IMA_ADPCM', 2, 7),
    blockFormat('IMA_ADPCM', 1, 3),
    blockFormat('IMA_ADPCM', 1, 256, {}, 3),
    blockFormat('IMA_ADPCM', 1, 256, { samplesPerBlock: 506 }),
    blockFormat('MS_ADPCM', 2, 13),
    blockFormat('IMA4', 2, 34),
  ])('%s is not offered', (format) => {
    expect(AudioSystem.isConversionSupported(PCM_SIGNED, format)).toBe(false);
  });
});

describe.each([
  ['IMA_ADPCM', 20],
  ['MS_ADPCM', 21],
  ['IMA4', 34],
])('any bytes as %s', (encoding, bytesPerChannel) => {
  it('give the same samples after a skip or a reset as when read through', () => {
    const noise = fc.uint8Array({ minLength: 2000, maxLength: 2000 });
    fc.assert(
      fc.property(noise, fc.integer({ min: 1, max: 3 }), fc.nat(1000), (random, channels, frameCount) => {
        const blockBytes = bytesPerChannel * channels;
        const bytes = random
          .subarray(0, random.length - (random.length % blockBytes))
          .map((byte, i) => (encoding === 'MS_ADPCM' && i % blockBytes < channels ? byte % 7 : byte));
        const format = blockFormat(encoding, channels, blockBytes);
        const whole = decoded(bytes, format);
        const all = samplesOf(whole);
        expect(all.length).toBe(whole.getFrameLength() * channels);

        const stream = decoded(bytes, format);
        const skipped = stream.skipSync(frameCount * channels * 2) / 2;
        expect(skipped).toBe(Math.min(all.length, frameCount * channels));
        stream.mark(all.length * 2);
        expect(samplesOf(stream).join()).toBe(all.slice(skipped).join());
        stream.reset();
        expect(samplesOf(stream).join()).toBe(all.slice(skipped).join());
      }),
      { numRuns: 30 },
    );
  });
});

describeWith(['sox', 'ffmpeg', 'sndfile-convert'], 'files from other programs', () => {
  const folder = scratchFolder();
  const run = (command) =>
    execFileSync(command.split(' ')[0], command.split(' ').slice(1), { cwd: folder, stdio: 'pipe' });
  const soxFloats = (path) =>
    Float32Array.from(new Int16Array(new Uint8Array(run(`sox ${path} -t s16 -`)).buffer), (sample) => sample / 32768);

  // SoX is the reference for WAV: ffmpeg 5 rounds differently in both codecs.
  describe.each([1, 2])('%i channels', (channels) => {
    it.each([
      ['sox in.wav -e ima-adpcm out.wav', soxFloats],
      ['sox in.wav -e ms-adpcm out.wav', soxFloats],
      ['sox in.wav -r 8000 -e ms-adpcm out.wav', soxFloats],
      ['sndfile-convert -ima-adpcm in.wav out.wav', soxFloats],
      ['sndfile-convert -ms-adpcm in.wav out.wav', soxFloats],
      ['ffmpeg -y -i in.wav -c:a adpcm_ima_wav -block_size 256 out.wav', soxFloats],
      ['ffmpeg -y -i in.wav -c:a adpcm_ms -block_size 4096 out.wav', soxFloats],
      ['ffmpeg -y -i in.wav -c:a adpcm_ima_qt out.aifc', ffmpegFloats],
      ['ffmpeg -y -i in.wav -c:a adpcm_ima_qt out.caf', ffmpegFloats],
      ['sndfile-convert -ima-adpcm in.wav out.aif', ffmpegFloats],
    ])('%s', async (command, reference) => {
      run(`sox -R -n -r 44100 -c ${channels} -b 16 in.wav synth 0.4 sine 200-5000 square 300 vol 0.9`);
      run(command);
      const path = join(folder, command.split(' ').at(-1));
      const [bytes, expected] = [readFileSync(path), reference(path)];
      expect(
        largestError(await floatsOf(await AudioSystem.getAudioInputStream(inChunks(bytes, [333]))), expected),
      ).toBe(0);

      const stream = toPcm(await AudioSystem.getAudioInputStream(bytes));
      expect(stream.getFrameLength()).toBe(expected.length / channels);
      await stream.skip(2999 * channels * 2);
      expect(largestError(await floatsOf(stream), expected.subarray(2999 * channels))).toBe(0);
    });
  });
});
