import { execFile } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { promisify } from 'node:util';
import { AudioSystem } from 'sampled';
import { loudnessSync } from 'sampled/edit';
import { beforeAll, describe, expect, it } from 'vitest';
import { describeWith } from '#support/needs.js';
import { cli, silentSuccess, workplace } from './support.js';

const { at, formatOf, shell, writeTone } = workplace();
const png = new Uint8Array(Buffer.from('\x89PNG\r\n\x1a\n and so on', 'latin1'));
const tags = { title: 'Früh 朝', author: 'Band', picture: { mimeType: 'image/png', bytes: png } };
const headerOf = (name) => AudioSystem.getAudioFileFormatSync(at(name));
const tagsOf = (name) => ({ ...Object.fromEntries(headerOf(name).properties()), duration: undefined });
const loudnessOf = (name) => loudnessSync(AudioSystem.getAudioInputStreamSync(at(name)));

beforeAll(() => {
  writeTone('plain.wav');
  writeTone('tagged.wav', { properties: tags });
  writeTone('silent.wav', { level: 0 });
});

describe('tags', () => {
  it.each([
    ['convert tagged.wav out.aif', 'out.aif'],
    ['concat plain.wav tagged.wav out.wav', 'out.wav'],
    ['mix tagged.wav plain.wav out.wav', 'out.wav'],
    ['trim tagged.wav out.wav --to 0.5', 'out.wav'],
    ['splice tagged.wav plain.wav out.wav --at 0.5', 'out.wav'],
    ['channels tagged.wav out.wav --pan 0 --split', 'out-2.wav'],
    ['normalize - out.wav --peak -1 < tagged.wav', 'out.wav'],
  ])('are carried over by %s', (line, name) => {
    expect(shell(`rm -f ${name}; sampled ${line}`)).toEqual(silentSuccess);
    expect(tagsOf(name)).toEqual(tags);
  });

  it('are set, removed and dropped', () => {
    writeFileSync(at('cover.png'), png);
    const line = `sampled convert tagged.wav a.wav --tag Artist=a=b --tag title= --tag picture= --tag track=3 &&
      sampled convert tagged.wav b.wav --no-tags --cover cover.png && sampled convert tagged.wav c.wav --no-tags`;
    expect(shell(line)).toEqual(silentSuccess);
    expect(tagsOf('a.wav')).toEqual({ author: 'a=b', track: '3' });
    expect(tagsOf('b.wav')).toEqual({ picture: tags.picture });
    expect(readFileSync(at('c.wav')).equals(readFileSync(at('plain.wav')))).toBe(true);
  });

  it('refuse an endless cover', () => {
    const { status, stderr } = shell('sampled convert plain.wav x.wav --cover <(cat cover.png /dev/zero)');
    expect([status, stderr]).toEqual([1, expect.stringContaining('limit of 16000000 bytes')]);
  });
});

describe('compressed output', () => {
  it.each(['flac', 'oga', 'mp3', 'opus'])('has the tags and the length of its input: %s', (extension) => {
    expect(shell(`sampled convert tagged.wav song.${extension}`)).toEqual(silentSuccess);
    expect(tagsOf(`song.${extension}`)).toMatchObject(tags);
    expect(headerOf(`song.${extension}`).getProperty('duration')).toBe(1_000_000);
  });

  it('keeps its tags when it is converted in place', () => {
    expect(shell('sampled convert tagged.wav own.flac && sampled convert own.flac own.flac -r 8k')).toEqual(
      silentSuccess,
    );
    expect(tagsOf('own.flac')).toMatchObject(tags);
  });

  it("has the size that --bitrate says, and otherwise not its input's", () => {
    const line = 'sampled convert plain.wav low.mp3 --bitrate 32k && sampled convert low.mp3 usual.mp3';
    expect(shell(line)).toEqual(silentSuccess);
    const [low, usual] = ['low.mp3', 'usual.mp3'].map((name) => readFileSync(at(name)).length);
    expect(Math.abs(low - 32_000 / 8)).toBeLessThan(600);
    expect(usual).toBeGreaterThan(1.5 * low);
  });
});

