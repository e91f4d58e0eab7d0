// The optional encoders in a user's project: missing, bundled, and beside the standalone module.

import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, beforeAll, expect, it } from 'vitest';
import { BROWSER_NEEDS, launchChromium, openPage, serve } from '#support/browser.js';
import { describeWith } from '#support/needs.js';
import { linkPackages } from '#support/packed.js';
import { scratchFolder } from '#support/paths.js';
import { Project } from './project.js';

/** Writes half a second in each type. A page then decodes it with the browser's own decoder. */
const program = (library: string) => `
  import { AudioFileFormat, AudioFormat, AudioInputStream, AudioSystem, ByteArrayOutputStream } from '${library}';
  const tone = Int16Array.from({ length: 24_000 }, (_, i) => 10_000 * Math.sin(i / 9 + (i * i) / 1e6));
  async function tryType(name) {
    const stream = new AudioInputStream(tone.buffer, new AudioFormat(48_000, 16, 1, true, false), tone.length);
    const file = new ByteArrayOutputStream();
    await AudioSystem.write(stream, AudioFileFormat.Type[name], file, { properties: { title: 'Ночь' } });
    const decoded = await new OfflineAudioContext(1, 1, 48_000).decodeAudioData(file.toByteArray().buffer);
    const error = Math.hypot(...decoded.getChannelData(0).map((sample, i) => 32_768 * sample - tone[i]));
    return [decoded.length, error < 0.08 * Math.hypot(...tone)];
  }
  const failure = (error) => [error.code ?? null, error.message];
  globalThis.results = Promise.all(['MP3', 'OPUS', 'WEBM'].map((name) => tryType(name).catch(failure)));`;

// A missing encoder is no fault of the audio, so the error has no code.
const MISSING = ['wasm-media-encoders', 'libopus-wasm', 'libopus-wasm'].map((name) => [
  null,
  expect.stringContaining(`run "npm install ${name}"`),
]);
const IN_STEP = Array(3).fill([24_000, true]);

describeWith(BROWSER_NEEDS, 'the optional encoders', () => {
  const folder = scratchFolder();
  let project, site, browser;

  async function resultsAt(path: string) {
    const { page } = await openPage(browser, site.url + path);
    return page.evaluate('results');
  }

  beforeAll(async () => {
    project = new Project(folder);
    site = await serve(project.site);
    browser = await launchChromium();
  });
  afterAll(() => Promise.all([browser?.close(), site?.close()]));

  it('are named when they are missing, on Node and in bundles', async () => {
    const code = `${program('sampled')} console.log(JSON.stringify(await results));`;
    expect(
      JSON.parse(String(execFileSync(process.execPath, ['--input-type=module', '-e', code], { cwd: folder }))),
    ).toEqual(MISSING);
    await project.esbuild('missing', program('sampled'));
    expect(await resultsAt('/missing.html')).toEqual(MISSING);
  });

  it('write what Chromium decodes in step, bundled by Vite and by esbuild', async () => {
    linkPackages(folder, 'libopus-wasm', 'wasm-media-encoders');
    await project.vite('vite', program('sampled'));
    expect(await resultsAt('/vite/')).toEqual(IN_STEP);
    await project.esbuild('present', program('sampled'), ['node:module']);
    expect(await resultsAt('/present.html')).toEqual(IN_STEP);
  });

  it('are not in the standalone module, which finds them by an import map', async () => {
    project.publish('standalone.js');
    expect(readFileSync(join(project.site, 'standalone.js'), 'utf8')).not.toMatch(/enc_get_pcm|_oc_create_encoder/);
    linkPackages(project.site, 'libopus-wasm', 'wasm-media-encoders');
    const imports = {
      'libopus-wasm': '/node_modules/libopus-wasm/dist/index.js',
      'wasm-media-encoders': '/node_modules/wasm-media-encoders/dist/esnext/index.mjs',
    };
    const map = `<script type="importmap">${JSON.stringify({ imports })}</script>`;
    project.write(
      'map.html',
      `<meta charset="utf-8">${map}<script type="module">${program('/standalone.js')}</script>`,
    );
    expect(await resultsAt('/map.html')).toEqual(IN_STEP);
  });
});
