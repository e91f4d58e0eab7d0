import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { AudioFileFormat, AudioFormat, AudioSystem } from 'sampled';
import { beforeAll, describe, expect, it, vi } from 'vitest';
import { floatsOf, streamOf } from '#support/audio.js';
import { describeWith } from '#support/needs.js';
import { cli, silentSuccess, workplace } from './support.js';

const { folder, at, formatOf, shell } = workplace();
const samplesOf = async (name) => floatsOf(await AudioSystem.getAudioInputStream(at(name)));

beforeAll(() => {
  const samples = Int16Array.from({ length: 88_200 }, (_, i) => 20_000 * Math.sin(i / 40));
  const stream = streamOf(new Uint8Array(samples.buffer), new AudioFormat(44_100, 16, 2, true, false));
  AudioSystem.writeSync(stream, AudioFileFormat.Type.WAVE, at('in.wav'));
  writeFileSync(at('notes.wav'), 'This is no audio, whatever its name says.');
});

describe('sampled', () => {
  it('has help and a version', () => {
    expect(shell('sampled --help').stdout).toMatch(/info .*\n.*convert /);
    expect(shell('sampled convert -h')).toEqual(shell('sampled help convert'));
    expect(shell('sampled convert --help')).toMatchObject({ status: 0, stdout: expect.stringContaining('--rate HZ') });
    expect(shell('sampled --version').stdout).toMatch(/^\d+\.\d+\.\d+\n$/);
    expect(shell('sampled')).toMatchObject({ status: 2, stdout: '', stderr: expect.stringContaining('Usage') });
  });

  it.each([
    ['frobnicate', 2, 'unknown command "frobnicate"'],
    ['convert in.wav', 2, 'missing OUT (see "sampled convert --help")'],
    ['convert in.wav bad.wav --rate fast', 2, '--rate takes a rate'],
    ['convert in.wav bad.wav -e ulaw -b 16', 2, 'ULAW has 8 bits a sample, not 16'],
    ['convert in.wav bad.wav -c 1025', 2, 'up to 1024'],
    ['convert in.wav bad.xyz', 2, 'can\'t write "xyz" files'],
    ['convert in.wav notes.wav bad.wav', 2, 'give --out-dir DIR'],
    ['convert in.wav notes.wav --no-clobber', 1, 'notes.wav exists'],
    ['convert in.wav bad.wav --bitrate 128k', 2, 'takes no --bitrate'],
    ['convert in.wav bad.wav --tag colour=red', 2, 'no tag "colour"'],
    ['convert in.wav bad.au --tag title=x', 2, 'without tags'],
    ['convert in.wav bad.wav --cover notes.wav', 1, 'is no JPEG'],
    ['convert in.wav bad.wav --in-type raw', 2, 'needs --in-rate'],
    ['convert notes.wav bad.wav --in-rate 8k', 1, 'add --in-type raw'],
    ['convert in.wav bad.wav --plugin ./none.js', 1, '--plugin ./none.js: '],
    ['info in.wav --plugin .', 1, '--plugin .: this folder has no package.json'],
    ['--plugin', 2, '--plugin needs a value'],
    ['--json info in.wav', 2, "a command's options go after its name"],
    ['convert in.wav bad.wav -t zzz', 2, 'can\'t write "zzz" files: --type takes one of aif, '],
    ['convert in.wav bad.zzz', 2, 'or give one with --type'],
    ['convert in.wav in.aif -t wav -o bad', 2, 'in.wav and in.aif would both be written to bad/in.wav'],
    ['normalize in.wav bad.wav', 2, 'either --lufs N or --peak DB'],
    ['convert in.wav bad', 2, 'no extension'],
    ['convert missing.wav bad.wav', 1, 'sampled: missing.wav (No such file or directory)'],
    ['convert notes.wav bad.wav', 1, 'notes.wav: File of unsupported format: found text'],
    ['convert - bad.wav < /dev/null', 1, 'standard input: '],
    ['convert in.wav bad/out.wav', 1, 'bad/out.wav (No such file or directory)'],
    ['convert in.wav bad.wav --rate 10', 1, 'Unsupported conversion: PCM_SIGNED 10.0 Hz'],
    ['convert in.wav bad.flac -e float', 1, "FLAC can't hold PCM_FLOAT"],
    ['convert in.wav - > /dev/full', 1, 'o space left on device'],
    ['info in.wav > /dev/full', 1, 'o space left on device'],
  ])('%s exits with %d and one line', (line, status, message) => {
    const result = shell(`sampled ${line}`);
    expect(result).toEqual({ status, stdout: '', stderr: expect.stringMatching(/^sampled: .*\n$/) });
    expect(result.stderr).toContain(message);
    expect(readdirSync(folder).filter((name) => name.includes('bad'))).toEqual([]);
  });

  it('ends quietly when its reader has seen enough', () => {
    expect(shell('sampled convert in.wav - -b 64 | head -c 4')).toEqual({ status: 141, stdout: 'RIFF', stderr: '' });
  });
});

