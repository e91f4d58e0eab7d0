import { type ChildProcess, spawn } from 'node:child_process';
import { IOException } from '@sampled/core/engine';
import { NO_ANSWER } from '../backend.js';
import { Watchdog } from '../watchdog.js';
import type { FromAddOn, Job, JobResults, ToAddOn } from './messages.js';

/** Starting Node and loading the add-on come on top of the device's own time to answer. */
const STARTUP_MILLIS = 3000;

export interface WebAudioSettings {
  /** The add-on's entry file. */
  modulePath: string;
  /** add-on-main.ts, bundled. */
  script: string;
  env: NodeJS.ProcessEnv;
}

/**
 * node-web-audio-api, doing one job in a process of its own. Inside ours it would write to standard error, never
 * release a microphone, and spin on a core for good once a device has gone. Ending a process cures all three.
 */
export class AddOnProcess {
  onMessage: (message: FromAddOn) => void = () => {};
  /** Called if the process ends other than by `stop`. */
  onEnd: () => void = () => {};
  readonly #child: ChildProcess;
  readonly #modulePath: string;
  #lastWords = '';

  constructor({ modulePath, script, env }: WebAudioSettings) {
    this.#modulePath = modulePath;
    this.#child = spawn(process.execPath, ['--eval', script], {
      env: { ...env, NODE_OPTIONS: undefined, ELECTRON_RUN_AS_NODE: '1' },
      stdio: ['ignore', 'ignore', 'pipe', 'ipc'],
      serialization: 'advanced',
      windowsHide: true,
    });
    this.#child.stderr?.on('data', (text) => (this.#lastWords = (this.#lastWords + String(text)).slice(-300)));
    this.#child.on('message', (message: FromAddOn) => this.onMessage(message));
    this.#child.on('close', () => this.onEnd());
    this.#child.on('error', (error) => {
      this.#lastWords = error.message;
      this.onEnd();
    });
  }

  /** Rejects with an IOException, and then the process is gone. */
  async start<J extends Job>(job: J, timeoutMillis: number): Promise<JobResults[J['type']]> {
    const limitMillis = STARTUP_MILLIS + timeoutMillis;
    let watchdog: Watchdog | undefined;
    return new Promise<JobResults[J['type']]>((resolve, reject) => {
      const fail = (reason: string): void => {
        this.stop();
        reject(new IOException(reason));
      };
      watchdog = new Watchdog(limitMillis, () => fail(`${NO_ANSWER} within ${limitMillis} ms`));
      this.onEnd = () => fail(`its process ended: ${this.#lastWords.replace(/\s+/g, ' ').trim()}`);
      this.onMessage = (message) => {
        if (message.type === 'ready') resolve(message.result as JobResults[J['type']]);
        if (message.type === 'failed') fail(message.reason.split('\n')[0]);
      };
      this.send({ ...(job as Job), modulePath: this.#modulePath });
    }).finally(() => watchdog?.stop());
  }

  send(message: ToAddOn): void {
    if (this.#child.connected) this.#child.send(message, () => {}); // A failure shows as the end of the process.
  }

  stop(): void {
    this.onMessage = this.onEnd = () => {};
    this.#child.kill('SIGKILL');
  }
}
