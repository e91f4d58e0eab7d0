import { afterAll, beforeAll, expect, test } from 'vitest';
import { container, MixerProvider, System } from 'sampled';
import { checkProvider } from 'sampled/testing';
import { BROWSER_NEEDS, launchChromium, openPage, serve } from '#support/browser.js';
import { describeWith } from '#support/needs.js';
import { linkPackages } from '#support/packed.js';
import { scratchFolder } from '#support/paths.js';
import { SOUND_SERVER_NEEDS, startSoundServer } from '#support/sound-server.js';
import { Project } from './browser/project.js';

const SYSTEMS = ['node-web-audio-api', 'pulseaudio'];
const providers = container.resolveAll(MixerProvider.token);

test('every built-in mixer provider on Node is checked here', () => {
  expect(providers.map(({ name }) => name).sort()).toEqual(SYSTEMS);
});

describeWith(SOUND_SERVER_NEEDS, 'on a private sound server', () => {
  let server;
  beforeAll(async () => void (server = (await startSoundServer()).useInThisProcess()));
  afterAll(() => server?.stop());

  test.each(SYSTEMS)('the mixer provider %s conforms', async (system) => {
    System.setProperty('sampled.devices', system);
    const provider = providers.find(({ name }) => name === system);
    const [first] = provider.getMixerInfo();
    const report = await checkProvider(provider, { numRuns: 10, mixers: (info) => info === first });
    expect([report.passed.length, report.skipped]).toEqual([10, []]);
  });

  describeWith(BROWSER_NEEDS, 'in Chromium', () => {
    const folder = scratchFolder();
    let site, browser, page, errors;

    beforeAll(async () => {
      const project = new Project(folder);
      linkPackages(folder, 'fast-check');
      await project.esbuild(
        'index',
        `import * as sampled from 'sampled';
         import { checkProvider } from 'sampled/testing';
         globalThis.check = async (kind, name) => {
           const provider = sampled.container.resolveAll(sampled[kind].token).find((each) => !name || each.name === name);
           const { passed, skipped } = await checkProvider(provider, { seed: 1, numRuns: 10 });
           return [passed.length, skipped];
         };`,
      );
      site = await serve(project.site);
      browser = await launchChromium({ env: server.env });
      ({ page, errors } = await openPage(browser, site.url));
    });
    afterAll(async () => {
      await browser?.close();
      await site?.close();
    });

    test.each([
      ['MixerProvider', '', 10],
      ['AudioFileReader', 'wav', 13],
    ])('the %s %s conforms', async (kind, name, ruleCount) => {
      expect(await page.evaluate(`check('${kind}', '${name}')`)).toEqual([ruleCount, []]);
      expect(errors).toEqual([]);
    });
  });
});
