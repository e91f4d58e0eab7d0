// Vite's development server gives a linked package's files to the page unbundled, and an installed one's pre-bundled.
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { createServer } from 'vite';
import { afterAll, afterEach, beforeAll, expect, it } from 'vitest';
import { AudioSystem } from 'sampled';
import { duration } from 'sampled/edit';
import { BROWSER_NEEDS, launchChromium, openPage } from '#support/browser.js';
import { describeWith } from '#support/needs.js';
import { installPacked } from '#support/packed.js';
import { projectRoot, scratchFolder } from '#support/paths.js';

describeWith(BROWSER_NEEDS, "Vite's development server", () => {
  const [folder, cacheDir] = [scratchFolder(), scratchFolder()];
  let browser, server;

  beforeAll(async () => void (browser = await launchChromium()));
  afterEach(() => server?.close());
  afterAll(() => browser?.close());

  async function open(root) {
    server = await createServer({ root, cacheDir, logLevel: 'error', server: { host: '127.0.0.1', port: 0 } });
    await server.listen();
    return openPage(browser, server.resolvedUrls.local[0]);
  }

  it('serves the playground as `npm run playground` does, and each of its file types can be downloaded', async () => {
    const { page, errors } = await open(join(projectRoot, 'examples/playground'));
    await expect.poll(() => errors[0] ?? page.textContent('#file-name'), { timeout: 60_000 }).toBe('four-bars.wav');

    const types = page.getByLabel('File type');
    const names = await types.locator('option').allTextContents();
    expect(names).toEqual(expect.arrayContaining(['WAVE', 'FLAC', 'MP3', 'OPUS']));
    for (const label of names) {
      await types.selectOption({ label });
      const [download] = await Promise.all([page.waitForEvent('download'), page.getByText('Download').click()]);
      expect(await duration(readFileSync(await download.path())), label).toBeCloseTo(8.7, 1);
    }
    expect(errors).toEqual([]);
  });

  it('serves the installed package, with none of the optional ones', async () => {
    installPacked(folder);
    writeFileSync(
      join(folder, 'index.html'),
      `<!doctype html><link rel="icon" href="data:,"><script type="module">
        import { AudioSystem } from 'sampled';
        globalThis.types = AudioSystem.getAudioFileTypes().join();
      </script>`,
    );
    const { page, errors } = await open(folder);
    await expect
      .poll(() => errors[0] ?? page.evaluate('globalThis.types'), { timeout: 60_000 })
      .toBe(AudioSystem.getAudioFileTypes().join());
  });
});
