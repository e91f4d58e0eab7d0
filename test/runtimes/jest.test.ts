// The packed package under Jest, which has a module loader and a realm of its own.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, expect, it } from 'vitest';
import { describeWith } from '#support/needs.js';
import { linkPackages } from '#support/packed.js';
import { projectRoot, scratchFolder } from '#support/paths.js';
import { entryPoints } from '../../scripts/entry-points.js';
import { addPeers, createProject, expectSameResults, resultsOfFiles, writeFiles, writeInputs } from './project.js';
import { jest, NODE_24, requireTool, run, tool } from './tools.js';

const SUBPATHS = entryPoints(projectRoot)
  .filter(({ name }) => name !== 'node' && name !== 'browser')
  .map(({ name }) => `sampled/${name}`);

const convertingTest = (name: string) => `
  test('converts', async () => {
    const converted = await program.convert(sampled, JSON.parse(fs.readFileSync('inputs.json', 'utf8')));
    fs.writeFileSync('${name}.json', JSON.stringify([converted, await program.useFiles(sampled, { fs, url })]));
  }, 100_000);`;

const commonJsTests = (environment: string) => `/** @jest-environment ${environment} */
  const [fs, url, program] = [require('node:fs'), require('node:url'), require('./program.cjs')];
  let sampled;

  test('has one registry, which each subpath adds to', () => {
    const warn = jest.spyOn(console, 'warn');
    const core = require('sampled/core');
    const types = () => core.AudioSystem.getAudioFileTypes().map(String);
    expect(types()).toEqual([]);
    require('sampled/formats/au');
    expect(types()).toEqual(['AU', 'SND']);
    sampled = require('sampled');
    for (const subpath of ${JSON.stringify(SUBPATHS)}) {
      const { AudioFormat = core.AudioFormat } = require(subpath);
      expect(AudioFormat).toBe(core.AudioFormat);
    }
    expect(sampled.AudioSystem).toBe(core.AudioSystem);
    expect(warn).not.toHaveBeenCalled();
  });

  test('has a MessageChannel only outside jsdom', () => {
    expect([typeof MessageChannel, typeof setImmediate]).toEqual(Array(2).fill('${environment === 'jsdom' ? 'undefined' : 'function'}'));
  });
  ${convertingTest(environment)}

  test("runs the test kit with the project's fast-check", async () => {
    const { checkProvider } = require('sampled/testing');
    const writer = sampled.container.resolveAll(sampled.AudioFileWriter.token).find(({ name }) => name === 'au');
    expect((await checkProvider(writer, { numRuns: 3, seed: 1 })).passed.length).toBeGreaterThan(5);
  }, 100_000);

  test("runs Java's classes, on Node's Buffers too", async () => {
    const { Arrays, Thread } = require('sampled/java');
    expect(Arrays.toString(Buffer.from([1, 255]))).toBe('[1, -1]');
    const names = [];
    const thread = new Thread(async () => {
      await Thread.sleep(1);
      names.push(Thread.currentThread().getName());
    }, 'worker');
    thread.start();
    await thread.join();
    expect(names).toEqual(['worker']);
  });

  test('loads afresh after resetModules, with no warning', () => {
    const warn = jest.spyOn(console, 'warn');
    jest.resetModules();
    const { AudioSystem } = require('sampled');
    expect(AudioSystem).not.toBe(sampled.AudioSystem);
    expect(AudioSystem.getAudioFileTypes().map(String)).toContain('FLAC');
    expect(warn).not.toHaveBeenCalled();
  });`;

const TESTS = {
  'node.test.js': commonJsTests('node'),
  'jsdom.test.js': commonJsTests('jsdom'),
  'module.test.mjs': `
    import fs from 'node:fs';
    import url from 'node:url';
    import * as sampled from 'sampled';
    import program from './program.cjs';
    ${convertingTest('module')}`,
  'typed.test.ts': `
    import { AudioFormat, AudioSystem } from 'sampled';
    import { mix } from 'sampled/edit';
    declare const test: any, expect: any;
    test('mixes', async () => {
      const format: AudioFormat = mix([await AudioSystem.getAudioInputStream('song.wav')]).getFormat();
      expect(format.getChannels()).toBe(2);
    });`,
  'tsconfig.json': JSON.stringify({ compilerOptions: { module: 'commonjs', target: 'es2022', strict: true } }),
  'package.json': JSON.stringify({ name: 'user-project', private: true }),
};

describeWith(['ffmpeg', tool('jest')], 'Jest', () => {
  const folder = scratchFolder();
  let expected;

  function expectResultsIn(name: string) {
    const [converted, files] = JSON.parse(readFileSync(join(folder, `${name}.json`), 'utf8'));
    expectSameResults(converted, expected);
    expectSameResults(files, resultsOfFiles(expected));
  }

  beforeAll(async () => {
    createProject(folder);
    addPeers(folder);
    linkPackages(folder, 'fast-check');
    writeFiles(folder, TESTS);
    expected = await writeInputs(folder);
  });

  it.each(['node', 'jsdom'])('requires the package as it comes, in the %s environment', async (environment) => {
    const { stderr } = await run(folder, [...jest(folder), `${environment}.test.js`]);
    expect(stderr).toMatch(/^Tests: +6 passed, 6 total$/m);
    expect(stderr).not.toContain('Warning');
    expectResultsIn(environment);
  });

  it('checks and runs a test in TypeScript, with ts-jest', async () => {
    const config = JSON.stringify({ transform: { '\\.ts$': requireTool.resolve('ts-jest') } });
    const { stderr } = await run(folder, [...jest(folder), '--config', config, 'typed.test.ts']);
    expect(stderr).toMatch(/^Tests: +1 passed, 1 total$/m);
  });

  describeWith(NODE_24.needs, `on ${NODE_24.name}`, () => {
    it('imports the package under --experimental-vm-modules', async () => {
      await run(folder, [...jest(folder, [...NODE_24.command, '--experimental-vm-modules']), 'module.test.mjs']);
      expectResultsIn('module');
    });
  });
});
