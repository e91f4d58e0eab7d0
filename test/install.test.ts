import { execFileSync } from 'node:child_process';
import { cpSync, existsSync, readdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { AudioSystem } from 'sampled';
import { beforeAll, describe, expect, it } from 'vitest';
import { describeWith } from '#support/needs.js';
import { installPacked, npm } from '#support/packed.js';
import { projectRoot, scratchFolder } from '#support/paths.js';
import { writeSampleWavs } from '#support/sample-files.js';

const convert = (output) => `
  const format = new AudioFormat(48000, 24, 1, true, false);
  const stream = AudioSystem.getAudioInputStream(format, AudioSystem.getAudioInputStreamSync('drums.wav'));
  AudioSystem.writeSync(stream, AudioFileFormat.Type.WAVE, '${output}');`;

const typedProgram = `
  import { AudioFileReader, AudioFormat, AudioSystem, Clip, DataLine, FloatControl, SourceDataLine } from 'sampled';
  import { AudioFileFormat, BooleanControl, EnumControl, Line, LineEvent, Mixer, Port } from 'sampled';
  import { type AudioFileInput, type Steps } from 'sampled/core';
  import { mix } from 'sampled/edit';
  import { MixingEngine } from 'sampled/engine';
  import 'sampled/wav';

  // Emitting declarations needs a name for each of these inferred types.
  export const nested = [
    new AudioFormat.Encoding('X'), new AudioFileFormat.Type('X', 'x'), new Mixer.Info('a', 'b', 'c', 'd'),
    new Line.Info(Clip), new DataLine.Info(Clip, new AudioFormat(8000, 8, 1, true, true)), Port.Info.SPEAKER,
    FloatControl.Type.PAN, BooleanControl.Type.MUTE, EnumControl.Type.REVERB, LineEvent.Type.STOP,
  ] as const;

  export async function main(): Promise<unknown> {
    using stream = await AudioSystem.getAudioInputStream('drums.wav');
    const encoding: AudioFormat.Encoding = stream.getFormat().getEncoding();
    const line: SourceDataLine = AudioSystem.getLine(new DataLine.Info(SourceDataLine, stream.getFormat()));
    line.getControl(FloatControl.Type.MASTER_GAIN).setValue(-6);
    // @ts-expect-error A conversion needs a stream.
    AudioSystem.getAudioInputStream(encoding, 'drums.wav');
    return [new Blob([await mix([stream]).readAllBytes()]), line instanceof Clip, MixingEngine];
  }

  export class Reader extends AudioFileReader {
    override readonly name = 'none';
    override *readHeader(input: AudioFileInput): Steps<null> {
      yield* input.peek(4);
      return null;
    }
  }`;

function usesTheLibrary(folder) {
  const node = (...args) => execFileSync(process.execPath, args, { cwd: folder, encoding: 'utf8', stdio: 'pipe' });
  const expectConverted = (name) => {
    const header = AudioSystem.getAudioFileFormatSync(join(folder, name));
    expect([String(header.getFormat()), header.getFrameLength()]).toEqual([
      'PCM_SIGNED 48000.0 Hz, 24 bit, mono, 3 bytes/frame, little-endian',
      48_000,
    ]);
  };
  beforeAll(() => writeSampleWavs(folder));

  it('converts a file by import', () => {
    node(
      '--input-type=module',
      '-e',
      `import { AudioFileFormat, AudioFormat, AudioSystem } from 'sampled';${convert('import.wav')}`,
    );
    expectConverted('import.wav');
  });

  it('converts a file by require', () => {
    node(
      '--input-type=commonjs',
      '-e',
      `const { AudioFileFormat, AudioFormat, AudioSystem } = require('sampled');${convert('require.wav')}`,
    );
    expectConverted('require.wav');
  });

  it('converts a file by the command', () => {
    npm(
      folder,
      'exec',
      '--no',
      '--',
      'sampled',
      ...'convert drums.wav command.wav --rate 48000 --bits 24 --channels 1'.split(' '),
    );
    expectConverted('command.wav');
  });

  it('has one registry, which sampled/core leaves empty and sampled/wav adds to', () => {
    const program = `
      import { AudioSystem } from 'sampled/core';
      console.log(AudioSystem.getAudioFileTypes().length);
      await import('sampled/wav');
      console.log(AudioSystem.getAudioFileTypes().includes((await import('sampled')).AudioFileFormat.Type.WAVE));`;
    expect(node('--input-type=module', '-e', program)).toBe('0\ntrue\n');
  });

  it.each([
    [
      'Node',
      { module: 'nodenext', lib: ['es2022'], types: ['node'], typeRoots: [join(projectRoot, 'node_modules/@types')] },
    ],
    ['browser', { module: 'esnext', moduleResolution: 'bundler', lib: ['es2022', 'dom'], types: [] }],
  ])('type-checks in a strict %s project', (_, options) => {
    const compilerOptions = {
      strict: true,
      noUncheckedIndexedAccess: true,
      exactOptionalPropertyTypes: true,
      noEmit: true,
      declaration: true,
      target: 'es2022',
      ...options,
    };
    writeFileSync(join(folder, 'typed.ts'), typedProgram);
    writeFileSync(join(folder, 'tsconfig.json'), JSON.stringify({ compilerOptions, files: ['typed.ts'] }));
    expect(node(join(projectRoot, 'node_modules/typescript/bin/tsc'))).toBe('');
  });
}

describe('installed from npm pack', () => {
  const folder = scratchFolder();
  beforeAll(() => installPacked(folder));
  usesTheLibrary(folder);

  it('brings three small dependencies, and no path of the machine that built it', () => {
    const installed = readdirSync(join(folder, 'node_modules')).filter((name) => !name.startsWith('.'));
    expect(installed).toEqual(['reflect-metadata', 'sampled', 'tslib', 'tsyringe']);
    const dist = join(folder, 'node_modules/sampled/dist');
    const files = readdirSync(dist, { recursive: true }).filter((name) => statSync(join(dist, name)).isFile());
    expect(files.filter((name) => readFileSync(join(dist, name), 'utf8').includes(projectRoot))).toEqual([]);
  });
});

describeWith(['git'], 'installed from a git URL', () => {
  const [repository, folder] = [scratchFolder(), scratchFolder()];
  beforeAll(() => {
    const isSource = (path) => !/(^|[\\/])(node_modules|dist|out|\.git)$/.test(path);
    cpSync(projectRoot, repository, { recursive: true, filter: isSource });
    const identity = ['-c', 'user.name=test', '-c', 'user.email=test@example.invalid', '-c', 'commit.gpgsign=false'];
    for (const args of [['init'], ['add', '.'], [...identity, 'commit', '-m', 'The working tree']]) {
      execFileSync('git', args, { cwd: repository, stdio: 'pipe' });
    }
    writeFileSync(
      join(folder, 'package.json'),
      JSON.stringify({ name: 'user-project', private: true, type: 'module' }),
    );
    npm(folder, 'install', '--prefer-offline', '--no-audit', '--no-fund', `git+${pathToFileURL(repository).href}`);
  }, 900_000);
  usesTheLibrary(folder);

  it('is built, and has no sources', () => {
    expect(
      ['dist/node.d.ts', 'packages'].map((path) => existsSync(join(folder, 'node_modules/sampled', path))),
    ).toEqual([true, false]);
  });
});