describe('info', () => {
  it('describes a file', () => {
    expect(shell('sampled info in.wav').stdout.split('\n')).toEqual([
      'in.wav',
      '  type      WAVE',
      '  encoding  PCM_SIGNED, little-endian',
      '  rate      44100 Hz',
      '  bits      16',
      '  channels  2',
      '  duration  0:01.000',
      '  frames    44100',
      '  bytes     176444',
      '',
    ]);
  });

  it('goes on after a bad file, and says so in its JSON and its exit code', () => {
    const { status, stdout } = shell('sampled info --json notes.wav - < in.wav');
    expect(status).toBe(1);
    expect(JSON.parse(stdout)).toMatchObject([
      { file: 'notes.wav', error: expect.stringContaining('unsupported') },
      { file: '-', type: 'WAVE', sampleRate: 44_100, bits: 16, channels: 2, frames: 44_100, seconds: 1 },
    ]);
  });

  it('keeps control characters in tags from the terminal', () => {
    const list = Buffer.from('LIST\x12\0\0\0INFOINAM\x06\0\0\0a\x1b[2Jb', 'latin1');
    writeFileSync(at('tagged.wav'), Buffer.concat([readFileSync(at('in.wav')), list]));
    expect(shell('sampled info tagged.wav').stdout).toContain('title     a\ufffd[2Jb\n');
  });

  it("gives a picture's type and size, not its bytes", () => {
    const properties = { picture: { mimeType: 'image/png', bytes: new Uint8Array(300) } };
    AudioSystem.writeSync(
      AudioSystem.getAudioInputStreamSync(at('in.wav')),
      AudioFileFormat.Type.WAVE,
      at('cover.wav'),
      { properties },
    );
    expect(shell('sampled info cover.wav').stdout).toContain('picture   image/png, 300 bytes\n');
    const [report] = JSON.parse(shell('sampled info --json cover.wav').stdout);
    expect(report.properties).toEqual({ picture: { mimeType: 'image/png', byteCount: 300 } });
  });

  it('does not wait for the end of a pipe', async () => {
    const child = spawn(process.execPath, [cli, 'info', '-']);
    child.stdin.write(readFileSync(at('in.wav')).subarray(0, 1000));
    expect(await once(child, 'exit')).toEqual([0, null]);
  });
});

