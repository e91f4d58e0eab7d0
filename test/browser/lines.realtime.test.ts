import { join } from 'node:path';
import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { BROWSER_NEEDS, ISOLATION, launchChromium, openPage, serve } from '#support/browser.js';
import { evaluateInFirefox, FIREFOX_NEEDS } from '#support/firefox.js';
import { lineCasesFor } from '#support/line-suite/index.js';
import { describeWith } from '#support/needs.js';
import { projectRoot, scratchFolder } from '#support/paths.js';
import { SOUND_SERVER_NEEDS, startSoundServer } from '#support/sound-server.js';
import { Project } from './project.js';

const PROGRAM = `
  import { AudioSystem, System } from 'sampled';
  import { lineCases } from ${JSON.stringify(join(projectRoot, 'test/support/line-suite/index.ts'))};
  System.setProperty('sampled.latencyMillis', '120');
  const host = {
    mixer: AudioSystem.getMixer(null),
    async record() {
      await fetch('/record');
      return { stop: async () => new Int16Array(await (await fetch('/stop')).arrayBuffer()) };
    },
    feed: (samples) => fetch('/feed', { method: 'POST', body: samples }),
    // Chromium divides positive samples by 32767.
    feedTolerance: 1,
  };
  globalThis.runCase = (name) => lineCases.find((each) => each.name === name).run(host);`;

/** How a page records what it plays, and feeds its microphone. */
function routesTo(sound) {
  let recording;
  return {
    async '/record'(_, response) {
      recording = await sound.record();
      response.end();
    },
    '/stop': async (_, response) => response.end(await recording.stop()),
    async '/feed'(request, response) {
      await sound.play(Buffer.concat(await request.toArray()));
      response.end();
    },
  };
}

describeWith([...BROWSER_NEEDS, ...SOUND_SERVER_NEEDS], 'the line suite in Chromium', () => {
  const folder = scratchFolder();
  let project;

  beforeAll(async () => {
    project = new Project(folder);
    await project.esbuild('index', PROGRAM);
  });

  // Side by side, each with a sound server of its own: they mostly wait.
  describe.concurrent.each([
    ['an ordinary page', false],
    ['an isolated page', true],
  ])('on %s', (_, isIsolated) => {
    let sound, site, browser, page, errors;

    beforeAll(async () => {
      sound = await startSoundServer();
      const routes = routesTo(sound);
      site = await serve(project.site, { routes, headers: isIsolated ? ISOLATION : {} });
      browser = await launchChromium({ env: sound.env });
      ({ page, errors } = await openPage(browser, site.url));
      expect(await page.evaluate(() => typeof SharedArrayBuffer)).toBe(isIsolated ? 'function' : 'undefined');
    });
    afterAll(async () => {
      await browser?.close();
      await Promise.all([sound?.stop(), site?.close()]);
    });

    for (const { name } of lineCasesFor({ record: true, feed: true, canBlock: false })) {
      it(name, { concurrent: false }, async () => {
        await page.evaluate((name) => runCase(name), name);
        expect(errors.splice(0)).toEqual([]);
      });
    }
  });
});

describeWith([...FIREFOX_NEEDS, ...SOUND_SERVER_NEEDS], 'the line suite in Firefox', () => {
  const folder = scratchFolder();
  const names = lineCasesFor({ record: true, feed: true, canBlock: false }).map(({ name }) => name);
  let outcome;

  beforeAll(async () => {
    const project = new Project(folder);
    await project.esbuild('index', PROGRAM);
    const sound = await startSoundServer();
    const expression = `(async () => {
      const outcome = { latencyReads: 0, failures: {} };
      Object.defineProperty(AudioContext.prototype, 'outputLatency', { get: () => outcome.latencyReads++ });
      await import('./index.js');
      for (const name of ${JSON.stringify(names)}) outcome.failures[name] = await runCase(name).then(() => null, String);
      return outcome;
    })()`;
    const options = { env: sound.env, routes: routesTo(sound), timeoutMillis: 280_000 };
    outcome = await evaluateInFirefox(project.site, expression, options).finally(() => sound.stop());
  });

  it.each(names)('%s', (name) => expect(outcome.failures[name]).toBe(null));
  it('never reads outputLatency, which can freeze the page', () => expect(outcome.latencyReads).toBe(0));
});
