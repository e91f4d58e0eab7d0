import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { afterAll } from 'vitest';

export const projectRoot = resolve(import.meta.dirname, '../..');
export const distFolder = join(projectRoot, 'dist');
export const corpusFolder = resolve(projectRoot, '../shared/corpus');

/** A new folder, removed after the enclosing suite. Call it at the top of a file or in a `describe`. */
export function scratchFolder() {
  const folder = mkdtempSync(join(tmpdir(), 'sampled-'));
  afterAll(() => rmSync(folder, { recursive: true, force: true }));
  return folder;
}
