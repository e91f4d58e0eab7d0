import { execFile } from 'node:child_process';
import { cpSync, mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { promisify } from 'node:util';
import { transform } from 'esbuild';
import { installPacked, linkPackages } from './packed.js';
import { writeSampleFiles } from './sample-files.js';
import { javaOutput, outputProblems, watchResults } from './sample-results.js';

/** The programs to name in `describeWith`. */
export const SAMPLE_NEEDS = ['ffmpeg', 'sox'];
/** What the samples use beside the library. */
const OTHER_PACKAGES = ['fast-check', '@types', '@audio/decode-opus', 'libopus-wasm', 'wasm-media-encoders'];

const RESULT_LOGGER = `
  const { appendFileSync } = require('node:fs');
  const { format } = require('node:util');
  globalThis.logResult = (index) => (...values) => {
    appendFileSync(__dirname + '/.results', JSON.stringify([index, format(...values)]) + ',');
    console.log(...values);
  };`;

const compile = async (code: string) => (await transform(code, { loader: 'ts', target: 'node20' })).code;

function throwAny(problems: string[]) {
  if (problems.length > 0) throw new Error(problems.join('\n'));
}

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

  /** Gives the program's output, or rejects with it unless the program ends with status 0. */
  async run(cwd: string, program: string, ...args: string[]) {
    const PATH = [join(this.folder, 'node_modules/.bin'), process.env.PATH].join(delimiter);
    const options = { cwd, env: { ...this.env, PATH }, timeout: 100_000, maxBuffer: 2 ** 26 };
    const { stdout, stderr } = await promisify(execFile)(program, args, options).catch((failure) => {
      throw new Error(`${program} ended with ${failure.signal ?? failure.code}\n${failure.stdout}${failure.stderr}`);
    });
    return `${stdout}\n${stderr}`;
  }

  /** A new folder in which a sample's `setUp` program, if it has one, has run. */
  async #preparedFolder({ name, setUp }, files = {}) {
    if (!setUp) return this.folderFor(name, files);
    const folder = this.folderFor(name, { ...files, 'set-up.js': await compile(setUp.code) });
    await this.run(folder, process.execPath, 'set-up.js');
    return folder;
  }

  async runOnNode(sample) {
    const { code, problemsIn } = watchResults(sample);
    // A translated class runs its `main` only from a file of its own name.
    const files = { 'Sample.js': await compile(code), '.logger.cjs': RESULT_LOGGER, '.results': '' };
    const folder = await this.#preparedFolder(sample, files);
    const printed = await this.run(folder, process.execPath, '--require', './.logger.cjs', 'Sample.js');
    const calls = JSON.parse(`[${readFileSync(join(folder, '.results'), 'utf8').slice(0, -1)}]`);
    throwAny([...problemsIn(calls), ...outputProblems(sample.output ?? '', printed)]);
  }

  async runInShell(sample) {
    const printed = await this.run(await this.#preparedFolder(sample), 'bash', '-eo', 'pipefail', '-c', sample.code);
    throwAny(outputProblems(sample.output ?? '', printed));
  }

  async runInJava({ name, code, output = '', showsResults }) {
    const printed = await this.run(this.folderFor(name, { 'Sample.java': code }), 'java', 'Sample.java');
    throwAny([output, showsResults ? javaOutput(code) : ''].flatMap((shown) => outputProblems(shown, printed)));
  }
}
