import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { describe, it } from 'vitest';
import { corpusFolder } from './paths.js';

/** The path of a program on PATH, or undefined. */
export function findProgram(name: string) {
  const folders = (process.env.PATH ?? '').split(delimiter);
  return folders.map((folder) => join(folder, name)).find((path) => existsSync(path));
}

const isPresent = (need: string) => (need === 'corpus' ? existsSync(corpusFolder) : findProgram(need) !== undefined);

/**
 * A suite that needs programs, or 'corpus'. Where one is missing the suite is skipped by name, or fails if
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
