import { execFileSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { projectRoot } from './paths.js';

/** Runs npm in a folder as a user would, without the settings of the `npm test` around it. */
export function npm(folder: string, ...args: string[]) {
  const inherited = /^npm_(package|lifecycle|command|config_(local_prefix|prefix))/;
  const env = Object.fromEntries(Object.entries(process.env).filter(([key]) => !inherited.test(key)));
  return execFileSync('npm', args, { cwd: folder, env, encoding: 'utf8', stdio: ['ignore', 'pipe', 'pipe'] });
}

/** Makes `folder` a user's project, with the packed library and any other packages installed. */
export function installPacked(folder: string, ...others: string[]) {
  const tarball = npm(projectRoot, 'pack', '--ignore-scripts', '--silent', '--pack-destination', folder).trim();
  writeFileSync(join(folder, 'package.json'), JSON.stringify({ name: 'user-project', private: true, type: 'module' }));
  npm(folder, 'install', '--prefer-offline', '--no-audit', '--no-fund', join(folder, tarball), ...others);
}
