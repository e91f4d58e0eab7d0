import type { Operation, DoneReport } from '../engine/protocol.js';
import { IllegalArgumentException, IllegalStateException } from '../lang/exceptions.js';
import { describeValue, requireNonNull } from '../lang/java-lang.js';
import type { Clip } from '../line/clip.js';
import type { FloatControl } from '../line/float-control.js';
import type { Line } from '../line/line.js';
import type { SourceDataLine } from '../line/source-data-line.js';
import type { PlayOptions, Timeline, TimelineAction } from '../line/timeline.js';
import type { Connection } from './connection.js';
import { EngineMixer } from './engine-mixer.js';
import { EngineClip } from './lines/engine-clip.js';
import { EngineDataLine } from './lines/engine-data-line.js';
import { EnginePort } from './lines/engine-port.js';
import { KnobControl } from './lines/knobs.js';
import { MAX_SPEED, MIN_SPEED } from './lines/line-controls.js';
import { PlaybackLine } from './lines/playback-line.js';

export const MOST_ACTIONS = 16_384;
const MAX_PLAY_GAIN_DB = 40;
/** A device rests after two seconds with nothing to do, and its clock with it. A program that reads the clock wants it to run. */
const WAKE_MILLIS = 500;
/** Each try waits a tenth of a second. */
const TRIES_FOR_RATE = 30;

let actionCount = 0;

function inRange(value: number, name: string, least: number, most: number): number {
  if (typeof value === 'number' && value >= least && value <= most) return value;
  throw new IllegalArgumentException(`${name} must be a number from ${least} to ${most}, but is ${String(value)}`);
}

/** Beats seldom fall on whole frames, so the nearest one is taken. */
function toFrame(frame: number, name: string): number {
  if (Number.isFinite(frame)) return Math.round(frame);
  throw new IllegalArgumentException(`${name} must be a number of frames, but is ${String(frame)}`);
}

class EngineTimeline implements Timeline {
  readonly #connection: Connection;
  #wokenAt = -Infinity;

  constructor(connection: Connection) {
    this.#connection = connection;
  }

