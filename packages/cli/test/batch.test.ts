import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { createWriteStream, existsSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { AudioSystem } from 'sampled';
import { beforeAll, describe, expect, it, vi } from 'vitest';
import { describeWith } from '#support/needs.js';
import { distFolder } from '#support/paths.js';
import { cli, silentSuccess, workplace } from './support.js';

const { folder, at, formatOf, shell, writeTone } = workplace();

beforeAll(() => {
  for (const name of ['a', 'b', 'c']) writeTone(`${name}.wav`, { properties: { title: name } });
  writeFileSync(at('broken.wav'), 'This is no audio.');
  writeFileSync(
    at('pid.mjs'),
    `import { AudioFileFormat, AudioFileWriter, registerProvider } from '${pathToFileURL(join(distFolder, 'core.js'))}';
    const type = new AudioFileFormat.Type('PID', 'pid');
    registerProvider(class extends AudioFileWriter {
      getAudioFileTypes() { return [type]; }
      *writeTo(stream, type, output) {
        if (output.properties.get('title') === 'crash') process.kill(process.pid, 'SIGKILL');
        yield* output.writeBytes(Buffer.from(process.pid + ' ' + output.properties.get('album')));
      }
    });`,
  );
});

describe('convert --out-dir', () => {
  it('converts each file with its own tags, and goes on after a bad one', () => {
    const { status, stderr } = shell('sampled convert a.wav broken.wav b.wav c.wav --out-dir new/dir -t aiff -r 8k');
    expect([status, stderr]).toEqual([
      1,
      expect.stringMatching(/^sampled: broken.wav: .*\nsampled: 1 of 4 files failed\n$/),
    ]);
    expect(readdirSync(at('new/dir'))).toEqual(['a.aiff', 'b.aiff', 'c.aiff']);
    expect(formatOf('new/dir/b.aiff')).toContain('8000.0 Hz');
    expect(AudioSystem.getAudioFileFormatSync(at('new/dir/b.aiff')).getProperty('title')).toBe('b');
  });

  it('keeps names, and with --no-clobber existing files', () => {
    expect(shell('sampled convert a.wav -o kept')).toEqual(silentSuccess);
    expect(shell('sampled convert a.wav b.wav -o kept -n -b 8').stderr).toContain('kept/a.wav exists');
    expect([formatOf('kept/a.wav'), formatOf('kept/b.wav')]).toEqual([
      expect.stringContaining('16 bit'),
      expect.stringContaining('8 bit'),
    ]);
  });
});

// The first process waits for its input, a FIFO, so the files after it can only be done by a worker.
describeWith(['mkfifo'], 'a worker', () => {
  const behindFifo = (name, words, awaited) =>
    shell(`mkfifo ${name}.wav; (until ${awaited}; do sleep 0.1; done; cat a.wav > ${name}.wav) > /dev/null 2>&1 &
      sampled convert ${name}.wav ${words} -o ${name} -j 2 -t pid --plugin ./pid.mjs`);

  it('has the plug-in and the options', () => {
    expect(behindFifo('one', 'b.wav --tag album=--x', '[ -s one/b.pid ]')).toEqual(silentSuccess);
    const [first, second] = ['one', 'b'].map((name) => readFileSync(at(`one/${name}.pid`), 'utf8').split(' '));
    expect([first[1], second[1]]).toEqual(['--x', '--x']);
    expect(first[0]).not.toBe(second[0]);
  });

  it('that dies costs one file', () => {
    writeTone('crash.wav', { properties: { title: 'crash' } });
    const { status, stderr } = behindFifo('two', 'crash.wav c.wav', '[ -e two/crash.pid ]');
    expect([status, stderr]).toEqual([1, expect.stringMatching(/crash.wav: .*SIGKILL.*\n.*1 of 3 files/)]);
    expect(readFileSync(at('two/c.pid'), 'utf8')).not.toBe('');
  });

  it('ends with the batch, and leaves the old file and no draft', async () => {
    shell('mkfifo p.wav q.wav');
    mkdirSync(at('old'));
    for (const name of ['p.wav', 'q.wav']) writeFileSync(at(`old/${name}`), 'old');
    const child = spawn(process.execPath, [cli, 'convert', 'p.wav', 'q.wav', '-o', 'old', '-j', '2'], { cwd: folder });
    const feeds = ['p.wav', 'q.wav'].map((name) => createWriteStream(at(name)));
    for (const feed of feeds) feed.write(readFileSync(at('a.wav')).subarray(0, 1000));
    await vi.waitUntil(() => existsSync(at('old/.q.wav.0.sampled-tmp')), { timeout: 60_000 });
    child.kill('SIGTERM');
    // The worker holds the same pipes, so they close only when it has ended too.
    for (const output of [child.stdout, child.stderr]) output.resume();
    await once(child, 'close');
    for (const feed of feeds) feed.destroy();
    expect(readdirSync(at('old')).map((name) => readFileSync(at(`old/${name}`), 'utf8'))).toEqual(['old', 'old']);
  });
});

describeWith(['script'], 'a batch on a terminal', () => {
  it('draws one bar', () => {
    const { stdout } = shell(`script -qec '"$NODE" "$CLI" convert a.wav b.wav -o shown' /dev/null < /dev/null`);
    expect(stdout).toMatch(/░ +0% {2}0 of 2 files/);
    expect(stdout).not.toMatch(/0:0\d|\n/);
  });
});
