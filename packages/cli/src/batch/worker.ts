// The other cores work in processes, not threads: each then removes its own unfinished file when it is told to stop,
// and a worker's crash, as for want of memory, costs one file.
import { type ChildProcess, fork } from 'node:child_process';
import type { Arguments } from '../arguments.js';
import type { Command } from '../command.js';
import { editOptions } from '../editing/inputs.js';
import { nameOf } from '../input.js';
import { parseOutputSettings } from '../output.js';
import { type Converter, type Job, localConverter } from './job.js';

/** A worker tells of its progress, and then that it is free, with the failure of its last job if there was one. */
type Report = { fraction: number } | { failure: string | null };

/** The share of a file after which a worker tells of its progress again. */
const REPORT_STEP = 0.01;

/** What a worker's process runs. It gets the batch's options on its command line, and its jobs as messages. */
export const batchWorkerCommand: Command = {
  name: 'batch-worker',
  operands: '',
  options: editOptions,
  async run(args) {
    const convert = localConverter(args, await parseOutputSettings(args));
    // Sending fails once the batch has ended, which is no news.
    const send = (report: Report): unknown => process.send?.(report, () => {});
    process.on('disconnect', () => process.exit());
    process.on('message', async (job: Job) => {
      let reported = 0;
      const failure = await convert(job, (fraction) => {
        if (fraction >= reported + REPORT_STEP) send({ fraction: (reported = fraction) });
      });
      send({ failure });
    });
    send({ failure: null });
  },
};

function commandLineOf(args: Arguments): string[] {
  const passed = args.options.filter(({ name }) => name === 'plugin' || Object.hasOwn(editOptions, name ?? ''));
  const isFlag = (name: string | null): boolean => name !== 'plugin' && !editOptions[name ?? ''].value;
  return [
    batchWorkerCommand.name,
    ...passed.map(({ name, value }) => (isFlag(name) ? `--${name}` : `--${name}=${value}`)),
  ];
}

/** A process that converts files, as the batch sees it. */
export class Worker {
  isAlive = true;
  /** Settles when it can take a job, or has died. */
  readonly started: Promise<unknown>;
  readonly #child: ChildProcess;
  #onProgress: (fraction: number) => void = () => {};
  #onFree: (failure: string | null) => void = () => {};
  #job: Job | undefined;

  constructor(args: Arguments) {
    this.started = new Promise((resolve) => (this.#onFree = resolve));
    this.#child = fork(process.argv[1], commandLineOf(args), { stdio: ['ignore', 'inherit', 'inherit', 'ipc'] });
    this.#child.on('message', (report: Report) =>
      'fraction' in report ? this.#onProgress(report.fraction) : this.#onFree(report.failure),
    );
    this.#child.on('error', (error) => this.#died(error.message));
    this.#child.on('close', (code, signal) => this.#died(signal ?? `exit code ${code}`));
  }

  readonly convert: Converter = (job, onProgress) =>
    new Promise((resolve) => {
      [this.#job, this.#onProgress, this.#onFree] = [job, onProgress, resolve];
      this.#child.send(job);
    });

  /** Call it only between jobs. */
  stop(): void {
    this.#child.kill();
  }

  #died(cause: string): void {
    this.isAlive = false;
    this.#onFree(this.#job ? `${nameOf(this.#job.source)}: the process that converted it ended (${cause})` : null);
  }
}