  getFramePosition(): number {
    this.#connection.poll();
    if (this.#connection.isConnected() || this.#connection.isEngineLasting) this.#watch();
    return this.#connection.clock.getFrame();
  }

  getFrameRate(): number {
    const connection = this.#connection;
    this.#watch();
    for (let i = 0; i < TRIES_FOR_RATE && !connection.clock.sampleRate && connection.canBlock(); i++)
      connection.block();
    if (connection.clock.sampleRate) return connection.clock.sampleRate;
    throw new IllegalStateException("The mixer's engine has not told its rate yet. Ask again once it runs.");
  }

  start(line: Clip | SourceDataLine, atFrame: number): TimelineAction {
    return this.#switch(line, 'start', atFrame);
  }

  stop(line: Clip | SourceDataLine, atFrame: number): TimelineAction {
    return this.#switch(line, 'stop', atFrame);
  }

  shift(control: FloatControl, to: number, fromFrame: number, endFrame: number): TimelineAction {
    requireNonNull(control, 'the control');
    if (!(control instanceof KnobControl) || control.settings.owner.connection !== this.#connection) {
      throw new IllegalArgumentException(
        `Expected a FloatControl of this mixer or of one of its lines, but got ${control}`,
      );
    }
    const [from, end] = [toFrame(fromFrame, 'fromFrame'), toFrame(endFrame, 'toFrame')];
    if (end < from) throw new IllegalArgumentException(`toFrame ${end} lies before fromFrame ${from}`);
    const { owner } = control.settings;
    const operation: Operation = {
      kind: 'shift',
      bus: owner.bus,
      parameter: control.knob.parameter,
      value: control.check(to),
      endFrame: end,
    };
    if (!owner.bus && owner.getNumber() === 0)
      throw new IllegalStateException(`The line of ${control.getType()} is not open`);
    this.#prepare(1);
    return this.#schedule(operation, owner.getNumber(), from, (report) => {
      if (report?.value !== undefined) control.adopt(report.value, report.version ?? 0);
    });
  }

  play(clip: Clip, options?: PlayOptions): TimelineAction {
    const line = this.#requireOpen(clip);
    if (!(line instanceof EngineClip))
      throw new IllegalArgumentException(`Only a Clip has samples to play again, not ${line}`);
    const { atFrame = 0, gainDb = 0, pan = 0, speed = 1 } = options ?? {};
    const operation: Operation = {
      kind: 'play',
      gain: 10 ** (inRange(gainDb, 'gainDb', -Infinity, MAX_PLAY_GAIN_DB) / 20),
      pan: inRange(pan, 'pan', -1, 1),
      speed: inRange(speed, 'speed', MIN_SPEED, MAX_SPEED),
    };
    const frame = toFrame(atFrame, 'atFrame');
    this.#prepare(1);
    return this.#schedule(operation, line.getNumber(), frame, line.expect('play'));
  }

  #switch(given: Line, kind: 'start' | 'stop', atFrame: number): TimelineAction {
    const lines = this.#requireOpen(given)
      .group.filter((line) => line.getNumber() !== 0)
      .map((line) => this.#requireOpen(line));
    const frame = toFrame(atFrame, 'atFrame');
    this.#prepare(lines.length);
    const actions: TimelineAction[] = [];
    this.#connection.together(() => {
      for (const line of lines) actions.push(this.#schedule({ kind }, line.getNumber(), frame, line.expect(kind)));
    });
    return { cancel: () => this.#connection.together(() => actions.forEach((action) => action.cancel())) };
  }

  #requireOpen(line: Line): PlaybackLine {
    if (
      !(requireNonNull(line, 'the line') instanceof PlaybackLine) ||
      (line as PlaybackLine).connection !== this.#connection
    ) {
      throw new IllegalArgumentException(`Expected a Clip or a SourceDataLine of this mixer, but got ${String(line)}`);
    }
    if (line.isOpen()) return line as PlaybackLine;
    throw new IllegalStateException(`${line} is not open. Open it first, and await a Clip's open(stream).`);
  }

  #watch(): void {
    if (this.#connection.clock.isWatched() && performance.now() < this.#wokenAt + WAKE_MILLIS) return;
    this.#wokenAt = performance.now();
    this.#connection.watchClock();
  }

  #prepare(count: number): void {
    const { actions } = this.#connection;
    if (actions.size + count > MOST_ACTIONS) this.#connection.poll();
    if (actions.size + count > MOST_ACTIONS) {
      throw new IllegalStateException(
        `A timeline holds up to ${MOST_ACTIONS} unfinished actions. Schedule a few seconds ahead, and the rest as time passes.`,
      );
    }
    this.#watch();
  }

  #schedule(
    operation: Operation,
    line: number,
    frame: number,
    finish: (report: DoneReport | null) => void,
  ): TimelineAction {
    const connection = this.#connection;
    const id = ++actionCount;
    connection.actions.set(id, { line, finish });
    connection.send({ type: 'schedule', action: { ...operation, id, line, frame } });
    return { cancel: () => void (connection.actions.has(id) && connection.send({ type: 'cancel', id })) };
  }
}

const timelines = new WeakMap<Connection, Timeline>();

/**
 * Returns the {@link Timeline} of a mixer, or of the mixer that a line belongs to.
 * @throws IllegalArgumentException for a plug-in's mixer that doesn't extend `EngineMixer`.
 */
export function getTimeline(mixerOrLine: Line): Timeline {
  const line = requireNonNull(mixerOrLine, 'the mixer or line');
  const isEngineLine = line instanceof EngineDataLine || line instanceof EnginePort;
  const connection = line instanceof EngineMixer ? EngineMixer.connectionOf(line) : isEngineLine && line.connection;
  if (!connection) {
    throw new IllegalArgumentException(`Only an EngineMixer and its lines have a timeline, not ${describeValue(line)}`);
  }
  const timeline = timelines.get(connection) ?? new EngineTimeline(connection);
  timelines.set(connection, timeline);
  return timeline;
}
