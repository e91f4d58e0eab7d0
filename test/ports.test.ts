// The port that needs no device, and what docs/porting.md says about finding a missing await.
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { Linter } from 'eslint';
import {
  AudioFileFormat,
  AudioFormat,
  AudioInputStream,
  AudioSystem,
  ByteArrayInputStream,
  ByteArrayOutputStream,
} from 'sampled';
import ts from 'typescript';
import tseslint from 'typescript-eslint';
import { beforeAll, describe, expect, it } from 'vitest';
import { describeWith } from '#support/needs.js';
import { projectRoot, scratchFolder } from '#support/paths.js';
import { lapsesOf, original, port, portNames, prepare, sourceOf, translationOf } from '#support/ports/programs.js';
import { stereoToMono } from '#support/ports/scenes.js';

describeWith(['java', 'javac', 'sox'], 'stereo-to-mono', () => {
  const name = 'stereo-to-mono';
  const folder = scratchFolder();
  let java;
  beforeAll(async () => {
    await prepare(folder, [name]);
    java = await stereoToMono(original(folder, name), { folder });
  });

  it('prints the same lines and writes the same bytes as on the JDK', async () => {
    expect(java).toMatchObject({ status: 0, stdout: expect.stringMatching(/mono.* 100003 frames\nThe last 66669 /) });
    expect(await stereoToMono(port(folder, name), { folder })).toEqual(java);
  });

  it('does so when translated too', async () => {
    expect(await stereoToMono(port(folder, name, await translationOf(name)), { folder })).toEqual(java);
  });

  it.each(lapsesOf(name))('fails, or gives the same, without the await in line $line', async ({ lapse, source }) => {
    const { status, stdout, stderr, files } = await stereoToMono(port(folder, name, source), { folder });
    if (/^(StereoToMono\.open|AudioSystem\.getAudioInputStream)/.test(lapse)) {
      expect([status, stderr]).toEqual([1, expect.stringMatching(/not a function|not disposable/)]);
    } else expect([status, stdout, files]).toEqual([0, java.stdout, java.files]);
  });
});

describe('the compiler and the lint rules of the manual', () => {
  const folder = scratchFolder();
  const [, rules] = /```json\n([^]*?)```/.exec(readFileSync(join(projectRoot, 'docs/porting.md'), 'utf8'));
  const pathOf = ({ name, line = 0 }, index = 0) => join(folder, `${name}-${line}-${index}.ts`);
  const correct = portNames.map((name) => ({ name, source: sourceOf(name), path: pathOf({ name }) }));
  // `using` in place of `await using` closes with the Sync twin, which throws if it can't.
  const lapses = portNames
    .flatMap(lapsesOf)
    .filter(({ lapse }) => !lapse.startsWith('using '))
    .map((lapse, index) => ({ ...lapse, path: pathOf(lapse, index) }));
  let program;

  beforeAll(() => {
    const files = [...correct, ...lapses];
    for (const { path, source } of files) writeFileSync(path, source);
    const { config } = ts.readConfigFile(join(projectRoot, 'tsconfig.json'), ts.sys.readFile);
    const { options } = ts.parseJsonConfigFileContent({ ...config, include: [] }, ts.sys, projectRoot);
    const rootNames = files.map(({ path }) => path);
    program = ts.createProgram(rootNames, { ...options, typeRoots: [join(projectRoot, 'node_modules/@types')] });
  });

  function complaintsAbout({ path, source }) {
    const config = {
      files: ['**/*.ts'],
      plugins: { '@typescript-eslint': tseslint.plugin },
      languageOptions: { parser: tseslint.parser, parserOptions: { programs: [program], tsconfigRootDir: folder } },
      rules: JSON.parse(rules),
    };
    return [
      ...program.getSemanticDiagnostics(program.getSourceFile(path)).map(({ code }) => `TS${code}`),
      ...new Linter({ cwd: folder }).verify(source, config, path).map(({ ruleId, message }) => ruleId ?? message),
    ];
  }

  it.each(correct)('pass $name', (file) => expect(complaintsAbout(file)).toEqual([]));

  it.each(lapses)('catch $name without the await in line $line', (file) => {
    expect(complaintsAbout(file)).toContainEqual(expect.stringMatching(/^(TS\d+|@typescript-eslint\/.*)$/));
  });
});

it('a stream of unknown length gets the 44-byte WAV header once it states an upper limit', async () => {
  const format = new AudioFormat(48000, 16, 2, true, false);
  const endless = new AudioInputStream(new ByteArrayInputStream(new Int8Array(400)), format, AudioSystem.NOT_SPECIFIED);
  const file = new ByteArrayOutputStream();
  await AudioSystem.write(new AudioInputStream(endless, format, 3600 * 48000), AudioFileFormat.Type.WAVE, file);
  expect([file.size(), new DataView(file.toByteArray().buffer).getUint32(40, true)]).toEqual([44 + 400, 400]);
});
