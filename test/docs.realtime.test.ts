// Runs the manual's samples that may play or record, from the packed package. Nothing listens to their sound,
// so several share the sound server at a time.
import { symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { format } from 'node:util';
import { build } from 'esbuild';
import { afterAll, beforeAll, it } from 'vitest';
import { BROWSER_NEEDS, launchChromium, openPage, serve } from '#support/browser.js';
import { samplesOfKind, shellSamples } from '#support/doc-samples.js';
import { describeWith } from '#support/needs.js';
import { scratchFolder } from '#support/paths.js';
import { SAMPLE_NEEDS, SampleProject } from '#support/sample-project.js';
import { watchResults } from '#support/sample-results.js';
import { SOUND_SERVER_NEEDS, startSoundServer } from '#support/sound-server.js';

const RESULT_LOGGER = `
  globalThis.results = [];
  globalThis.logResult = (index) => (...values) => globalThis.results.push([index, values]);`;

describeWith([...SAMPLE_NEEDS, ...SOUND_SERVER_NEEDS], 'the samples in the docs that need a device', () => {
  const root = scratchFolder();
  let server, project;

  beforeAll(async () => {
    server = await startSoundServer();
    project = new SampleProject(root, server.env);
  });
  afterAll(() => server?.stop());

  it.concurrent.each(samplesOfKind('ts device'))('run on Node: $name', (sample) => project.runOnNode(sample));

  it.concurrent.each(shellSamples.filter(({ needsDevice }) => needsDevice))('run in a shell: $name', (sample) =>
    project.runInShell(sample),
  );

  it.concurrent.each(samplesOfKind('properties'))('load as sound.properties: $name', ({ name, code }) =>
    project.run(project.folderFor(name, { 'sound.properties': code }), 'sampled', 'play', 'flute.wav'),
  );

  describeWith(['java'], 'in Java', () => {
    it.concurrent.each(samplesOfKind('java'))('run: $name', (sample) => project.runInJava(sample));
  });

  describeWith(BROWSER_NEEDS, 'in a browser', () => {
    let browser;
    beforeAll(async () => void (browser = await launchChromium({ env: server.env })));
    afterAll(() => browser?.close());

    it.concurrent.for(samplesOfKind('ts browser'))('run: $name', async (sample, { expect }) => {
      const folder = project.folderFor(sample.name);
      const { code, problemsIn } = watchResults(sample);
      const stdin = {
        contents: `${RESULT_LOGGER}\n${code}\nglobalThis.hasRun = true;`,
        loader: 'ts',
        resolveDir: folder,
      };
      const outfile = join(folder, 'index.js');
      // The Opus encoder names a Node module that it never loads in a page.
      await build({ stdin, bundle: true, format: 'esm', target: 'es2022', external: ['node:module'], outfile });
      symlinkSync(join(root, 'node_modules/sampled/dist/worklet.js'), join(folder, 'worklet.js'));
      const site = await serve(folder);
      const { page, errors } = await openPage(browser, `${site.url}/index.html`);
      await expect
        .poll(async () => errors.length > 0 || page.evaluate('globalThis.hasRun'), { timeout: 60_000 })
        .toBe(true);
      const calls = await page.evaluate('globalThis.results');
      await page.close();
      await site.close();
      expect(errors).toEqual([]);
      expect(problemsIn(calls.map(([index, values]) => [index, format(...values)]))).toEqual([]);
    });
  });
});
