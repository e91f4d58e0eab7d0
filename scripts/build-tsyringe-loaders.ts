// Makes dist/tsyringe/, which `#tsyringe` stands for. These files lie apart from the rest, so that package.json can let a
// bundle that has no registry go without tsyringe.
import { copyFile, readFile, writeFile } from 'node:fs/promises';
import { build } from 'esbuild';

const FOLDER = 'dist/tsyringe';
const POLYFILL = 'packages/core/src/registry/reflect-polyfill.cjs';

/** Writes a loader for Node, and one of ES modules alone, as a development server gives them to a page unbundled. */
export async function buildTsyringeLoaders(): Promise<void> {
  await build({ entryPoints: [POLYFILL], outdir: FOLDER, bundle: true, format: 'esm', target: 'es2022', minify: true });
  const loader = await readFile('packages/core/src/registry/load-tsyringe.ts', 'utf8');
  await writeFile(`${FOLDER}/load-tsyringe.js`, loader.replace('reflect-polyfill.cjs', 'reflect-polyfill.js'));

  await copyFile(POLYFILL, `${FOLDER}/reflect-polyfill.cjs`);
  await copyFile('packages/sampled/src/loaders/load-tsyringe.cjs', `${FOLDER}/load-tsyringe.cjs`);
}
