import { copyFileSync, mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { build as esbuild } from 'esbuild';
import { build as vite } from 'vite';
import { installPacked } from '#support/packed.js';

/** A user's project with the packed package installed, whose `site` folder is served. */
export class Project {
  readonly site: string;

  constructor(readonly folder: string) {
    this.site = join(folder, 'site');
    mkdirSync(this.site);
    installPacked(folder);
  }

  /** Bundles and minifies a program as site/NAME.js. */
  async esbuild(name: string, program: string, external: string[] = []) {
    const stdin = { contents: program, resolveDir: this.folder };
    // So that the shared line suite, which names the workspace's core, gets the installed one.
    const alias = { '@sampled/core': 'sampled/core' };
    await esbuild({
      stdin,
      alias,
      external,
      absWorkingDir: this.folder,
      tsconfigRaw: {},
      bundle: true,
      minify: true,
      format: 'esm',
      outfile: join(this.site, `${name}.js`),
    });
  }

  /** Builds a program with Vite's defaults, as the page site/NAME/. */
  async vite(name: string, program: string) {
    writeFileSync(join(this.folder, `${name}.js`), program);
    writeFileSync(join(this.folder, 'index.html'), `<!doctype html><script type="module" src="/${name}.js"></script>`);
    await this.viteFolder(name, this.folder);
  }

  async viteFolder(name: string, root: string) {
    await vite({ root, base: './', configFile: false, logLevel: 'error', build: { outDir: join(this.site, name) } });
  }

  /** Serves a file of the package as it is. */
  publish(name: string) {
    copyFileSync(join(this.folder, 'node_modules/sampled/dist', name), join(this.site, name));
  }

  write(name: string, content: string | Uint8Array) {
    writeFileSync(join(this.site, name), content);
  }
}

/** A program that hands the whole library to `page.evaluate`, with a way to wait. */
export const LIBRARY = `
  import * as sampled from 'sampled';
  globalThis.sampled = sampled;
  globalThis.until = async (condition) => {
    for (const deadline = Date.now() + 20_000; !condition(); await sampled.sleep(10)) {
      if (Date.now() > deadline) throw new Error('still false: ' + condition);
    }
  };
  globalThis.failureOf = async (action) => {
    try {
      await action();
    } catch (error) {
      return String(error);
    }
  };`;

/** 16-bit stereo frames, all different and none silent, that use every bit. */
export function countingFrames(frameCount: number) {
  const frames = Buffer.alloc(frameCount * 4);
  for (let i = 0; i < frameCount; i++) frames.writeInt32LE(Math.imul(i + 1, 0x9e3779b1), i * 4);
  return frames;
}

/** A 48 kHz 16-bit stereo WAV file, built without the library. */
export function waveFile(frames: Buffer, title?: string) {
  const chunk = (id: string, ...parts: Buffer[]) => {
    const body = Buffer.concat(parts);
    const head = Buffer.from(`${id}size`);
    head.writeUInt32LE(body.length, 4);
    return Buffer.concat([head, body, Buffer.alloc(body.length % 2)]);
  };
  const format = chunk('fmt ', Buffer.from(Uint32Array.of(0x2_0001, 48_000, 192_000, 0x10_0004).buffer));
  const tags = title ? [chunk('LIST', Buffer.from('INFO'), chunk('INAM', Buffer.from(`${title}\0`)))] : [];
  return chunk('RIFF', Buffer.from('WAVE'), format, ...tags, chunk('data', frames));
}

/** Where two byte arrays first differ, in words, since a diff of megabytes tells nothing. Null if they don't. */
export function difference(actual: Uint8Array, expected: Uint8Array) {
  const at = expected.findIndex((byte, i) => byte !== actual[i]);
  return at < 0 && actual.length === expected.length
    ? null
    : `${actual.length} bytes for ${expected.length}, first differing at ${at}`;
}
