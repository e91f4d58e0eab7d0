// Replaces each `*.kernel.ts` with the WebAssembly that it describes, so that the kernel builder never ships.
import { runInNewContext } from 'node:vm';
import { build, type Plugin } from 'esbuild';

async function compiledKernels(path: string): Promise<string> {
  const { outputFiles } = await build({
    entryPoints: [path],
    bundle: true,
    write: false,
    format: 'iife',
    globalName: 'exported',
  });
  const { default: module, ...others } = runInNewContext(`${outputFiles[0].text}; exported`, {}, path);
  if (typeof module !== 'function' || Object.keys(others).length > 0) {
    throw new Error(`${path} must export nothing but the result of defineKernels, as its default`);
  }
  const hex: string = module();
  // At run time a faulty module would only fall back to the plain loops. Here it throws.
  new WebAssembly.Module(Buffer.from(hex, 'hex'));
  return `export default () => '${hex}';`;
}

/** The plug-in for esbuild and tsup. */
export const esbuildKernels: Plugin = {
  name: 'kernels',
  setup(plugin) {
    plugin.onLoad({ filter: /\.kernel\.ts$/ }, async ({ path }) => ({ contents: await compiledKernels(path) }));
  },
};
