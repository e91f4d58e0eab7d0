import { writeFile } from 'node:fs/promises';
import { defineConfig, type Options } from 'tsup';
import { argumentChecks } from './scripts/argument-checks/plugin.js';
import { buildCommonJs } from './scripts/build-commonjs.js';
import { esbuildKernels } from './scripts/build-kernels.js';
import { buildPeers } from './scripts/build-peers.js';
import { buildTsyringeLoaders } from './scripts/build-tsyringe-loaders.js';
import { entryPoints } from './scripts/entry-points.js';
import { bundleScript, esbuildInlineScript } from './scripts/inline-script.js';

const modules = Object.fromEntries(entryPoints().map(({ name, source }) => [name, source]));
const { standalone, ...libraryEntries } = modules;

const shared: Options = {
  format: 'esm',
  target: 'es2022',
  removeNodeProtocol: false,
  esbuildPlugins: [esbuildKernels, esbuildInlineScript, argumentChecks('.').esbuild],
  silent: true,
};

export default defineConfig([
  {
    ...shared,
    // One build with code splitting, so that every entry shares one copy of core and one registry.
    entry: {
      ...libraryEntries,
      cli: 'packages/sampled/src/cli.ts',
    },
    external: ['#tsyringe', /^#peers\//],
    splitting: true,
    // The footer makes a module of the declarations of an entry point that exports nothing.
    dts: { entry: modules, banner: '/// <reference lib="esnext.disposable" />', footer: 'export {};' },
    async onSuccess() {
      await buildTsyringeLoaders();
      await buildPeers();
      await buildCommonJs(Object.keys(modules));
      // For pages whose content security policy forbids a worklet from a Blob.
      await writeFile('dist/worklet.js', await bundleScript('packages/providers-web/src/worklet.ts'));
    },
  },
  {
    ...shared,
    // For pages without a bundler: one module with no imports.
    entry: { standalone },
    platform: 'browser',
    splitting: false,
    minify: true,
    noExternal: ['tsyringe', 'tslib', /^reflect-metadata/],
  },
]);
