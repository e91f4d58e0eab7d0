import { spawnSync } from 'node:child_process';
import { cpSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { buildSync } from 'esbuild';
import { beforeAll, describe, expect, it } from 'vitest';
import { installPacked } from '#support/packed.js';
import { scratchFolder } from '#support/paths.js';

const folder = scratchFolder();
beforeAll(() => {
  installPacked(folder, '@abraham/reflection@0.13');
  cpSync(join(folder, 'node_modules/sampled'), join(folder, 'node_modules/second-copy'), { recursive: true });
});

function run(program) {
  writeFileSync(join(folder, 'main.js'), program);
  const { stdout, stderr } = spawnSync(process.execPath, ['main.js'], { cwd: folder, encoding: 'utf8' });
  return { lines: stdout.trim().split('\n'), stderr };
}

function bundle(contents) {
  const options = { bundle: true, minify: true, format: 'esm', write: false, external: ['@audio/*'] };
  return buildSync({ stdin: { contents, resolveDir: folder }, ...options }).outputFiles[0].text;
}

describe("the host's reflect polyfill", () => {
  const host = `
    import '@abraham/reflection';
    import { AudioSystem } from 'sampled/core';
    import { container, injectable } from 'tsyringe';
    AudioSystem.getAudioFileTypes();
    class Database {}
    class Service { constructor(database) { this.database = database; } }
    Reflect.defineMetadata('design:paramtypes', [Database], Service);
    injectable()(Service);
    console.log(container.resolve(Service).database instanceof Database);`;

  it('goes on working on Node', () => expect(run(host)).toEqual({ lines: ['true'], stderr: '' }));
  it('goes on working in a bundle', () => expect(run(bundle(host))).toEqual({ lines: ['true'], stderr: '' }));
});

it('loads no module after the import, so that a server may drop its privileges', () => {
  const { lines } = run(`
    import Module from 'node:module';
    import { AudioFileFormat, AudioSystem, createAudioSystem } from 'sampled';
    Module._load = (name) => { throw new Error('loaded ' + name); };
    console.log([AudioSystem, createAudioSystem()].map((system) => system.isFileTypeSupported(AudioFileFormat.Type.WAVE)).join());`);
  expect(lines).toEqual(['true,true']);
});

it('names a second copy, in one warning and in the errors that it may cause', () => {
  const { lines, stderr } = run(`
    import * as first from 'sampled';
    import * as second from 'second-copy/core';
    const format = new second.AudioFormat(8000, 16, 1, true, false);
    const stream = new first.AudioInputStream(new first.ByteArrayInputStream(new Uint8Array(0)), new first.AudioFormat(8000, 8, 1, true, false), 0);
    for (const call of [
      () => first.AudioSystem.getAudioFileFormatSync(new Uint8Array(99)),
      () => first.AudioSystem.getAudioInputStream(format, stream),
      () => first.AudioSystem.writeSync(stream, new first.AudioFileFormat.Type('X', 'x'), 'a.x'),
      () => first.registerProvider(new (class extends second.AudioFileReader {})()),
      () => second.AudioSystem.getClip(),
    ]) {
      try { call(); } catch (error) { console.log(error.message.includes("2 copies of 'sampled'")); }
    }`);
  expect(lines).toEqual(Array(5).fill('true'));
  expect(stderr).toMatch(/^sampled: .*2 copies of 'sampled'.*peer dependency\.\n$/);
});

describe('paying for what is imported', () => {
  it('leaves the registry and tsyringe out of a bundle of AudioFormat alone', () => {
    const code = bundle(`export { AudioFormat } from 'sampled/core';`);
    expect(code).not.toMatch(/createChildContainer|AudioWorklet/);
    expect(gzipSync(code, { level: 9 }).length).toBeLessThanOrEqual(10_000);
  });

  it.each(['wav', 'aiff', 'au', 'caf', 'flac', 'matroska', 'mp3', 'ogg'])(
    'registers one reader with sampled/formats/%s, on Node and in a bundle',
    (name) => {
      const program = `
      import { AudioFileReader, container } from 'sampled/core';
      import 'sampled/formats/${name}';
      console.log(container.resolveAll(AudioFileReader.token).map(({ name }) => name).join());`;
      expect([run(program), run(bundle(program))]).toEqual(Array(2).fill({ lines: [name], stderr: '' }));
    },
  );

  it('registers a provider once, however many entry points bring it', () => {
    const { lines } = run(`
      import 'sampled/formats/wav';
      import 'sampled/formats/ogg';
      import 'sampled/containers';
      import { AudioFileReader, AudioFileWriter, container, FormatConversionProvider } from 'sampled';
      for (const kind of [AudioFileReader, AudioFileWriter, FormatConversionProvider]) {
        const classes = container.resolveAll(kind.token).map((provider) => provider.constructor.name + provider.name);
        console.log(classes.length - new Set(classes).size);
      }`);
    expect(lines).toEqual(['0', '0', '0']);
  });
});
