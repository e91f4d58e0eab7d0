// Makes dist/commonjs/ from the ES modules in dist/, for loaders that can't `require` an ES module, such as Jest's.
import { copyFile, mkdir, readFile, writeFile } from 'node:fs/promises';
import { posix } from 'node:path';
import { build, type Plugin } from 'esbuild';

const FOLDER = 'dist/commonjs';
const LOADERS = 'packages/sampled/src/loaders';

const otherPackages: Plugin = {
  name: 'other-packages',
  setup(plugin) {
    // Under jsdom, Jest 29 would choose the file that is meant for browsers, which is an ES module.
    plugin.onResolve({ filter: /^#tsyringe$/ }, () => ({ path: '../tsyringe/load-tsyringe.cjs', external: true }));
    // Two of the optional packages are ES modules only, so Node's own loader imports them, outside any sandbox.
    plugin.onLoad({ filter: /[\\/]dist[\\/]peers[\\/][^\\/]+$/ }, async ({ path }) => ({
      contents: `
        import { Module } from 'node:module';
        import { join } from 'node:path';
        const importNatively = (name) => new Module(__filename).require(join(__dirname, 'native-import.cjs'))(name);
        ${(await readFile(path, 'utf8')).replace('import(', 'importNatively(')}`,
    }));
  },
};

/** One file with a function for each entry point, so that they share one registry and each runs only when it is required. */
async function bundleLibrary(names: string[]): Promise<void> {
  // The standalone module is a copy of its own. Here its two parts stand for it.
  const loaderOf = (name: string): string =>
    name === 'standalone' ? `({ ...require('./browser.js'), ...require('./edit.js') })` : `require('./${name}.js')`;
  await build({
    stdin: {
      contents: [
        `require('../${LOADERS}/forget-earlier-load.cjs');`,
        ...names.map((name) => `exports['${name}'] = () => ${loaderOf(name)};`),
      ].join('\n'),
      resolveDir: 'dist',
    },
    outfile: `${FOLDER}/library.cjs`,
    bundle: true,
    format: 'cjs',
    platform: 'node',
    target: 'es2022',
    tsconfigRaw: {},
    external: ['fast-check'],
    define: { 'import.meta.url': 'undefined' },
    inject: [`${LOADERS}/sandbox-globals.ts`],
    banner: { js: `'use strict';` },
    keepNames: true,
    minifyWhitespace: true,
    lineLimit: 120,
    plugins: [otherPackages],
  });
}

async function writeEntry(name: string): Promise<void> {
  const folder = posix.dirname(`${FOLDER}/${name}`);
  const esModule = posix.relative(folder, `dist/${name}.js`);
  const chooser = `./${posix.relative(folder, `${FOLDER}/choose-build.cjs`)}`;
  // The CommonJS build always runs on Node, even where Jest 29 asks for the browser's entry point on behalf of jsdom.
  const commonJsName = name === 'browser' ? 'node' : name;
  await mkdir(folder, { recursive: true });
  await writeFile(
    `${FOLDER}/${name}.cjs`,
    `module.exports = require('${chooser}')('${commonJsName}') ?? require('${esModule}');\n`,
  );
  // With declarations of its own, a CommonJS plug-in's classes wouldn't fit an ES module's.
  await writeFile(
    `${FOLDER}/${name}.d.cts`,
    `// @ts-ignore Both builds have the same types.\nexport * from '${esModule}';\n`,
  );
}

/** @param names - the entry points, as paths in dist/ without the extension */
export async function buildCommonJs(names: string[]): Promise<void> {
  await bundleLibrary(names);
  await Promise.all(names.map(writeEntry));
  for (const file of ['choose-build.cjs', 'probe.mjs', 'native-import.cjs']) {
    await copyFile(`${LOADERS}/${file}`, `${FOLDER}/${file}`);
  }
}
