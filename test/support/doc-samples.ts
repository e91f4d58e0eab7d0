// The samples of today's manual and of the released one. A `ts` block is a whole module; one marked `device` gets a
// private sound server, and one marked `browser` a page.
import { execFile } from 'node:child_process';
import { cpSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { delimiter, join, sep } from 'node:path';
import { promisify } from 'node:util';
import { transform } from 'esbuild';
import { installPacked, linkPackages } from './packed.js';
import { projectRoot } from './paths.js';
import { writeSampleFiles } from './sample-files.js';

/** The programs to name in `describeWith`. */
export const SAMPLE_NEEDS = ['ffmpeg', 'sox'];
/** What the samples use beside the library. */
const OTHER_PACKAGES = ['fast-check', '@types', '@audio/decode-opus', 'libopus-wasm', 'wasm-media-encoders'];
const COMMAND = /(^|\| |^\w+=\S+ )(npx )?sampled /;
const DEVICE_COMMAND = /sampled (play|record|devices)\b/;

const readPage = (path: string) => ({ path, text: readFileSync(join(projectRoot, path), 'utf8') });

function pagesIn(folder: string) {
  return readdirSync(join(projectRoot, folder), { recursive: true, encoding: 'utf8' })
    .filter((name) => name.endsWith('.md') && !name.startsWith(`api${sep}`))
    .map((name) => readPage(join(folder, name)));
}

function samplesIn({ path, text }) {
  return [...text.matchAll(/^ *```(.*)\n([^]*?)^ *```$/gm)].map(([, kind, code], index) => ({
    kind,
    code,
    name: `${path.replace(/\W/g, '-')}-${index + 1}`,
  }));
}

/** The README and every page of docs/, but for the generated reference. */
export const pages = [readPage('README.md'), ...pagesIn('docs')];

const current = pages.flatMap(samplesIn);
const isCurrent = ({ kind, code }) => current.some((sample) => sample.kind === kind && sample.code === code);
const released = pagesIn('test/released-manual').flatMap(samplesIn);

/** Today's samples, and those of the released manual that have since been changed or dropped. */
export const samples = [...current, ...released.filter((sample) => !isCurrent(sample))];

export const samplesOfKind = (...kinds: string[]) => samples.filter(({ kind }) => kinds.includes(kind));

/** The `sh` samples that use the command, cut down to the lines that do. */
export const shellSamples = samplesOfKind('sh')
  .map(({ name, code }) => ({
    name,
    code: code
      .split('\n')
      .filter((line) => COMMAND.test(line))
      .join('\n'),
  }))
  .filter(({ code }) => code !== '')
  .map((sample) => ({ ...sample, needsDevice: DEVICE_COMMAND.test(sample.code) }));

/** A user's project with the packed package, in which each sample gets a folder of its own. */
export class SampleProject {
  readonly #audioFiles: string;

  constructor(
    readonly folder: string,
    readonly env = process.env,
  ) {
    installPacked(folder);
    linkPackages(folder, ...OTHER_PACKAGES);
    this.#audioFiles = join(folder, 'audio-files');
    mkdirSync(this.#audioFiles);
    writeSampleFiles(this.#audioFiles);
  }

  /** A new folder with the audio files that samples open, and the given files. */
  folderFor(name: string, files: Record<string, string> = {}) {
    const folder = join(this.folder, name);
    // A second try starts afresh.
    rmSync(folder, { recursive: true, force: true });
    cpSync(this.#audioFiles, folder, { recursive: true });
    for (const [file, text] of Object.entries(files)) writeFileSync(join(folder, file), text);
    return folder;
  }

  /** Rejects with the program's output unless it ends with status 0. */
  async run(cwd: string, program: string, ...args: string[]) {
    const PATH = [join(this.folder, 'node_modules/.bin'), process.env.PATH].join(delimiter);
    const options = { cwd, env: { ...this.env, PATH }, timeout: 100_000, maxBuffer: 2 ** 26 };
    await promisify(execFile)(program, args, options).catch(({ code, signal, stdout, stderr }) => {
      throw new Error(`${program} ended with ${signal ?? code}\n${stdout}${stderr}`);
    });
  }

  async runOnNode({ name, code }) {
    const { code: script } = await transform(code, { loader: 'ts', target: 'node20' });
    await this.run(this.folderFor(name, { 'sample.js': script }), process.execPath, 'sample.js');
  }

  runInShell({ name, code }) {
    return this.run(this.folderFor(name), 'bash', '-eo', 'pipefail', '-c', code);
  }
}
