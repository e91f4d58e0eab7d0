import { existsSync, mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import type { TestProject } from 'vitest/node';

/** Gives all test files one folder, `inject('runFolder')`, for what they share. At the end it lists the skipped suites. */
export default function setup(project: TestProject) {
  const folder = mkdtempSync(join(tmpdir(), 'sampled-run-'));
  project.provide('runFolder', folder);
  // The library may have been built again.
  project.onTestsRerun(() => rmSync(join(folder, 'packed'), { recursive: true, force: true }));
  return () => {
    const skipped = join(folder, 'skipped.txt');
    if (existsSync(skipped)) process.stderr.write(readFileSync(skipped));
    rmSync(folder, { recursive: true, force: true });
  };
}
