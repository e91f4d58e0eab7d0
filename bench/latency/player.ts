import { once } from 'node:events';
import { createInterface } from 'node:readline';
import { type SoundServer, until } from '../../test/support/sound-server.js';
import { LOOP_FRAMES, PULSE_COUNT, PULSE_UNIT } from './programs.js';

const PATIENCE_MILLIS = 1000;

const nowMillis = (): number => Number(process.hrtime.bigint()) / 1e6;

/** One of the programs, and what parec hears of it. */
export class Player {
  /** Places where the loop's count did not go on by one. */
  gapCount = 0;
  frameCount = 0;
  /** The length in frames of each pulse that has ended. */
  pulseLengths: number[] = [];
  readonly #child;
  readonly #orderTimes: ((millis: number) => void)[] = [];
  readonly #soundedFrames = Array<number>(PULSE_COUNT).fill(0);
  #watches: { isHeard(value: number): boolean; heardAtMillis?: number }[] = [];
  #lastCount = 0;

  constructor(server: SoundServer, sink: string, program: string, args: string[]) {
    const format = ['--raw', '--format=s16le', '--rate=48000', '--channels=2'];
    const parec = server.spawn('parec', [`--device=${sink}.monitor`, '--latency-msec=10', ...format]);
    parec.stdout.on('readable', () => {
      for (let bytes; (bytes = parec.stdout.read(parec.stdout.readableLength & ~3 || 4));) this.#hear(bytes);
    });
    this.#child = server.spawn(program, args, { PULSE_SINK: sink });
    this.#child.stderr.pipe(process.stderr);
    createInterface(this.#child.stdout).on('line', (nanos) => this.#orderTimes.shift()?.(Number(nanos) / 1e6));
  }

  /** The milliseconds from an order until the right channel's value shows it, or Infinity if it never does. */
  async time(order: string, isHeard: (value: number) => boolean): Promise<number> {
    const watch = { isHeard, heardAtMillis: undefined };
    this.#watches.push(watch);
    this.#child.stdin.write(`${order}\n`);
    const orderedAtMillis = await new Promise<number>((resolve) => this.#orderTimes.push(resolve));
    await until(() => watch.heardAtMillis, PATIENCE_MILLIS).catch(() => {});
    this.#watches = this.#watches.filter((other) => other !== watch);
    return (watch.heardAtMillis ?? Infinity) - orderedAtMillis;
  }

  async end(): Promise<void> {
    this.#child.stdin.end();
    if (this.#child.exitCode === null) await once(this.#child, 'close');
  }

  #hear(bytes: Buffer): void {
    const arrivedAtMillis = nowMillis();
    for (let at = 0; at < bytes.length; at += 4) {
      const [count, value] = [bytes.readInt16LE(at), bytes.readInt16LE(at + 2)];
      if (this.#lastCount !== 0 && count !== (this.#lastCount % LOOP_FRAMES) + 1) this.gapCount++;
      if (count !== 0) this.frameCount++;
      this.#lastCount = count;
      for (const watch of this.#watches) if (watch.isHeard(value)) watch.heardAtMillis ??= arrivedAtMillis;
      for (let n = 0; n < PULSE_COUNT; n++) {
        if (hasPulse(value, n)) this.#soundedFrames[n]++;
        else if (this.#soundedFrames[n] > 0) this.pulseLengths.push(...this.#soundedFrames.splice(n, 1, 0));
      }
    }
  }
}

export function hasPulse(value: number, n: number): boolean {
  return value % PULSE_UNIT === 0 && ((value / PULSE_UNIT) & (1 << n)) !== 0;
}
