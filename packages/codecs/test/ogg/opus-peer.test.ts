import { mkdirSync, realpathSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { buildSync } from 'esbuild';
import { build } from 'vite';
import { beforeAll, describe, expect, it } from 'vitest';
import { installPacked } from '#support/packed.js';
import { projectRoot, scratchFolder } from '#support/paths.js';
import { buildOgg, commentBlock, run } from './support.js';

const folder = scratchFolder();
const entry = join(folder, 'main.js');

const silence = buildOgg([
  { packets: [Buffer.from('OpusHead\x01\x01\0\0\0\0\0\0\0\0\0', 'latin1')], granule: 0 },
  { packets: [Buffer.concat([Buffer.from('OpusTags'), commentBlock([])])], granule: 0 },
  { packets: [Buffer.of(0xf8, 0xff, 0xfe)], granule: 960 },
]);

const program = `
  import { AudioFormat, AudioSystem } from 'sampled';
  async function main(bytes) {
    console.log((await AudioSystem.getAudioFileFormat(bytes)).getProperty('duration'), 'microseconds');
    const pcm = AudioSystem.getAudioInputStream(AudioFormat.Encoding.PCM_SIGNED, await AudioSystem.getAudioInputStream(bytes));
    console.log((await pcm.readAllBytes()).length, 'bytes');
  }
  main(Uint8Array.of(${silence.join()})).catch((error) => console.log(String(error)));`;

/** Each gives the file to run. The bundles are for a page, and use nothing that Node lacks. */
const tools = {
  node: async () => entry,
  async esbuild() {
    buildSync({ entryPoints: [entry], bundle: true, format: 'esm', outfile: join(folder, 'esbuild/main.js') });
    return join(folder, 'esbuild/main.js');
  },
  async vite() {
    const rollupOptions = { input: entry, output: { entryFileNames: 'main.js' } };
    const options = { outDir: 'vite', modulePreload: false, rollupOptions };
    await build({ root: folder, configFile: false, logLevel: 'error', build: options });
    return join(folder, 'vite/main.js');
  },
};

const outputWith = async (tool: string) => String(run(process.execPath, await tools[tool]()));

describe("Opus in a user's project", { timeout: 60_000 }, () => {
  beforeAll(() => {
    installPacked(folder);
    writeFileSync(entry, program);
  }, 120_000);

  it.each(Object.keys(tools))('is described without the optional package, which a read names (%s)', async (tool) => {
    expect(await outputWith(tool)).toMatch(/^20000 microseconds\nIOException: .*npm install @audio\/decode-opus/);
  });

  describe('with the package', () => {
    beforeAll(() => {
      mkdirSync(join(folder, 'node_modules/@audio'), { recursive: true });
      const installed = realpathSync(join(projectRoot, 'packages/codecs/node_modules/@audio/decode-opus'));
      symlinkSync(installed, join(folder, 'node_modules/@audio/decode-opus'), 'junction');
    });

    it.each(Object.keys(tools))('is decoded (%s)', async (tool) => {
      expect(await outputWith(tool)).toBe('20000 microseconds\n1920 bytes\n');
    });
  });
});
