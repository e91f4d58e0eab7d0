import { spawnSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { describe, it } from 'vitest';
import { findProgram } from './find-program.js';
import { corpusFolder } from './paths.js';

export { findProgram };

function isPresent(need: string) {
  if (need === 'corpus') return existsSync(corpusFolder);
  if (need === 'mount namespaces') return spawnSync('unshare', ['-rm', 'true']).status === 0;
  return findProgram(need) !== undefined;
}

/**
 * A suite that needs programs, 'corpus' or 'mount namespaces'. Where one is missing the suite is skipped by name, or fails if
 * SAMPLED_NO_SKIPS is set.
 */
export function describeWith(needs: string[], title: string, body: () => void) {
  const missing = needs.filter((need) => !isPresent(need)).join(', ');
  if (!missing) return describe(title, body);
  if (process.env.SAMPLED_NO_SKIPS) {
    return it(title, () => {
      throw new Error(`missing: ${missing}`);
    });
  }
  process.stderr.write(`skipped "${title}": needs ${missing}\n`);
  return it.skip(`${title} (needs ${missing})`);
}
