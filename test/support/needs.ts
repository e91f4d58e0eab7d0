import { spawnSync } from 'node:child_process';
import { appendFileSync, existsSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { describe, inject, it } from 'vitest';
import { findProgram } from './find-program.js';
import { projectRoot } from './paths.js';

export { findProgram };

const isOutsideProject = (need: string) => need.startsWith('../');

function isPresent(need: string) {
  if (isOutsideProject(need) || need.startsWith('./')) return existsSync(resolve(projectRoot, need));
  if (need === 'mount namespaces') return spawnSync('unshare', ['-rm', 'true']).status === 0;
  return findProgram(need) !== undefined;
}

/**
 * A suite that needs programs, 'mount namespaces', an installed file such as './node_modules/NAME', a path such as
 * '../shared/java-programs', or 'corpus' for '../shared/corpus'. Where one is missing the suite is skipped, and named at
 * the end of the run. With SAMPLED_NO_SKIPS it fails instead, unless it lacks only paths outside the project, which
 * nothing can install.
 */
export function describeWith(needs: string[], title: string, body: () => void) {
  const missing = needs.map((need) => (need === 'corpus' ? '../shared/corpus' : need)).filter((n) => !isPresent(n));
  if (missing.length === 0) return describe(title, body);
  const names = missing.join(', ');
  if (process.env.SAMPLED_NO_SKIPS && !missing.every(isOutsideProject)) {
    return it(title, () => {
      throw new Error(`missing: ${names}`);
    });
  }
  appendFileSync(join(inject('runFolder'), 'skipped.txt'), `Skipped "${title}": needs ${names}\n`);
  return it.skip(`${title} (needs ${names})`);
}