describe('a URL', () => {
  it('gives its audio and tags in one request, and a refusal shows no secret', async () => {
    shell('sampled convert tagged.wav served.flac');
    const requests = [];
    const server = createServer(({ url }, response) => {
      requests.push(url);
      if (url.startsWith('/gone')) response.statusCode = 404;
      response.end(readFileSync(at('served.flac')));
    }).listen(0, '127.0.0.1');
    await once(server, 'listening');
    const urls = ['my%20song.flac', 'gone.flac'].map(
      (name) => `http://127.0.0.1:${server.address().port}/${name}?key=secret`,
    );
    const words = [cli, 'convert', ...urls, '-o', at('fetched'), '-t', 'wav', '-j', '1'];
    const { stderr } = await promisify(execFile)(process.execPath, words).catch((error) => error);
    server.close();
    expect(requests).toEqual(['/my%20song.flac?key=secret', '/gone.flac?key=secret']);
    expect(tagsOf('fetched/my song.wav')).toEqual(tags);
    expect(stderr).toContain('gone.flac');
    expect(stderr).not.toContain('secret');
  });
});

describe('raw audio', () => {
  it('goes out little-endian whatever the input is, and comes back', () => {
    const line = `sampled convert plain.wav - -t au | sampled convert - a.raw && cmp a.raw <(tail -c +45 plain.wav) &&
      sampled convert a.raw - -t raw --in-rate 48k --big-endian | tee b.pcm |
      sampled convert - back.wav --in-rate 48k --in-big-endian && ! cmp -s a.raw b.pcm`;
    expect(shell(line)).toEqual(silentSuccess);
    const samples = (name) => Buffer.from(AudioSystem.getAudioInputStreamSync(at(name)).readAllBytesSync());
    expect(samples('back.wav').equals(samples('plain.wav'))).toBe(true);
  });

  it('takes its format from the options, beside files that state theirs', () => {
    writeFileSync(at('call.ulaw'), new Uint8Array(8001).fill(0xff));
    writeFileSync(at('call.raw'), new Uint8Array(4800));
    const line = `sampled convert call.ulaw call.au --in-type raw --in-rate 8000 --in-encoding ulaw --in-channels 2 &&
      sampled concat call.raw plain.wav joined.wav --in-rate 48000`;
    expect(shell(line)).toEqual(silentSuccess);
    expect(formatOf('call.au')).toContain('ULAW 8000.0 Hz, 8 bit, stereo');
    expect(['call.au', 'joined.wav'].map((name) => headerOf(name).getFrameLength())).toEqual([4000, 50_400]);
  });
});

describe('loudness', () => {
  it('is reported for each file, and clearly for silence', () => {
    // The tone starts at its crest, and a step overshoots by 1.1 dB.
    expect(shell('sampled loudness plain.wav silent.wav').stdout).toMatch(
      /^plain.wav\n {2}loudness +-23.0 LUFS\n {2}range +0.0 LU\n {2}true peak +-18.9 dBTP\n\nsilent.wav\n.*none: silence/,
    );
    const { status, stdout } = shell('sampled loudness --json missing.wav - < silent.wav');
    expect([status, JSON.parse(stdout)[1]]).toEqual([
      1,
      { file: '-', integratedLufs: null, rangeLu: 0, truePeakDb: null },
    ]);
  });

  it('is normalized from a pipe, for the rate and channels of the output, and leaves no copy', () => {
    mkdirSync(at('tmp'));
    expect(shell('cat plain.wav | TMPDIR=tmp sampled normalize - n.wav --lufs -16 -c 2 -r 44.1k')).toEqual(
      silentSuccess,
    );
    expect(formatOf('n.wav')).toContain('PCM_SIGNED 44100.0 Hz, 16 bit, stereo');
    expect(loudnessOf('n.wav').integratedLufs).toBeCloseTo(-16, 1);
    expect(readdirSync(at('tmp'))).toEqual([]);
  });

  it('is normalized for the stereo that a lossy type makes of more channels', () => {
    const line =
      'sampled convert plain.wav six.wav -c 6 && sampled normalize six.wav six.mp3 --lufs -16 --bitrate 320k';
    expect(shell(line)).toEqual(silentSuccess);
    expect(loudnessOf('six.mp3').integratedLufs).toBeCloseTo(-16, 0);
  });

  it('is the closest that the ceiling allows, with --tolerance', () => {
    const line = 'sampled normalize plain.wav closest.wav --lufs -5 --true-peak -10';
    expect(shell(line)).toMatchObject({
      status: 1,
      stderr: expect.stringMatching(/set --tolerance to [\d.]+ or more/),
    });
    expect(shell(`${line} --tolerance 100`)).toEqual(silentSuccess);
    expect(loudnessOf('closest.wav').truePeakDb).toBeCloseTo(-10, 0);
  });

  it('stays for silence, with a warning', () => {
    const result = shell('sampled normalize silent.wav s.wav --lufs -16 && cmp silent.wav s.wav');
    expect(result).toMatchObject({ status: 0, stderr: expect.stringContaining('keeps its level') });
  });

  it('trim --silence leaves what --keep says', () => {
    writeTone('padded.wav', { silentFrames: 24_000 });
    expect(shell('sampled trim padded.wav t.wav --silence --keep 100ms --fade-out 10ms')).toEqual(silentSuccess);
    expect(headerOf('t.wav').getFrameLength()).toBe(48_000 + 2 * 4800);
  });
});

