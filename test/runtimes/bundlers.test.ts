// The packed package in bundles: webpack's on Node and in Firefox, and esbuild's in workerd.
import { cpSync } from 'node:fs';
import { join } from 'node:path';
import { build as esbuild } from 'esbuild';
import { build as vite } from 'vite';
import { beforeAll, describe, expect, it } from 'vitest';
import { evaluateInFirefox, FIREFOX_NEEDS } from '#support/firefox.js';
import { describeWith } from '#support/needs.js';
import { scratchFolder } from '#support/paths.js';
import {
  addPeers,
  CONVERTING_SCRIPT,
  createProject,
  expectSameResults,
  ONE_COPY_FILES,
  resultsOfFiles,
  withoutPeers,
  writeFiles,
  writeInputs,
} from './project.js';
import { run, tool, webpack } from './tools.js';

const IMPORTS = `import * as sampled from 'sampled'; import program from './program.cjs'; import inputs from './inputs.json';`;
const SCRIPTS = {
  'server.js': CONVERTING_SCRIPT,
  'page.js': `${IMPORTS} globalThis.results = program.convert(sampled, inputs);`,
  'worker.js': `${IMPORTS}
    export default { test: async () => console.log(JSON.stringify(await program.convert(sampled, inputs))) };`,
};

/** The conditions that Cloudflare's own build tool gives esbuild. They replace esbuild's `module`. */
const WORKER_CONDITIONS = ['workerd', 'worker', 'browser'];

const workerdConfig = (date: string) => `
  using Workerd = import "/workerd/workerd.capnp";
  const config :Workerd.Config = (services = [
    (name = "main", worker = (modules = [(name = "main", esModule = embed "worker.bundle.js")], compatibilityDate = "${date}")),
    (name = "internet", network = (allow = [])),
  ]);`;

describe('require and import in one bundle', () => {
  const folder = scratchFolder();
  const expectOneCopy = async (bundle: string) =>
    expect(await run(folder, [process.execPath, bundle])).toEqual({ stdout: 'true true\n', stderr: '' });

  beforeAll(() => {
    createProject(folder);
    writeFiles(folder, ONE_COPY_FILES);
  });

  it.each([
    ['its own conditions', undefined],
    ["a user's conditions", WORKER_CONDITIONS],
  ])('share one copy under esbuild with %s', async (_, conditions) => {
    const options = { entryPoints: ['one-copy.js'], outfile: 'esbuild.js', bundle: true, conditions };
    const { warnings, metafile } = await esbuild({ ...options, absWorkingDir: folder, metafile: true });
    expect([warnings, Object.keys(metafile.inputs).filter((path) => path.endsWith('library.cjs'))]).toEqual([[], []]);
    await expectOneCopy('esbuild.js');
  });

  it('share one copy under Vite', async () => {
    const lib = { entry: 'one-copy.js', formats: ['es'], fileName: 'main' };
    await vite({ root: folder, configFile: false, logLevel: 'error', build: { lib, outDir: 'vite' } });
    await expectOneCopy('vite/main.js');
  });

  describeWith([tool('webpack')], 'under webpack', () => {
    it('share one copy', async () => {
      expect(await webpack(folder, './one-copy.js', 'webpack', 'node')).toEqual([]);
      await expectOneCopy('webpack/main.cjs');
    });
  });
});

describeWith(['ffmpeg'], 'converting in a bundle', () => {
  const [bare, withPeers, elsewhere] = [scratchFolder(), scratchFolder(), scratchFolder()];
  let expected;

  beforeAll(async () => {
    createProject(bare);
    writeFiles(bare, SCRIPTS);
    expected = await writeInputs(bare);
    cpSync(bare, withPeers, { recursive: true, verbatimSymlinks: true });
    addPeers(withPeers);
  });

  describeWith([tool('webpack')], 'by webpack', () => {
    it.each([
      ['absent', bare, withoutPeers],
      ['present', withPeers, (results) => results],
    ])('builds for Node with no warning where the optional packages are %s', async (name, folder, adjust) => {
      expect(await webpack(folder, './server.js', 'server', 'node')).toEqual([]);
      // No node_modules can be reached from there.
      cpSync(join(folder, 'server'), join(elsewhere, name), { recursive: true });
      const { stdout } = await run(folder, [process.execPath, join(elsewhere, name, 'main.cjs')]);
      const [converted, files] = JSON.parse(stdout);
      expectSameResults(converted, adjust(expected));
      expectSameResults(files, resultsOfFiles(expected));
    });

    it('builds for a page with no warning where the optional packages are absent', async () => {
      expect(await webpack(bare, './page.js', 'page', 'web')).toEqual([]);
    });

    describeWith(FIREFOX_NEEDS, 'in Firefox', () => {
      it('gives the same audio, with the optional packages in the bundle', async () => {
        // libopus-wasm names this module of Node, which a page never loads.
        const externals = { 'node:module': 'commonjs node:module' };
        expect(await webpack(withPeers, './page.js', 'page', 'web', externals)).toEqual([]);
        const expression = `new Promise((onload) => {
          document.body.append(Object.assign(document.createElement('script'), { src: 'main.js', onload }));
        }).then(() => globalThis.results)`;
        expectSameResults(await evaluateInFirefox(join(withPeers, 'page'), expression), expected);
      });
    });
  });

  describeWith([tool('workerd')], 'in workerd', () => {
    beforeAll(() =>
      esbuild({
        absWorkingDir: withPeers,
        entryPoints: ['worker.js'],
        outfile: 'worker.bundle.js',
        bundle: true,
        format: 'esm',
        conditions: WORKER_CONDITIONS,
        external: ['node:*'],
      }),
    );

    // A worker of the older date has no MessageChannel.
    it.each(['2024-01-01', '2026-12-01'])('gives the same audio, but for WebAssembly, at the date %s', async (date) => {
      writeFiles(withPeers, { 'workerd.capnp': workerdConfig(date) });
      const { stdout } = await run(withPeers, [tool('workerd'), 'test', 'workerd.capnp']);
      expectSameResults(
        JSON.parse(stdout),
        withoutPeers(expected, (name) => `of ${name} could not start`),
      );
    });
  });
});
