// Gives every public call a check of its arguments, written from its types. README.md describes the checks.
import { createHash } from 'node:crypto';
import { existsSync, mkdirSync, readdirSync, readFileSync, renameSync, writeFileSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import type { Plugin as EsbuildPlugin } from 'esbuild';
import type { Plugin as VitePlugin } from 'vitest/config';
import { CHECKED_FOLDERS } from './special-cases.js';

const CACHE = 'node_modules/.cache/argument-checks.json';

function hashOfSources(root: string): string {
  const hash = createHash('sha256');
  // These two decide which compiler reads the types, and how.
  for (const name of ['pnpm-lock.yaml', 'tsconfig.json']) hash.update(readFileSync(join(root, name)));
  for (const folder of ['scripts/argument-checks', ...CHECKED_FOLDERS].map((each) => join(root, each))) {
    for (const name of readdirSync(folder, { recursive: true, encoding: 'utf8' }).sort()) {
      if (name.endsWith('.ts')) hash.update(join(folder, name)).update(readFileSync(join(folder, name)));
    }
  }
  return hash.digest('hex');
}

/** Reading the types takes seconds, so the result is kept until a source file changes. */
async function loadCheckedFiles(root: string): Promise<Record<string, string | undefined>> {
  const [path, hash] = [join(root, CACHE), hashOfSources(root)];
  const cached = existsSync(path) ? JSON.parse(readFileSync(path, 'utf8')) : null;
  if (cached?.hash === hash) return cached.files;
  const files = (await import('./add-checks.js')).addChecks(root);
  // A file that was saved meanwhile would be kept under the hash of its earlier text.
  if (hashOfSources(root) !== hash) return loadCheckedFiles(root);
  mkdirSync(dirname(path), { recursive: true });
  // Renamed into place, since another build may be reading it.
  writeFileSync(`${path}.${process.pid}`, JSON.stringify({ hash, files }));
  renameSync(`${path}.${process.pid}`, path);
  return files;
}

/** The plug-ins for the build and for the tests, given the project's folder. */
export function argumentChecks(root: string): { esbuild: EsbuildPlugin; vite: VitePlugin } {
  let files: ReturnType<typeof loadCheckedFiles> | undefined;
  const checkedText = async (path: string): Promise<string | undefined> =>
    (await (files ??= loadCheckedFiles(resolve(root))))[resolve(path)];
  const forget = (): void => (files = undefined);

  return {
    esbuild: {
      name: 'argument-checks',
      setup(plugin) {
        plugin.onEnd(forget);
        plugin.onLoad({ filter: /\.ts$/, namespace: 'file' }, async ({ path }) => {
          const contents = await checkedText(path);
          return contents ? { contents, loader: 'ts' } : null;
        });
      },
    },
    vite: {
      name: 'argument-checks',
      enforce: 'pre',
      async configureVitest(vitest) {
        // A file's checks also depend on the types in other files, which the cache wouldn't notice.
        const checked = await (files ??= loadCheckedFiles(resolve(root)));
        vitest.experimental_defineCacheKeyGenerator(({ id }) => checked[resolve(id)] ?? '');
      },
      watchChange: forget,
      load: checkedText,
    },
  };
}
