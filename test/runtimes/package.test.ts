// The packed package's manifest and declarations.
import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, expect, it } from 'vitest';
import { describeWith } from '#support/needs.js';
import { installPacked, linkPackages } from '#support/packed.js';
import { projectRoot, scratchFolder } from '#support/paths.js';
import { entryPoints } from '../../scripts/entry-points.js';
import { writeFiles } from './project.js';
import { run, tool } from './tools.js';

const SUBPATHS = entryPoints(projectRoot)
  .map(({ name }) => name)
  .filter((name) => name !== 'node' && name !== 'browser');

const folder = scratchFolder();
let tarball;

beforeAll(() => {
  installPacked(folder);
  linkPackages(folder, 'fast-check');
  tarball = readdirSync(folder).find((name) => name.endsWith('.tgz'));
});

describeWith([tool('publint')], 'publint', () => {
  it('has nothing to say', async () => {
    expect((await run(folder, [tool('publint'), '--strict', tarball])).stdout).toContain('All good!');
  });
});

describeWith([tool('attw')], 'Are the Types Wrong?', () => {
  it('finds no problem with any subpath, under any kind of module resolution', async () => {
    // worklet.js is a file for a page to serve. No program imports it, so it has no types.
    const options = ['--no-definitely-typed', '--entrypoints', '.', ...SUBPATHS];
    const { stdout } = await run(folder, [tool('attw'), tarball, '--format', 'ascii', ...options]);
    expect(stdout).toContain('No problems found');
    expect(stdout).toContain('sampled/formats/wav');
  });
});

it.each([
  // The declarations of fast-check don't compile under node10.
  ['node10', { module: 'commonjs', ignoreDeprecations: '6.0', skipLibCheck: true }],
  ['node16', { module: 'node16' }],
])('gives CommonJS and ES modules the same types under moduleResolution %s', async (moduleResolution, options) => {
  const imports = SUBPATHS.map((subpath, index) => `export * as subpath${index} from 'sampled/${subpath}';`).join('\n');
  const compilerOptions = { strict: true, noEmit: true, declaration: true, target: 'es2022', types: [] };
  writeFiles(folder, {
    'plug-in.cts': `${imports}
      import { AudioSystem } from 'sampled';
      export const stream = AudioSystem.getAudioInputStreamSync('drums.wav');
      // @ts-expect-error A stream is no number.
      export const wrong: number = stream;`,
    'main.mts': `${imports}
      import { mix } from 'sampled/edit';
      import { stream } from './plug-in.cjs';
      export const mixed = mix([stream]);`,
    'tsconfig.json': JSON.stringify({
      compilerOptions: { ...compilerOptions, moduleResolution, ...options },
      files: ['main.mts'],
    }),
  });
  const { stdout } = await run(folder, [process.execPath, join(projectRoot, 'node_modules/typescript/bin/tsc')]);
  expect(stdout).toBe('');
});
