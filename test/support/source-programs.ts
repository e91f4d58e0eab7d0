// For tests that need a process or a page of their own, and no build of the package.
import { join } from 'node:path';
import { build } from 'esbuild';
import type { Browser } from 'playwright-core';
import { expect, vi } from 'vitest';
import { esbuildInlineScript } from '../../scripts/inline-script.js';
import { openPage, serve } from './browser.js';
import { projectRoot } from './paths.js';

/** Bundles a program that imports `sampled/java` or `sampled/core` from their sources, and returns the file's path. */
export async function bundle(program: string, folder: string, platform: 'node' | 'browser') {
  const outfile = join(folder, platform === 'node' ? 'program.mjs' : 'program.js');
  await build({
    stdin: { contents: program, resolveDir: projectRoot, loader: 'ts' },
    alias: Object.fromEntries(
      ['java', 'core'].map((name) => [`sampled/${name}`, join(projectRoot, `packages/sampled/src/${name}.ts`)]),
    ),
    plugins: [esbuildInlineScript],
    bundle: true,
    minify: platform === 'browser',
    format: 'esm',
    target: 'es2022',
    platform,
    outfile,
  });
  return outfile;
}

/** Runs a program on a page until it has set `globalThis.result`, and returns that. */
export async function runOnPage(browser: Browser, program: string, folder: string) {
  await bundle(program, folder, 'browser');
  const site = await serve(folder);
  const { page, errors } = await openPage(browser, `${site.url}/program.html`);
  try {
    const hasEnded = async () => errors.length > 0 || (await page.evaluate('"result" in globalThis'));
    await vi.waitUntil(hasEnded, { timeout: 100_000 });
    expect(errors).toEqual([]);
    return await page.evaluate('globalThis.result');
  } finally {
    await page.close();
    await site.close();
  }
}
