// What holds for mutants of some formats, beyond what the fuzzer asks of all.
import fc from 'fast-check';
import { AudioSystem, isSampleFormat, toPcm } from 'sampled';
import { expect, it } from 'vitest';
import { inChunks, sha256 } from '#support/audio.js';
import { encode, isSame, music, pcmFormat } from '../../packages/codecs/test/flac/support.js';
import { editBytes } from './mutate.js';
import { type Random, randomOf } from './random.js';
import { FILE_TARGETS, mutantOf } from './targets.js';
import { tolerate } from './verdict.js';

const randomsFor = (count: number): Random[] =>
  Array.from({ length: count }, (_, i) => randomOf(fc.readConfigureGlobal().seed + i));

async function mutantsOf(name: string, count: number) {
  const originals = await FILE_TARGETS.find((target) => target.name === name).originals();
  return randomsFor(count).map((random) => mutantOf(originals, random));
}

/** All the audio and its stated size, or null after an exception. */
async function decode(source) {
  try {
    const pcm = toPcm(await AudioSystem.getAudioInputStream(source));
    return { statedBytes: pcm.getFrameLength() * pcm.getFormat().getFrameSize(), bytes: await pcm.readAllBytes() };
  } catch (error) {
    tolerate(error, 'UnsupportedAudioFileException', 'IOException');
    return null;
  }
}

/** What only a source that seeks gives of a WAV file: files that were joined on, and an ADPCM block that was cut. */
async function bytesBeyondPipe(mutant, whole) {
  const file = await AudioSystem.getAudioFileFormat(mutant);
  const [format, stated] = [file.getFormat(), file.getProperty('statedSampleCount')];
  if (String(file.getType()) !== 'WAVE' && String(file.getType()) !== 'W64') return 0;
  if (isSampleFormat(format)) return Math.max(0, file.getFrameLength() - (stated ?? Infinity)) * format.getFrameSize();
  if (!String(format.getEncoding()).endsWith('ADPCM')) return 0;
  const frameSize = 2 * format.getChannels();
  const isEndStated =
    stated === null && (await AudioSystem.getAudioFileFormat(inChunks(mutant, [211]))).getFrameLength() >= 0;
  return isEndStated ? 0 : whole.bytes.length % (frameSize * format.getProperty('samplesPerBlock'));
}

it.each(['wav', 'aiff', 'au', 'caf', 'adpcm', 'mp3', 'adts'])(
  'a mutant of %s gives as much as it states, and the same from a pipe',
  async (name) => {
    let decodedCount = 0;
    for (const mutant of await mutantsOf(name, 300)) {
      const whole = await decode(mutant);
      if (!whole) continue;
      decodedCount++;
      const piped = await decode(inChunks(mutant, [211]));
      const where = mutant.toString('hex');
      if (whole.statedBytes >= 0) expect(whole.bytes.length, where).toBe(whole.statedBytes);
      const expected = whole.bytes.subarray(0, whole.bytes.length - (await bytesBeyondPipe(mutant, whole)));
      expect(piped && sha256(piped.bytes), where).toBe(sha256(expected));
    }
    expect(decodedCount).toBeGreaterThan(80);
  },
);

it('FLAC never gives wrong audio while its checksums are left alone', async () => {
  const pcm = music(8300, 8, 2);
  const file = await encode(pcm, pcmFormat(8, 2));
  const outcomes = new Set();
  for (const random of randomsFor(400)) {
    const mutant = editBytes(file, random);
    const decoded = await decode(random(2) ? mutant : inChunks(mutant, [1500]));
    if (decoded) expect(isSame(decoded.bytes, pcm.subarray(0, decoded.bytes.length))).toBe(true);
    outcomes.add(decoded !== null);
  }
  expect(outcomes.size).toBe(2);
});
