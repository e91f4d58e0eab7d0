import { execFileSync, spawnSync } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { AudioFileFormat, AudioFormat, AudioSystem } from 'sampled';
import { bytesToInts, fromSamples } from 'sampled/edit';
import { beforeAll, describe, expect, it } from 'vitest';
import { largestError } from '#support/audio.js';
import { describeWith } from '#support/needs.js';
import { distFolder, scratchFolder } from '#support/paths.js';

const cwd = scratchFolder();
const sampled = (line, input?) =>
  spawnSync(process.execPath, [join(distFolder, 'cli.js'), ...line.split(' ')], { cwd, input, encoding: 'utf8' });

function intsIn(name) {
  const stream = AudioSystem.getAudioInputStreamSync(join(cwd, name));
  return bytesToInts(stream.readAllBytesSync(), stream.getFormat()).flatMap((channel) => [...channel]);
}

beforeAll(() => {
  const save = (name, frames, pitches, bits) => {
    const channels = pitches.map((pitch) => Array.from({ length: frames }, (_, i) => 0.4 * Math.sin(i * pitch)));
    const format = new AudioFormat(8000, bits, pitches.length, true, false);
    AudioSystem.writeSync(fromSamples(channels, format), AudioFileFormat.Type.WAVE, join(cwd, name));
  };
  save('a.wav', 16_000, [0.1, 0.23], 16);
  save('b.wav', 9000, [0.31, 0.05], 16);
  save('mono.wav', 5000, [0.17], 16);
  save('deep.wav', 12_000, [0.02, 0.4], 24);
});

describeWith(['sox'], 'the editing commands agree with sox within one least significant bit', () => {
  it.each([
    ['mix a.wav b.wav OUT', ['-m -v 1 a.wav -v 1 b.wav OUT']],
    ['mix a.wav deep.wav OUT --clipping average', ['-m a.wav deep.wav -b 24 OUT']],
    ['mix a.wav --gain 6.0206 b.wav --gain 6.0206 OUT --clipping clamp', ['-m -v 2 a.wav -v 2 b.wav OUT']],
    [
      'mix a.wav mono.wav --at 250ms --gain -20 --pan 0.5 OUT',
      ['mono.wav -b 32 t.wav remix 1v0.05 1v0.1 pad 0.25', '-m -v 1 a.wav -v 1 t.wav -b 16 OUT'],
    ],
    ['concat a.wav deep.wav b.wav OUT', ['a.wav deep.wav b.wav -b 24 OUT']],
    ['trim a.wav OUT --from 0.5s --to 0:01.5', ['a.wav OUT trim 0.5 =1.5']],
    ['trim deep.wav OUT --length 1 --fade-in 100ms --fade-out 0.3', ['deep.wav OUT fade t 0.1 1 0.3']],
    [
      'splice a.wav b.wav OUT --at 0.5 --remove 1',
      ['a.wav h.wav trim 0 0.5', 'a.wav t.wav trim 1.5', 'h.wav b.wav t.wav OUT'],
    ],
    ['channels deep.wav OUT --select right,1', ['deep.wav OUT remix 2 1']],
    ['channels mono.wav OUT --pan -0.25', ['mono.wav OUT remix 1 1v0.75']],
    ['channels mono.wav b.wav OUT', ['-M mono.wav b.wav OUT']],
  ])('sampled %s', (ours, theirs) => {
    expect(sampled(ours.replace('OUT', 'ours.wav'))).toMatchObject({ status: 0, stderr: '' });
    for (const line of theirs)
      execFileSync('sox', ['-D', '-V1', ...line.replace('OUT', 'sox.wav').split(' ')], { cwd });
    expect(largestError(intsIn('ours.wav'), intsIn('sox.wav'))).toBeLessThanOrEqual(1);
  });
});

describe('the editing commands', () => {
  it('split a pipe into one file a channel', () => {
    expect(sampled('channels - part.wav --split', readFileSync(join(cwd, 'deep.wav'))).status).toBe(0);
    expect([...intsIn('part-1.wav'), ...intsIn('part-2.wav')]).toEqual(intsIn('deep.wav'));
  });

  it('draw a waveform as text and as SVG', () => {
    expect(sampled('waveform mono.wav --width 4 --height 3').stdout).toBe('▄▄▄▄\n████\n▀▀▀▀\n');
    sampled('waveform a.wav a.svg --width 2 --height 100');
    const svg = readFileSync(join(cwd, 'a.svg'), 'utf8');
    expect(svg).toContain('width="2" height="200"');
    expect(svg).toContain('d="M0.5 130.0v40.0M1.5 130.0v40.0"');
  });

  it.each([
    ['mix --gain 3 a.wav no.wav', 2, /right after the input/],
    ['mix a.wav no.wav --pan 1', 2, /right after the input/],
    ['trim a.wav no.wav --from 2 --to 1', 2, /lies before/],
    ['trim a.wav no.wav --from 1:30', 1, /1:30.000 lies past the end of the input, at 0:02.000/],
    ['splice a.wav b.wav no.wav', 2, /missing --at/],
    ['channels a.wav no.wav --select 3', 1, /no channel 3: the input has 2/],
    ['channels a.wav absent/no.wav --split', 1, /absent/],
    ['concat a.wav absent.wav no.wav', 1, /absent.wav/],
    ['waveform a.wav no.wav', 2, /\.svg/],
    ['waveform a.wav absent/no.svg', 1, /absent.no.svg \(No such file or directory\)/],
  ])('refuse: sampled %s', (line, status, message) => {
    expect(sampled(line)).toMatchObject({ status, stderr: expect.stringMatching(message) });
    expect(existsSync(join(cwd, 'no.wav'))).toBe(false);
  });
});

it('refuses to trim from past the end of a pipe', () => {
  const piped = readFileSync(join(cwd, 'a.wav')).fill(0xff, 40, 44);
  expect(sampled('trim - no.wav --from 3', piped)).toMatchObject({
    status: 1,
    stderr: expect.stringMatching(/past the end/),
  });
  expect(sampled('trim - rest.wav --from 1.5', piped).status).toBe(0);
  expect(intsIn('rest.wav')).toHaveLength(2 * 4000);
});