describe('convert', () => {
  it.each([
    ['--rate 48k --bits 24 --channels 1', 'PCM_SIGNED 48000.0 Hz, 24 bit, mono', 48_000],
    ['-e float', 'PCM_FLOAT 44100.0 Hz, 32 bit, stereo', 44_100],
    ['-e U-law -r 8000 --quality 20', 'ULAW 8000.0 Hz, 8 bit, stereo', 8000],
    ['-b 8 --dither', 'PCM_UNSIGNED 44100.0 Hz, 8 bit, stereo', 44_100],
  ])('takes %s', (options, format, frames) => {
    expect(shell(`sampled convert in.wav out.wav ${options}`)).toEqual(silentSuccess);
    expect(formatOf('out.wav')).toContain(format);
    expect(AudioSystem.getAudioFileFormatSync(at('out.wav')).getFrameLength()).toBe(frames);
  });

  it.each([
    ['a.WAV', 'RIFF....WAVE'],
    ['a.aif', 'FORM....AIFF'],
    ['a.Aiff', 'FORM....AIFF'],
    ['a.aifc', 'FORM....AIFC'],
    ['a.au', '.snd'],
    ['a.snd', '.snd'],
    ['a.flac', 'fLaC'],
    ['a.dat --type flac', 'fLaC'],
  ])('picks the type for %s', async (words, signature) => {
    const [name] = words.split(' ');
    expect(shell(`sampled convert in.wav ${words}`)).toEqual(silentSuccess);
    expect(readFileSync(at(name), 'latin1').slice(0, 12)).toMatch(new RegExp(`^${signature}`, 's'));
    expect(await samplesOf(name)).toEqual(await samplesOf('in.wav'));
  });

  it('goes through pipes and back in place without a change', () => {
    const line = `sampled convert - - -t au -e float < in.wav | sampled convert - back.wav -b 24 &&
      sampled convert back.wav back.wav -b 16 && cmp in.wav back.wav &&
      sampled convert <(cat in.wav) /dev/stdout -t wav > redirected.wav && cmp in.wav redirected.wav`;
    expect(shell(line)).toEqual(silentSuccess);
  });

  it.each([
    ['>', 176_400],
    ['>>', 0xffffffff],
  ])('writes a stream of unknown length to a file after %s with the size %d', (redirection, size) => {
    const unsized = readFileSync(at('in.wav')).fill(0xff, 40, 44);
    const name = `redirected-${size}.wav`;
    writeFileSync(at('unsized.wav'), unsized);
    expect(shell(`cat unsized.wav | sampled convert - - ${redirection} ${name}`)).toEqual(silentSuccess);
    const file = readFileSync(at(name));
    expect([file.indexOf('RIFF'), file.readUInt32LE(file.length - 176_404)]).toEqual([0, size]);
  });

  it('gives floats the nearest format that the type holds', () => {
    expect(shell('sampled convert in.wav - -e float | sampled convert - float.flac')).toEqual(silentSuccess);
    expect(formatOf('float.flac')).toMatch(/(24|32) bit/);
  });

  it('dies of Ctrl-C, and leaves the old file and no draft', async () => {
    writeFileSync(at('old.wav'), 'old');
    const child = spawn(process.execPath, [cli, 'convert', '-', at('old.wav')]);
    child.stdin.write(readFileSync(at('in.wav')).subarray(0, 1000));
    const draft = at('.old.wav.0.sampled-tmp');
    await vi.waitUntil(() => existsSync(draft), { timeout: 60_000 });
    child.kill('SIGINT');
    expect(await once(child, 'exit')).toEqual([null, 'SIGINT']);
    expect([readFileSync(at('old.wav'), 'utf8'), existsSync(draft)]).toEqual(['old', false]);
  });
});

describeWith(['ffmpeg', 'sox'], 'convert among other programs', () => {
  it("sits between ffmpeg's pipe and sox's", () => {
    const line = `ffmpeg -v error -i in.wav -f wav - | sampled convert - - -b 24 | sox -V1 -D -t wav - -b 16 -t wav - |
      sampled convert - piped.wav`;
    expect(shell(line)).toEqual(silentSuccess);
    expect(
      readFileSync(at('piped.wav'))
        .subarray(-176_404)
        .equals(readFileSync(at('in.wav')).subarray(-176_404)),
    ).toBe(true);
  });

  it('gives a lossy file 16 bits', () => {
    expect(shell('ffmpeg -v error -i in.wav song.mp3 && sampled convert song.mp3 song.wav')).toEqual(silentSuccess);
    expect(formatOf('song.wav')).toContain('PCM_SIGNED 44100.0 Hz, 16 bit, stereo');
  });
});

describeWith(['script'], 'on a terminal', () => {
  const onTerminal = (words) => shell(`script -qec '"$NODE" "$CLI" ${words}' /dev/null < /dev/null`);

  it('draws a progress bar and clears it, unless told to be quiet', () => {
    const { stdout } = onTerminal('convert in.wav shown.wav');
    expect(stdout).toMatch(/█+░* +\d+% {2}0:0\d \/ 0:01/);
    expect(stdout.endsWith('\r\x1b[K')).toBe(true);
    expect(readFileSync(at('shown.wav')).equals(readFileSync(at('in.wav')))).toBe(true);
    expect(onTerminal('convert in.wav shown.wav -q')).toEqual(silentSuccess);
  });

  it.each(['in.wav -', '- out.wav'])('refuses convert %s', (words) => {
    expect(onTerminal(`convert ${words}`)).toMatchObject({
      status: 2,
      stdout: expect.stringContaining('is a terminal'),
    });
  });
});
