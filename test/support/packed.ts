import { execFileSync } from 'node:child_process';
import { cpSync, existsSync, mkdirSync, readFileSync, renameSync, symlinkSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { inject } from 'vitest';
import { projectRoot } from './paths.js';

const INSTALL = ['install', '--prefer-offline', '--no-audit', '--no-fund'];
const MAX_WAIT_MILLIS = 240_000;

/** Runs npm in a folder as a user would, without the settings of the `npm test` around it. */
export function npm(folder: string, ...args: string[]) {
  const inherited = /^npm_(package|lifecycle|command|config_(local_prefix|prefix))/;
  const env = Object.fromEntries(Object.entries(process.env).filter(([key]) => !inherited.test(key)));
  return execFileSync('npm', args, { cwd: folder, env, encoding: 'utf8', stdio: ['ignore', 'pipe', 'pipe'] });
}

function packAndInstall(folder: string) {
  mkdirSync(folder);
  const tarball = npm(projectRoot, 'pack', '--ignore-scripts', '--silent', '--pack-destination', folder).trim();
  writeFileSync(join(folder, 'package.json'), JSON.stringify({ name: 'user-project', private: true, type: 'module' }));
  npm(folder, ...INSTALL, `./${tarball}`);
}

/** A project with the packed library installed. The first test file to ask makes it, and any other waits for that. */
function packedProject() {
  const folder = join(inject('runFolder'), 'packed');
  const [draft, project, failure] = ['draft', 'project', 'failure.txt'].map((name) => join(folder, name));
  // Only the process that creates the folder is told its path.
  if (mkdirSync(folder, { recursive: true })) {
    try {
      packAndInstall(draft);
      renameSync(draft, project);
    } catch (error) {
      writeFileSync(failure, String(error));
    }
  }
  const deadline = Date.now() + MAX_WAIT_MILLIS;
  while (!existsSync(project)) {
    if (existsSync(failure)) throw new Error(`The package can't be installed: ${readFileSync(failure, 'utf8')}`);
    if (Date.now() > deadline) throw new Error(`The package was not installed within ${MAX_WAIT_MILLIS} ms`);
    Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 100);
  }
  return project;
}

/** Makes `folder` a user's project, with its own copy of the packed library, and any other packages from npm. */
export function installPacked(folder: string, ...others: string[]) {
  cpSync(packedProject(), folder, { recursive: true, verbatimSymlinks: true });
  if (others.length > 0) npm(folder, ...INSTALL, ...others);
}

/** Gives a project packages from this checkout's node_modules, which is much quicker than installing them. */
export function linkPackages(folder: string, ...names: string[]) {
  for (const name of names) {
    const link = join(folder, 'node_modules', name);
    mkdirSync(dirname(link), { recursive: true });
    symlinkSync(join(projectRoot, 'node_modules', name), link, 'junction');
  }
}
