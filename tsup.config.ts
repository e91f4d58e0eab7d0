import { copyFile, writeFile } from 'node:fs/promises';
import { defineConfig, type Options } from 'tsup';
import { esbuildKernels } from './scripts/build-kernels.js';
import { bundleScript, esbuildInlineScript } from './scripts/inline-script.js';

const entry = (name: string): [string, string] => [name, `packages/sampled/src/${name}.ts`];
const libraryEntries = Object.fromEntries(
  [
    ...['node', 'browser', 'core', 'engine', 'providers-node', 'providers-web'],
    ...['wav', 'containers', 'codecs', 'edit', 'java', 'testing'],
  ].map(entry),
);
const standaloneEntry = { standalone: 'packages/sampled/src/standalone.ts' };
const shared: Options = {
  format: 'esm',
  target: 'es2022',
  removeNodeProtocol: false,
  esbuildPlugins: [esbuildKernels, esbuildInlineScript],
  silent: true,
};

export default defineConfig([
  {
    ...shared,
    // One build with code splitting, so that every entry shares one copy of core and one registry.
    entry: {
      ...libraryEntries,
      cli: 'packages/sampled/src/cli.ts',
      'load-tsyringe': 'packages/core/src/system/load-tsyringe.ts',
    },
    external: ['#tsyringe'],
    splitting: true,
    dts: { entry: { ...libraryEntries, ...standaloneEntry }, banner: '/// <reference lib="esnext.disposable" />' },
    async onSuccess() {
      await copyFile('packages/sampled/src/load-tsyringe.cjs', 'dist/load-tsyringe.cjs');
      // For pages whose content security policy forbids a worklet from a Blob.
      await writeFile('dist/worklet.js', await bundleScript('packages/providers-web/src/worklet.ts'));
    },
  },
  {
    ...shared,
    // For pages without a bundler: one module with no imports.
    entry: standaloneEntry,
    platform: 'browser',
    splitting: false,
    minify: true,
    noExternal: ['tsyringe', 'tslib', /^reflect-metadata/],
  },
]);