describe('what is printed', () => {
  it('has no control character of a tag or a name, and no time goes to its spaces', () => {
    const title = `a\x9b2J\x7f\u202e${' '.repeat(1_000_000)}b`;
    writeTone('odd\x1b.wav', { properties: { title } });
    const [text, json] = ['', '--json'].map(
      (option) => shell(`sampled info ${option} odd*.wav gone$'\\e' 2>&1`).stdout,
    );
    expect((text + json).replaceAll('\n', '').match(/[\p{Cc}\u202e]/u)).toBeNull();
    expect(JSON.parse(json.slice(json.indexOf('[')))[0].properties.title === title).toBe(true);
  });

  it("has no URL's password or query", () => {
    // Neither URL is fetched: the one can't be parsed, and the other is refused as an output or as an operand too many.
    const [broken, url] = ['http://me:secret@[/a.wav?key=secret', 'http://me:secret@localhost/a.wav?key=secret'];
    const line = `sampled info --json '${broken}'; sampled convert plain.wav '${url}'; sampled trim a b '${url}'`;
    const { stdout, stderr } = shell(line);
    expect(stderr.match(/a\.wav/g)).toHaveLength(3);
    expect(stdout + stderr).not.toContain('secret');
  });
});

describe('a picture', () => {
  it('that cannot be written whole leaves the old file, and no new one', () => {
    writeFileSync(at('old.svg'), 'old');
    const line = `trap '' XFSZ; ulimit -f 4; sampled waveform plain.wav old.svg || sampled waveform plain.wav new.svg`;
    expect(shell(line).status).toBe(1);
    expect([readFileSync(at('old.svg'), 'utf8'), existsSync(at('new.svg'))]).toEqual(['old', false]);
  });

  it('past the limit is refused', () => {
    expect(shell('sampled waveform plain.wav --width 20000 --height 20000').stderr).toContain('the limit is 4000000');
  });
});

describeWith(['ffmpeg'], 'lossy input', () => {
  beforeAll(() => {
    writeTone('fine.wav', { bits: 24 });
    shell('ffmpeg -v error -i tagged.wav -y -vn song.mp3');
  });

  it.each([
    ['concat plain.wav song.mp3', 16],
    ['mix fine.wav song.mp3', 24],
    ['trim song.mp3 --to 0.5', 16],
    ['normalize song.mp3 --lufs -20', 16],
  ])('%s writes %d bits', (line, bits) => {
    expect(shell(`sampled ${line} bits.wav`)).toEqual(silentSuccess);
    expect(formatOf('bits.wav')).toContain(`PCM_SIGNED 48000.0 Hz, ${bits} bit`);
  });

  it('gives its tags from a pipe', () => {
    expect(shell('sampled convert <(cat song.mp3) piped.wav')).toEqual(silentSuccess);
    expect(tagsOf('piped.wav')).toEqual({ title: tags.title, author: tags.author });
  });
});
