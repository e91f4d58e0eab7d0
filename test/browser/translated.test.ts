// A translated class on a page, by the steps of docs/translator.md.
import { join } from 'node:path';
import { build, createServer, preview } from 'vite';
import { afterAll, beforeAll, expect, it, onTestFinished } from 'vitest';
import { BROWSER_NEEDS, launchChromium, openPage } from '#support/browser.js';
import { describeWith } from '#support/needs.js';
import { installPacked } from '#support/packed.js';
import { scratchFolder } from '#support/paths.js';
import { translate } from '../../packages/port/src/index.js';
import { writeFile } from '../../packages/port/test/workshop.js';
import { countingFrames, waveFile } from './project.js';

const BANK = `
  package com.acme;
  import javax.sound.sampled.*;

  public class Bank {
      public final Clip clip = AudioSystem.getClip();

      public Bank(String name) throws Exception {
          try (AudioInputStream in = AudioSystem.getAudioInputStream(getClass().getResourceAsStream(name))) {
              clip.open(in);
          }
      }

      public static void main(String[] args) {
          System.out.println("main ran");
      }
  }`;

const ENTRY = `
  import { preload } from 'sampled';
  import { runMain, System } from 'sampled/java';
  import { Bank } from './com/acme/Bank.js';

  function load(name) {
    try {
      return new Bank(name).clip.getFrameLength();
    } catch (error) {
      return String(error);
    }
  }
  Object.assign(globalThis, { load, preload, System, start: () => runMain(Bank.main) });`;

describeWith(BROWSER_NEEDS, 'a translated class under Vite', () => {
  const root = scratchFolder();
  const address = { host: '127.0.0.1', port: 0 };
  const config = { root, configFile: false, logLevel: 'error', server: address, preview: address } as const;
  let browser;

  beforeAll(async () => {
    installPacked(root);
    const { files } = await translate([{ path: 'com/acme/Bank.java', text: BANK }]);
    for (const { path, text } of [...files, { path: 'main.ts', text: ENTRY }]) writeFile(join(root, 'src', path), text);
    writeFile(join(root, 'index.html'), '<!doctype html><script type="module" src="/src/main.ts"></script>');
    writeFile(join(root, 'public/sfx/kick.wav'), waveFile(countingFrames(7)));
    writeFile(join(root, 'public/com/acme/coin.wav'), waveFile(countingFrames(9)));
    browser = await launchChromium();
  });
  afterAll(() => browser?.close());

  it.each([
    ['the development server', async () => (await createServer(config)).listen()],
    ['a build', () => build(config).then(() => preview(config))],
  ])('finds its resources, and runs main only when asked, in %s', async (_, serve) => {
    const server = await serve();
    onTestFinished(() => server.close());
    const [url] = server.resolvedUrls.local;
    const { page, errors, logs } = await openPage(browser, url);
    await expect.poll(() => errors[0] ?? page.evaluate('typeof load'), { timeout: 60_000 }).toBe('function');

    expect(await page.evaluate(`load('/sfx/kick.wav')`)).toContain(
      `\`await preload(url)\` before you open ${url}sfx/kick.wav.`,
    );
    await page.evaluate(`preload(['sfx/kick.wav', 'com/acme/coin.wav', 'none.wav'])`);
    expect(await page.evaluate(`[load('/sfx/kick.wav'), load('coin.wav')]`)).toEqual([7, 9]);
    expect(await page.evaluate(`load('/none.wav')`)).toMatch(/^UnsupportedAudioFileException: .*found an HTML page/);
    await page.evaluate(`history.pushState(null, '', '/levels/1'); System.setProperty('java.class.path', '/')`);
    expect(await page.evaluate(`load('/sfx/kick.wav')`)).toBe(7);

    expect(logs.filter((line) => /main/.test(line))).toEqual([expect.stringContaining('starts nothing in a page')]);
    await page.evaluate('start()');
    await expect.poll(() => logs).toContain('main ran');
    expect(errors).toEqual([]);
  });

  it("gets a 404 for a missing file with appType 'mpa'", async () => {
    const server = await (await createServer({ ...config, appType: 'mpa' })).listen();
    onTestFinished(() => server.close());
    expect((await fetch(`${server.resolvedUrls.local[0]}none.wav`)).status).toBe(404);
  });
});
