// Compiles and runs every sample in the README and docs/, from the packed package. A `ts` block is a whole module; one
// marked `device` gets a private sound server, and one marked `browser` a page.
import { execFile } from 'node:child_process';
import { existsSync, mkdirSync, readdirSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { delimiter, dirname, join } from 'node:path';
import { promisify } from 'node:util';
import { build, transform } from 'esbuild';
import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { BROWSER_NEEDS, launchChromium, openPage, serve } from '#support/browser.js';
import { describeWith } from '#support/needs.js';
import { installPacked } from '#support/packed.js';
import { projectRoot, scratchFolder } from '#support/paths.js';
import { writeSampleFiles } from '#support/sample-files.js';
import { SOUND_SERVER_NEEDS, startSoundServer } from '#support/sound-server.js';

const pages = [
  'README.md',
  ...readdirSync(join(projectRoot, 'docs'), { recursive: true })
    .filter((name) => name.endsWith('.md') && !name.startsWith('api'))
    .map((name) => join('docs', name)),
].map((path) => ({ path, text: readFileSync(join(projectRoot, path), 'utf8') }));

const samples = pages.flatMap(({ path, text }) =>
  [...text.matchAll(/^ *```(.*)\n([^]*?)^ *```$/gm)].map(([, kind, code], index) => ({
    kind,
    code,
    name: `${path.replace(/\W/g, '-')}-${index + 1}`,
  })),
);
const ofKind = (...kinds) => samples.filter(({ kind }) => kinds.includes(kind));
const commandsIn = (code) => code.split('\n').filter((line) => /(^|\| |^\w+=\S+ )(npx )?sampled /.test(line));

describe('the docs', () => {
  it('have no kind of sample that goes untested', () => {
    const known = ['ts', 'ts device', 'ts browser', 'java', 'sh', 'properties', 'json', 'text', 'mermaid'];
    expect(samples.filter(({ kind }) => !known.includes(kind)).map(({ name }) => name)).toEqual([]);
    for (const { code } of ofKind('json')) JSON.parse(code);
  });

  it.each(pages)('link only to what exists: $path', ({ path, text }) => {
    const targets = [...text.replace(/```[^]*?```|`.*?`/g, '').matchAll(/\]\((?!https?:|#)([^)#]+)/g)].map(
      ([, target]) => target,
    );
    expect(targets.filter((target) => !existsSync(join(projectRoot, dirname(path), target)))).toEqual([]);
  });
});

describeWith(['ffmpeg', 'sox', ...SOUND_SERVER_NEEDS], 'the samples in the docs', () => {
  const project = scratchFolder();
  let server;

  async function run(cwd, program, ...args) {
    const PATH = [join(project, 'node_modules/.bin'), process.env.PATH].join(delimiter);
    const options = { cwd, env: { ...process.env, ...server.env, PATH }, timeout: 100_000, maxBuffer: 2 ** 26 };
    const {
      code = 0,
      signal,
      stdout,
      stderr,
    } = await promisify(execFile)(program, args, options).catch((error) => error);
    expect(signal ?? code, stdout + stderr).toBe(0);
  }

  function folderFor(name) {
    const folder = join(project, name);
    mkdirSync(folder);
    writeSampleFiles(folder);
    return folder;
  }

  beforeAll(async () => {
    installPacked(project);
    for (const name of ['fast-check', '@types'])
      symlinkSync(join(projectRoot, 'node_modules', name), join(project, 'node_modules', name));
    server = await startSoundServer();
  });
  afterAll(() => server?.stop());

  it('compile under strict', async () => {
    const modules = ofKind('ts', 'ts device', 'ts browser');
    for (const { name, code } of modules) writeFileSync(join(project, `${name}.ts`), code);
    const compilerOptions = { strict: true, noEmit: true, module: 'nodenext', target: 'es2022', types: ['node'] };
    writeFileSync(
      join(project, 'tsconfig.json'),
      JSON.stringify({ compilerOptions, files: modules.map(({ name }) => `${name}.ts`) }),
    );
    await run(project, process.execPath, join(projectRoot, 'node_modules/typescript/bin/tsc'));
  });

  it.each(ofKind('ts', 'ts device'))('run on Node: $name', async ({ name, code }) => {
    const folder = folderFor(name);
    writeFileSync(join(folder, 'sample.js'), (await transform(code, { loader: 'ts', target: 'node20' })).code);
    await run(folder, process.execPath, 'sample.js');
  });

  it.each(ofKind('sh').filter(({ code }) => commandsIn(code).length > 0))(
    'run in a shell: $name',
    async ({ name, code }) => {
      await run(folderFor(name), 'bash', '-eo', 'pipefail', '-c', commandsIn(code).join('\n'));
    },
  );

  it.each(ofKind('properties'))('load as sound.properties: $name', async ({ name, code }) => {
    const folder = folderFor(name);
    writeFileSync(join(folder, 'sound.properties'), code);
    await run(folder, 'sampled', 'play', 'flute.wav');
  });

  describeWith(['java'], 'in Java', () => {
    it.each(ofKind('java'))('run: $name', async ({ name, code }) => {
      const folder = folderFor(name);
      writeFileSync(join(folder, 'Sample.java'), code);
      await run(folder, 'java', 'Sample.java');
    });
  });

  describeWith(BROWSER_NEEDS, 'in a browser', () => {
    let browser;
    beforeAll(async () => void (browser = await launchChromium({ env: server.env })));
    afterAll(() => browser?.close());

    it.each(ofKind('ts browser'))('run: $name', async ({ name, code }) => {
      const folder = folderFor(name);
      const stdin = { contents: `${code}\nglobalThis.hasRun = true;`, loader: 'ts', resolveDir: folder };
      await build({ stdin, bundle: true, format: 'esm', target: 'es2022', outfile: join(folder, 'index.js') });
      symlinkSync(join(project, 'node_modules/sampled/dist/worklet.js'), join(folder, 'worklet.js'));
      const site = await serve(folder);
      const { page, errors } = await openPage(browser, `${site.url}/index.html`);
      await expect
        .poll(async () => errors.length > 0 || page.evaluate('globalThis.hasRun'), { timeout: 60_000 })
        .toBe(true);
      await page.close();
      await site.close();
      expect(errors).toEqual([]);
    });
  });
});
