// Runs the suites named as arguments, or all of suites/. Each gets a process of its own, so that what one has taught the
// compiler or left on the heap doesn't colour the next.
import { spawnSync } from 'node:child_process';
import { readdirSync, readFileSync, rmSync } from 'node:fs';
import { cpus } from 'node:os';
import { dirname, join } from 'node:path';
import { build, type Plugin } from 'esbuild';

const keepFolders: Plugin = {
  name: 'keep-folders',
  setup: (plugin) =>
    plugin.onLoad({ filter: /\.ts$/ }, ({ path }) => ({
      contents: readFileSync(path, 'utf8').replaceAll('import.meta.dirname', JSON.stringify(dirname(path))),
      loader: 'ts',
    })),
};

/**
 * Compiles a suite first, and runs it on plain Node. A TypeScript loader transfers ArrayBuffers, after which V8 checks
 * every typed array for being detached, and tight loops take up to half as long again.
 */
async function passes(name: string): Promise<boolean> {
  const outfile = join(import.meta.dirname, `node_modules/.suite-${name}.mjs`);
  const contents = `import { report } from './report.js'; import suite from './suites/${name}.js'; await report('${name}', suite);`;
  await build({
    stdin: { contents, resolveDir: import.meta.dirname },
    outfile,
    bundle: true,
    packages: 'external',
    format: 'esm',
    platform: 'node',
    target: 'node20',
    tsconfigRaw: {},
    plugins: [keepFolders],
  });
  const { status } = spawnSync(process.execPath, [outfile], { stdio: 'inherit' });
  rmSync(outfile);
  return status === 0;
}

const known = readdirSync(join(import.meta.dirname, 'suites')).map((file) => file.replace(/\.ts$/, ''));
const asked = process.argv.slice(2);
const unknown = asked.filter((name) => !known.includes(name));

if (unknown.length > 0) {
  console.error(`No suite named ${unknown.join(', ')}. There are: ${known.join(', ')}.`);
  process.exitCode = 2;
} else {
  console.log(`Node ${process.version} on ${cpus().length} x ${cpus()[0]?.model}. Brackets give peer / sampled.`);
  const failed: string[] = [];
  for (const name of asked.length > 0 ? asked : known) if (!(await passes(name))) failed.push(name);
  if (failed.length > 0) {
    console.error(`\nFailed: ${failed.join(', ')}`);
    process.exitCode = 1;
  }
}
