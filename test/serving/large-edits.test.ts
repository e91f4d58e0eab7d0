import { execFileSync } from 'node:child_process';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { AudioFormat, AudioInputStream, AudioSystem, IllegalArgumentException } from 'sampled';
import { concat, gain, mix, peaks, selectChannels } from 'sampled/edit';
import { describe, expect, it } from 'vitest';
import { describeWith } from '#support/needs.js';
import { distFolder, scratchFolder } from '#support/paths.js';
import { format } from './support.js';

const piece = (values, length = values.length) => new AudioInputStream(Int16Array.from(values), format, length);
const samplesIn = (bytes) => [...new Int16Array(bytes.buffer)];
const counted = (length) => Array.from({ length }, (_, i) => i);

function nest(first, count, addEdit) {
  return counted(count).reduce(addEdit, first);
}

describe.each([
  ['known', undefined],
  ['unknown', -1],
])('edits nested 1,100 deep, of %s length', (_, length) => {
  it('join their pieces in order, read and skipped, with and without await', async () => {
    const joined = nest(piece([-1], length), 1100, (stream, i) => concat([stream, piece([i], length)]));
    expect(joined.available()).toBe(length ? 0 : 2202);
    expect(samplesIn(joined.readNBytesSync(4))).toEqual([-1, 0]);
    await joined.skipNBytes(6);
    expect(samplesIn(await joined.readAllBytes())).toEqual(counted(1100).slice(4));
    joined.close();
  });

  it('compute their samples', async () => {
    const edits = [(stream) => gain(stream, 0), (stream) => mix([stream], { clipping: 'clamp' })];
    const result = nest(piece([1, -2, 3], length), 1100, (stream, i) => edits[i % 2](stream));
    expect(samplesIn(await result.readAllBytes())).toEqual([1, -2, 3]);
  });
});

it('refuses a chain past the limit at the call that makes it', () => {
  const chain = nest(piece([1]), 2000, (stream) => selectChannels(stream, [0]));
  expect(() => selectChannels(chain, [0])).toThrow(IllegalArgumentException);
  expect(samplesIn(chain.readAllBytesSync())).toEqual([1]);
});

it('asks the input of 100 nested joins or mixes only once for what is available', () => {
  for (const edit of [concat, (streams) => mix(streams, { clipping: 'clamp' })]) {
    const source = piece([1, 2], -1);
    let askCount = 0;
    source.available = () => (++askCount > 1 ? expect.unreachable() : 4);
    expect(nest(source, 100, (stream) => edit([stream])).available()).toBe(4);
  }
});

it('mixes thousands of clips that follow each other, given in any order', async () => {
  const clips = counted(5000).map((i) => ({ stream: piece([i]), offsetFrames: 2 * i }));
  const samples = samplesIn(await mix(clips.reverse(), { clipping: 'clamp' }).readAllBytes());
  expect(samples).toEqual(counted(9999).map((i) => (i % 2 ? 0 : i / 2)));
});

it('refuses a waveform that is too large for memory', async () => {
  const wide = new AudioInputStream(new Uint8Array(2048), new AudioFormat(8000, 16, 1024, true, false), 1);
  await expect(peaks(wide, 2 ** 24)).rejects.toMatchObject({ code: 'limit' });
});

describeWith(['ffmpeg'], 'an input that a join has finished with', () => {
  const folder = scratchFolder();
  const noise = (name) => {
    execFileSync('ffmpeg', [
      '-v',
      'error',
      '-y',
      '-f',
      'lavfi',
      '-i',
      'anoisesrc=d=0.3:seed=1',
      '-ac',
      '2',
      join(folder, name),
    ]);
    return join(folder, name);
  };
  const moduleUrl = (name) => pathToFileURL(join(distFolder, name));

  it.each(['a.wav', 'a.ogg', 'a.mp3', 'a.flac'])('keeps no decoder or resampler: %s', (name) => {
    const program = `
      const { AudioFormat, AudioSystem, OutputStream, sleep } = await import('${moduleUrl('node.js')}');
      const { concat } = await import('${moduleUrl('edit.js')}');
      const held = async () => (gc(), await sleep(30), gc(), process.memoryUsage().arrayBuffers);
      const inputs = Array.from({ length: 100 }, () => AudioSystem.getAudioInputStreamSync(process.argv[1]));
      const joined = concat(inputs, { format: new AudioFormat(44100, 16, 2, true, false) });
      const before = await held();
      await joined.transferTo(OutputStream.nullOutputStream());
      console.log((await held() - before) / 100);
      joined.close();`;
    const args = ['--expose-gc', '--input-type=module', '-e', program, noise(name)];
    expect(Number(execFileSync(process.execPath, args, { encoding: 'utf8' }))).toBeLessThan(40_000);
  });

  it.each(['a.wav', 'a.ogg', 'a.mp3', 'a.flac'])('can still be reset and read again: %s', async (name) => {
    const file = await AudioSystem.getAudioInputStream(noise(name));
    const input = AudioSystem.getAudioInputStream(new AudioFormat(44100, 16, 2, true, false), file);
    input.mark(1e6);
    const first = await concat([input, new AudioInputStream(new Uint8Array(4), input.getFormat(), 1)]).readAllBytes();
    input.reset();
    expect(
      Buffer.from((await input.readAllBytes()).buffer).equals(Buffer.from(first.buffer, 0, first.length - 4)),
    ).toBe(true);
  });
});
