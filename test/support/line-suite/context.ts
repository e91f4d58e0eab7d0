import {
  AudioFormat,
  Clip,
  Line,
  sleep,
  SourceDataLine,
  TargetDataLine,
  type LineClass,
  type Mixer,
} from '@sampled/core';

/** One mixer under test, whose clock runs by itself. */
export interface LineHost {
  /** It has Clips, SourceDataLines and TargetDataLines. */
  mixer: Mixer;
  /** The rate at which the device plays and records without resampling, in stereo. Default: 48000. */
  sampleRate?: number;
  /** Starts recording the output. `stop` gives 16-bit stereo, with all that was heard until it was called. */
  record?(): Promise<{ stop(): Promise<Int16Array> }>;
  /** Plays 16-bit stereo into the input, which is otherwise silent. It may resolve before that is over. */
  feed?(samples: Int16Array): Promise<void>;
  /** How far a recorded sample may be from the one that was fed. Default: 0. */
  feedTolerance?: number;
  /** The host's time in milliseconds, where that is not the wall clock's. */
  now?(): number;
  sleep?(millis: number): Promise<void>;
}

/** A title may end in what the case needs of its host, as in `[record]`. */
export type Cases = Record<string, (context: Context) => Promise<void>>;

const PATIENCE_MILLIS = 10_000;
const CASE_MILLIS = 30_000;

/** 1, 2, 3…, never 0, so that a lost, repeated or silent frame shows. */
export function counting(frameCount: number, first = 0): number[] {
  return Array.from({ length: frameCount }, (_, frame) => ((first + frame) % 30_000) + 1);
}

/** 16-bit stereo with the values on the left, and by default their negatives on the right. */
export function stereo(left: number[], right = left.map((value) => -value)): Uint8Array {
  return new Uint8Array(Int16Array.from(left.flatMap((value, frame) => [value, right[frame]])).buffer);
}

/** The two channels, without the silence before and after. */
export function trimmed(samples: Int16Array): { left: number[]; right: number[] } {
  const first = samples.findIndex((sample) => sample !== 0) & ~1;
  const sound =
    first < 0 ? [] : [...samples.subarray(first, (samples.findLastIndex((sample) => sample !== 0) | 1) + 1)];
  return { left: sound.filter((_, i) => i % 2 === 0), right: sound.filter((_, i) => i % 2 === 1) };
}

export class Context {
  readonly host: LineHost;
  readonly mixer: Mixer;
  readonly rate: number;
  readonly format: AudioFormat;
  readonly #lines: Line[] = [];
  readonly #events = new Map<Line, string[]>();

  constructor(host: LineHost) {
    this.host = host;
    this.mixer = host.mixer;
    this.rate = host.sampleRate ?? 48_000;
    this.format = new AudioFormat(this.rate, 16, 2, true, false);
  }

  async run(body: (context: Context) => Promise<void>) {
    let timer;
    const timeout = new Promise((_, reject) => {
      timer = setTimeout(
        () => reject(new Error(`Hung, after the events ${[...this.#events.values()].join(' | ')}`)),
        CASE_MILLIS,
      );
    });
    try {
      await Promise.race([body(this), timeout]);
    } finally {
      clearTimeout(timer);
      await sleep(0);
      for (const line of this.#lines) line.close();
    }
  }

  frames(millis: number) {
    return Math.round((this.rate * millis) / 1000);
  }

  now() {
    return this.host.now?.() ?? performance.now();
  }

  sleep(millis: number) {
    return this.host.sleep?.(millis) ?? sleep(millis);
  }

  async until(condition: () => boolean, describe = () => String(condition)) {
    const deadline = this.now() + PATIENCE_MILLIS;
    while (!condition()) {
      if (this.now() > deadline) throw new Error(`Never came true: ${describe()}`);
      await this.sleep(5);
    }
  }

  /** A closed line whose events are kept, and which is closed after the case. */
  line<L extends Line>(request: LineClass<L> | Line.Info<L>): L {
    const line = this.mixer.getLine(request instanceof Line.Info ? request : new Line.Info(request));
    const events: string[] = [];
    line.addLineListener((event) => events.push(`${event.getType()}@${event.getFramePosition()}`));
    this.#events.set(line, events);
    this.#lines.push(line);
    return line;
  }

  /** Waits for the line's first `count` events, and gives all it has sent, such as `Stop@4800`. */
  async events(line: Line, count: number) {
    const events = this.#events.get(line)!;
    await this.until(
      () => events.length >= count,
      () => `${count} events; there are ${events}`,
    );
    return [...events];
  }

  /** All the line's events, once a stray one has had time to come. */
  async allEvents(line: Line, count: number) {
    await this.events(line, count);
    await this.sleep(120);
    return this.events(line, count);
  }

  clip(bytes: Uint8Array, format = this.format) {
    const clip = this.line(Clip);
    clip.open(format, bytes, 0, bytes.length);
    return clip;
  }

  source(bufferMillis = 500) {
    const line = this.line(SourceDataLine);
    line.open(this.format, 4 * this.frames(bufferMillis));
    return line;
  }

  target(bufferMillis = 2000, format = this.format) {
    const line = this.line(TargetDataLine);
    line.open(format, format.getFrameSize() * Math.round((format.getSampleRate() * bufferMillis) / 1000));
    return line;
  }

  /** What comes out of the mixer while `play` runs. */
  async heard(play: () => Promise<unknown>) {
    const recording = await this.host.record!();
    let samples;
    try {
      await play();
    } finally {
      samples = await recording.stop();
    }
    return trimmed(samples);
  }
}

export function positionOf(event: string) {
  return Number(event.split('@')[1]);
}

export function typesOf(events: string[]) {
  return events.map((event) => event.split('@')[0]);
}
