import { execFile } from 'node:child_process';
import { mkdirSync, readdirSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { promisify } from 'node:util';
import { transformSync } from 'esbuild';
import { readSources, translate } from '@sampled/port';
import { projectRoot } from '../paths.js';

const portsFolder = join(projectRoot, 'examples/ports');
const AWAIT = /(?<!`)\bawait /g;

export const portNames = readdirSync(portsFolder).filter((name) => !name.includes('.'));
export const sourceOf = (name: string) => readFileSync(join(portsFolder, name, `${name}.ts`), 'utf8');

function javaFileOf(name: string) {
  const folder = join(portsFolder, name);
  return join(
    folder,
    readdirSync(folder).find((file) => file.endsWith('.java'))!,
  );
}

/** What `sampled port` makes of a port's Java original. */
export async function translationOf(name: string) {
  const { files } = await translate(readSources([javaFileOf(name)]).files);
  return files[0].text;
}

/** A port with each `await` left out in turn. `lapse` is the rest of that line, and `line` its number. */
export function lapsesOf(name: string) {
  const source = sourceOf(name);
  return [...source.matchAll(AWAIT)].map(({ index }) => {
    const [before, after] = [source.slice(0, index), source.slice(index + 'await '.length)];
    return { name, line: before.split('\n').length, lapse: after.split('\n')[0], source: before + after };
  });
}

/** Runs a program in a folder to its end. The status is its exit code, or the signal that ended it. */
export type Program = (
  args: string[],
  env?: NodeJS.ProcessEnv,
) => Promise<{ status: number | string; stdout: string; stderr: string }>;

function programOf(cwd: string, command: string, ...first: string[]): Program {
  return async (args, env) => {
    const options = { cwd, env, timeout: 30_000 };
    const result = await promisify(execFile)(command, [...first, ...args], options).catch((error) => error);
    return { status: result.signal ?? result.code ?? 0, stdout: result.stdout, stderr: result.stderr };
  };
}

/** Makes `folder` a project that has the built library, and the compiled Java originals of the named ports. */
export async function prepare(folder: string, names: string[]) {
  mkdirSync(join(folder, 'node_modules'));
  symlinkSync(projectRoot, join(folder, 'node_modules/sampled'));
  await promisify(execFile)('javac', ['-d', folder, ...names.map(javaFileOf)]);
}

export function original(folder: string, name: string) {
  return programOf(folder, 'java', '-XX:TieredStopAtLevel=1', '-cp', '.', basename(javaFileOf(name), '.java'));
}

export function port(folder: string, name: string, source = sourceOf(name)) {
  // `main` runs only from the file that `runMain` names. A port has the name of its folder, and a translation its class's.
  const className = basename(javaFileOf(name), '.java');
  const file = `${source.includes(`import.meta.url, '${className}')`) ? className : name}.mjs`;
  writeFileSync(join(folder, file), transformSync(source, { loader: 'ts', target: 'node20' }).code);
  return programOf(folder, process.execPath, file);
}
