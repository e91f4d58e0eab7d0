// `import source from './worker.ts?script'` gives that module, bundled, as one string. A string survives users'
// bundlers, where a URL to a separate worker file does not.
import { dirname, resolve } from 'node:path';
import { build, type Plugin as EsbuildPlugin } from 'esbuild';
import type { Plugin as VitePlugin } from 'vitest/config';
import { esbuildKernels } from './build-kernels.js';

const SUFFIX = /\?script$/;

/** Bundles a worker's or worklet's entry into a classic script. */
export async function bundleScript(entry: string): Promise<string> {
  const { outputFiles } = await build({
    entryPoints: [entry],
    bundle: true,
    write: false,
    minify: true,
    format: 'iife',
    target: 'es2022',
    external: ['node:*'],
    plugins: [esbuildKernels],
  });
  return outputFiles[0].text;
}

async function scriptModule(id: string): Promise<string> {
  return `export default ${JSON.stringify(await bundleScript(resolve(id.replace(SUFFIX, ''))))};`;
}

/** The `?script` import for the build. */
export const esbuildInlineScript: EsbuildPlugin = {
  name: 'inline-script',
  setup(plugin) {
    plugin.onResolve({ filter: SUFFIX }, ({ path, importer }) => ({
      // The id appears in the output, so it must not be an absolute path.
      path,
      namespace: 'script',
      pluginData: resolve(dirname(importer), path),
    }));
    plugin.onLoad({ filter: SUFFIX, namespace: 'script' }, async ({ pluginData }) => ({
      contents: await scriptModule(pluginData as string),
    }));
  },
};

/** The `?script` import for the tests. */
export const viteInlineScript: VitePlugin = {
  name: 'inline-script',
  enforce: 'pre',
  // A script holds many files, and the cache would notice a change in only the first.
  configureVitest: (vitest) => vitest.experimental_defineCacheKeyGenerator(({ id }) => (SUFFIX.test(id) ? false : '')),
  load: (id) => (SUFFIX.test(id) ? scriptModule(id) : null),
};
