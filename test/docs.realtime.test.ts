// Runs the manual's samples that may play or record, from the packed package. They only have to end without an error,
// so several share the sound server at a time.
import { symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { build } from 'esbuild';
import { afterAll, beforeAll, it } from 'vitest';
import { BROWSER_NEEDS, launchChromium, openPage, serve } from '#support/browser.js';
import { SAMPLE_NEEDS, SampleProject, samplesOfKind, shellSamples } from '#support/doc-samples.js';
import { describeWith } from '#support/needs.js';
import { scratchFolder } from '#support/paths.js';
import { SOUND_SERVER_NEEDS, startSoundServer } from '#support/sound-server.js';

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
    it.concurrent.each(samplesOfKind('java'))('run: $name', ({ name, code }) =>
      project.run(project.folderFor(name, { 'Sample.java': code }), 'java', 'Sample.java'),
    );
  });

  describeWith(BROWSER_NEEDS, 'in a browser', () => {
    let browser;
    beforeAll(async () => void (browser = await launchChromium({ env: server.env })));
    afterAll(() => browser?.close());

    it.concurrent.for(samplesOfKind('ts browser'))('run: $name', async ({ name, code }, { expect }) => {
      const folder = project.folderFor(name);
      const stdin = { contents: `${code}\nglobalThis.hasRun = true;`, loader: 'ts', resolveDir: folder };
      const outfile = join(folder, 'index.js');
      // The Opus encoder names a Node module that it never loads in a page.
      await build({ stdin, bundle: true, format: 'esm', target: 'es2022', external: ['node:module'], outfile });
      symlinkSync(join(root, 'node_modules/sampled/dist/worklet.js'), join(folder, 'worklet.js'));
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
