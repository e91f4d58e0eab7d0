import { mkdirSync } from 'node:fs';
import { availableParallelism } from 'node:os';
import type { Arguments } from '../arguments.js';
import { ExitCode, type Option } from '../command.js';
import { parseOutputSettings } from '../output.js';
import { describeFraction } from '../progress.js';
import { rawFormatOf } from '../raw.js';
import { printError, statusLine } from '../terminal.js';
import { type Converter, type Job, localConverter } from './job.js';
import { planJobs } from './plan.js';
import { Worker } from './worker.js';

/** Each process takes its own memory, and past this many the disk sets the pace. */
const USUAL_MOST_JOBS = 8;

export const batchOptions: Record<string, Option> = {
  'out-dir': { short: 'o', value: 'DIR', help: 'convert every operand, each to a file of its name in DIR' },
  jobs: { short: 'j', value: 'N', help: `files at a time (default: one for each core, up to ${USUAL_MOST_JOBS})` },
};

/** Hands out the jobs, and draws one bar for all of them. */
class Batch {
  failureCount = 0;
  readonly #jobs: Job[];
  readonly #isQuiet: boolean;
  /** The fraction that is done of each job in progress. */
  readonly #running = new Map<Job, number>();
  #startedCount = 0;

  constructor(jobs: Job[], isQuiet: boolean) {
    this.#jobs = jobs;
    this.#isQuiet = isQuiet;
  }

  get hasWaitingJobs(): boolean {
    return this.#startedCount < this.#jobs.length;
  }

  async runNext(convert: Converter): Promise<void> {
    const job = this.#jobs[this.#startedCount++];
    const onProgress = (fraction: number): void => {
      this.#running.set(job, fraction);
      this.#draw();
    };
    onProgress(0);
    const failure = await convert(job, onProgress);
    this.#running.delete(job);
    if (failure === null) return;
    this.failureCount++;
    printError(failure);
  }

  #draw(): void {
    if (this.#isQuiet || !statusLine.isVisible()) return;
    const doneCount = this.#startedCount - this.#running.size;
    const done = [...this.#running.values()].reduce((sum, fraction) => sum + fraction, doneCount);
    statusLine.show(`${describeFraction(done / this.#jobs.length)}  ${doneCount} of ${this.#jobs.length} files`);
  }
}

/** Converts every operand into a folder, and gives the exit code. */
export async function convertBatch(args: Arguments, folder: string): Promise<number> {
  const usualJobs = Math.min(availableParallelism(), USUAL_MOST_JOBS);
  const jobsAtATime = args.number('jobs', { min: 1, max: 256, integer: true }) ?? usualJobs;
  const settings = await parseOutputSettings(args);
  // A mistake in these options would otherwise be reported for every file.
  rawFormatOf('-', args);
  // Of AIFF's two usual extensions, the one that was typed.
  const extension = args.text('type')?.toLowerCase() === 'aiff' ? 'aiff' : settings.type?.getExtension();
  const jobs = planJobs(args.operands, folder, extension);
  mkdirSync(folder, { recursive: true });

  const batch = new Batch(jobs, settings.quiet);
  const workers = Array.from({ length: Math.min(jobsAtATime, jobs.length) - 1 }, () => new Worker(args));
  // A worker joins in once it has started, so a small batch doesn't wait for it.
  const running = new Set<Promise<void>>();
  for (const worker of workers) {
    const work = async (): Promise<void> => {
      while (worker.isAlive && batch.hasWaitingJobs) await batch.runNext(worker.convert);
    };
    void worker.started.then(() => running.add(work()));
  }
  const convert = localConverter(args, settings);
  while (batch.hasWaitingJobs) {
    await batch.runNext(convert);
    // Small files never wait, and the workers' messages must get through.
    await new Promise(setImmediate);
  }
  await Promise.all(running);
  for (const worker of workers) worker.stop();

  statusLine.clear();
  if (batch.failureCount === 0) return ExitCode.success;
  printError(`${batch.failureCount} of ${jobs.length} files failed`);
  return ExitCode.failure;
}
