// Makes dist/peers/, which `#peers/NAME` stands for: a file for each optional package that a codec imports.
import { copyFile, readdir, writeFile } from 'node:fs/promises';
import { basename } from 'node:path';
import { build } from 'esbuild';

const SOURCES = 'packages/codecs/src/peers';

/** Beside each file goes one for webpack, which reads the first through a loader that keeps it from warning. */
export async function buildPeers(): Promise<void> {
  await build({ entryPoints: [`${SOURCES}/*.ts`], outdir: 'dist/peers', format: 'esm', target: 'es2022' });
  await copyFile('packages/sampled/src/loaders/webpack-loader.cjs', 'dist/peers/webpack-loader.cjs');
  for (const name of (await readdir(SOURCES)).map((file) => basename(file, '.ts'))) {
    await writeFile(`dist/peers/${name}.webpack.js`, `export { default } from './webpack-loader.cjs!./${name}.js';\n`);
  }
}
