import { fork } from 'node:child_process';
import { join, resolve } from 'node:path';
import { build } from 'esbuild';
import { esbuildKernels } from '../../scripts/build-kernels.js';
import { esbuildInlineScript } from '../../scripts/inline-script.js';
import type { Outcome } from './verdict.js';

/** What one case may take, and `processMiB`, what its whole process may. */
export const LIMITS = { allocationMiB: 32, processMiB: 512, cpuSeconds: 2, waitSeconds: 120 };

/** A fresh process every so often keeps one case's leak from being blamed on another. */
const CASES_PER_PROCESS = 200_000;

export interface Job {
  firstSeed: number;
  endSeed: number;
  /** All of them, if left out. */
  targets?: string[];
  limits: typeof LIMITS;
}

export interface Find {
  seed: number;
  target: string;
  fault: string;
  bytes: Uint8Array;
}

export interface Report {
  counts: { target: string; outcome: Outcome; count: number }[];
  finds: Find[];
  nextSeed: number;
  /** By Ctrl-C, which ends the run. */
  isInterrupted: boolean;
  cpuSeconds: number;
  largestAllocationBytes: number;
  peakRssBytes: number;
}

/** Bundles the library's source, the fuzzer and any plug-ins into one file, so that a run outlasts later edits. */
export async function buildFuzzer(folder: string, plugIns: string[] = []) {
  const root = resolve(import.meta.dirname, '../..');
  const entries = ['sampled', ...plugIns, join(import.meta.dirname, 'child.ts')];
  const outfile = join(folder, 'fuzzer.mjs');
  await build({
    stdin: { contents: entries.map((entry) => `import ${JSON.stringify(entry)};`).join(''), resolveDir: root },
    absWorkingDir: root,
    outfile,
    bundle: true,
    format: 'esm',
    platform: 'node',
    target: 'es2022',
    sourcemap: true,
    tsconfig: 'tsconfig.json',
    alias: { '#support': './test/support', '#tsyringe': './packages/core/src/registry/load-tsyringe.ts' },
    plugins: [esbuildKernels, esbuildInlineScript],
    logLevel: 'error',
  });
  return outfile;
}

function runChild(fuzzer: string, job: Job, env: Record<string, string>) {
  const child = fork(fuzzer, [JSON.stringify(job)], {
    // Buffers that a collector's thread frees at any moment would blur the measure of allocation.
    execArgv: ['--single-threaded'],
    env: { ...process.env, ...env },
    serialization: 'advanced',
  });
  return new Promise<Report>((resolve, reject) => {
    child.once('message', (report) => {
      resolve(report as Report);
      child.kill('SIGKILL');
    });
    child.once('close', (code, signal) => {
      reject(new Error(`The process for seeds ${job.firstSeed} to ${job.endSeed - 1} died with ${signal ?? code}`));
    });
  });
}

/** Runs the cases in one child process after another, and gives the report of each. */
export async function* fuzz(fuzzer: string, job: Job, env = {}) {
  for (let firstSeed = job.firstSeed; firstSeed < job.endSeed;) {
    const endSeed = Math.min(job.endSeed, firstSeed + CASES_PER_PROCESS);
    const report = await runChild(fuzzer, { ...job, firstSeed, endSeed }, env);
    firstSeed = report.nextSeed;
    yield report;
    if (report.isInterrupted) return;
  }
}

/** The counts of some reports, by target and outcome. */
export function tally(reports: Report[]) {
  const table: Record<string, Partial<Record<Outcome, number>>> = {};
  for (const { target, outcome, count } of reports.flatMap(({ counts }) => counts)) {
    table[target] ??= {};
    table[target][outcome] = (table[target][outcome] ?? 0) + count;
  }
  return table;
}
