import {
  type AudioInputStream,
  IOException,
  type Line,
  type LineEvent,
  type Mixer,
  OfflineMixer,
  type Steps,
  waitFor,
} from '@sampled/core';
import { frameSizeOf } from '../bytes.js';
import type { CheckOptions } from '../kit/options.js';
import { pause, type Trial } from '../kit/trial.js';
import { refuses } from '../kit/verdicts.js';

const TICK_MILLIS = 10;

/** One case's hold on a mixer: it lets the mixer's time pass, and closes the lines afterwards. */
export class MixerBench {
  readonly mixer: Mixer;
  readonly #trial: Trial;
  readonly #advance: CheckOptions['advance'];
  readonly #offlineOutput: AudioInputStream | null;

  constructor(mixer: Mixer, trial: Trial, { advance }: CheckOptions) {
    this.mixer = mixer;
    this.#trial = trial;
    this.#advance = advance;
    this.#offlineOutput =
      !advance && mixer instanceof OfflineMixer ? trial.closeLater(mixer.getAudioInputStream()) : null;
  }

  /** A line that isn't open yet, and the list that its events go into. */
  line<L extends Line>(info: Line.Info<L>): { line: L; events: LineEvent[] } {
    const line = this.#trial.closeLater(this.mixer.getLine(info));
    const events: LineEvent[] = [];
    line.addLineListener({ update: (event) => void events.push(event) });
    return { line, events };
  }

  /** Lets a moment pass, on the mixer's clock and in the event loop. */
  *tick(): Steps<void> {
    const output = this.#offlineOutput;
    if (output) {
      const frames = Math.ceil((output.getFormat().getSampleRate() * TICK_MILLIS) / 1000);
      // With waitForWriters it refuses to render while a line is dry.
      refuses(IOException, () => output.readSync(new Int8Array(frames * frameSizeOf(output.getFormat()))));
    }
    yield* waitFor(() => this.#advance?.(this.mixer, TICK_MILLIS));
    yield* waitFor(() => pause(output || this.#advance ? 0 : TICK_MILLIS));
  }

  /** Waits for something that has to happen. */
  *until(what: string, condition: () => boolean): Steps<void> {
    this.#trial.waitingFor = what;
    while (!condition()) yield* this.tick();
    this.#trial.waitingFor = null;
  }

  /** Takes a call that has been made, and returns the steps that wait for its result. */
  pending<T>(call: string, promise: Promise<T>): Steps<T> {
    let isSettled = false;
    const settle = (): void => void (isSettled = true);
    Promise.resolve(promise).then(settle, settle);
    return this.#resultOf(call, promise, () => isSettled);
  }

  *#resultOf<T>(call: string, promise: Promise<T>, isSettled: () => boolean): Steps<T> {
    yield* this.until(`${call} to return`, isSettled);
    return yield* waitFor(() => promise);
  }
}
