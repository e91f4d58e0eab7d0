import { setImmediate as turn } from 'node:timers/promises';
import { type CommandEffect, type EngineCommand, IOException } from '@sampled/core/engine';
import type { Feed } from '../backend.js';
import type { PulseConnection } from './connection.js';
import { Forecast, QUEUE_MILLIS } from './forecast.js';
import { HeadStart } from './head-start.js';
import { CLOCK_PERIOD_MILLIS, type Player, type PlayerEvents } from './player.js';
import { PlayingStream } from './playing-stream.js';
import type { StreamSettings } from './stream-requests.js';

const PERIOD_MILLIS = 3;
const BUFFERING = { title: 'Playback', millis: QUEUE_MILLIS, periodMillis: PERIOD_MILLIS };
/** The feed runs close to the sink, so a writer gets this much more room, to be as safe from its own pauses as in a queue. */
const EXTRA_BUFFER_MILLIS = 25;
/** Sounds that a program starts one after another should start together, so we wait this long for the next command. */
const GATHER_MILLIS = 0.3;
const MOST_GATHER_MILLIS = 2;
/**
 * How far beyond what the sink has taken we replace sound, since it may take more before our write arrives. A late change
 * is only heard later, but new sound would lose its start, and a late hand-over would click.
 */
const MARGIN_MILLIS = { change: 3, newSound: 10, handOver: 12 };
const MOST_RENDERED_FRAMES = 4096;
const neverNotified = new Int32Array(new SharedArrayBuffer(4));

/**
 * Plays with a deep queue, which outlasts stalls, and yet follows a command within a period or two. The feed keeps pace
 * with the sink, and gives the positions and events. The queue holds a forecast, which is replaced after each command.
 */
export class QuickPlayer implements Player {
  readonly #connection: PulseConnection;
  readonly #stream: PlayingStream;
  readonly #headStart: HeadStart;
  readonly #feed: Feed;
  readonly #events: PlayerEvents;
  #forecast: Forecast | null = null;
  /** Commands that wait for the frame from which they hold. */
  readonly #commands: EngineCommand[] = [];
  /** What the sink had taken when it was last asked. */
  #takenFrames: number;
  /** Where the last head start ends. The next one queues behind it. */
  #handOverFrame = 0;
  #isWorking = false;
  #isAskingTime = false;
  #isPaused = false;
  #isClosed = false;
  #clock: NodeJS.Timeout | undefined;

  constructor(connection: PulseConnection, settings: StreamSettings, feed: Feed, events: PlayerEvents) {
    this.#connection = connection;
    this.#takenFrames = feed.renderedFrames;
    this.#stream = new PlayingStream(connection, settings, feed.renderedFrames);
    this.#headStart = new HeadStart(connection, this.#stream);
    this.#feed = feed;
    this.#events = events;
  }

  async start(): Promise<string> {
    const moved = ({ deviceName }: { deviceName: string }): void => {
      this.#noteGrant();
      this.#events.moved(deviceName);
    };
    await this.#stream.open(BUFFERING, { moved, killed: this.#events.lose });
    await this.#headStart.open(BUFFERING);
    if (this.#isClosed) return this.#stream.deviceName;
    this.#noteGrant();
    this.#forecast = new Forecast(this.#stream, this.#feed);
    this.#forecast.fill(this.#takenFrames);
    this.#runClock(true);
    return this.#stream.deviceName;
  }

  receive(command: EngineCommand): void {
    const forecast = this.#forecast;
    if (!forecast) return this.#feed.apply(command);
    if (this.#isWorking || this.#effectOf([command]) !== 'none') {
      this.#commands.push(command);
      if (!this.#isWorking) void this.#work(forecast);
      return;
    }
    this.#feed.apply(command);
    forecast.receive(command);
    forecast.fill(this.#takenFrames);
  }

  setPaused(isPaused: boolean): void {
    this.#isPaused = isPaused;
    // Uncorking waits for the end of this turn, by which time the new sound is in the queue.
    queueMicrotask(() => {
      for (const stream of [this.#stream, this.#headStart.stream]) stream.setCorked(isPaused);
    });
    this.#runClock(!isPaused);
  }

  close(): void {
    for (const command of this.#commands.splice(0)) this.#feed.apply(command);
    this.#isClosed = true;
    this.#runClock(false);
    this.#stream.close();
    this.#headStart.stream.close();
  }

  #noteGrant(): void {
    const slowerMillis = Math.max(0, this.#stream.toMillis(this.#stream.periodFrames) - PERIOD_MILLIS);
    this.#feed.engine.setExtraBufferMillis(EXTRA_BUFFER_MILLIS + 4 * slowerMillis);
  }

  #effectOf(commands: readonly EngineCommand[]): CommandEffect {
    const effect = this.#feed.engine.getEffect(commands, this.#stream.endFrame - this.#feed.renderedFrames);
    return effect === 'none' && this.#forecast?.isGuessing ? 'alters' : effect;
  }

  async #work(forecast: Forecast): Promise<void> {
    this.#isWorking = true;
    try {
      while (this.#commands.length > 0) {
        if (this.#effectOf(this.#commands) !== 'alters') await this.#gather();
        const isFree = !this.#isPaused && this.#feed.renderedFrames <= Math.max(this.#takenFrames, this.#handOverFrame);
        const canUseHeadStart = isFree && this.#headStart.isUsable() && this.#effectOf(this.#commands) === 'adds';
        if (!(canUseHeadStart && (await this.#startOnHeadStart(forecast)))) await this.#rewrite(forecast);
      }
    } catch (error) {
      // The end of the stream or of the connection is reported by itself.
      if (!(error instanceof IOException)) throw error;
    } finally {
      this.#isWorking = false;
    }
  }

  async #gather(): Promise<void> {
    const deadline = performance.now() + MOST_GATHER_MILLIS;
    for (let count = 0; count < this.#commands.length && performance.now() < deadline;) {
      count = this.#commands.length;
      // No timer is that short. The first turn may be the one in progress, and the second reads the messages.
      Atomics.wait(neverNotified, 0, 0, GATHER_MILLIS);
      await turn();
      await turn();
    }
  }

  async #rewrite(forecast: Forecast): Promise<void> {
    const { takenFrames } = await this.#stream.getProgress();
    if (this.#isClosed) return;
    const isNew = this.#effectOf(this.#commands) !== 'alters';
    const marginFrames = this.#isPaused ? 0 : this.#stream.toPeriods(MARGIN_MILLIS[isNew ? 'newSound' : 'change']);
    this.#takenFrames = Math.max(this.#takenFrames, takenFrames);
    this.#applyAt(takenFrames + marginFrames, this.#commands.length);
    forecast.restart();
    forecast.fill(this.#takenFrames);
  }

  /** Returns false, with nothing done, if the sink stands still. */
  async #startOnHeadStart(forecast: Forecast): Promise<boolean> {
    const headStart = this.#headStart;
    const count = this.#commands.length;
    headStart.send(this.#feed.engine, this.#commands);
    const found = await headStart.locate();
    if (!found || this.#isClosed) return false;
    const { startFrame, takenFrames } = found;
    this.#takenFrames = Math.max(this.#takenFrames, takenFrames);
    this.#applyAt(startFrame, count);
    const lastFrame = Math.min(startFrame + headStart.getLength(), this.#stream.endFrame);
    this.#advanceTo(Math.min(takenFrames + this.#stream.toPeriods(MARGIN_MILLIS.handOver), lastFrame));
    const fadeFrame = this.#feed.renderedFrames;
    forecast.restart();
    // If these two writes come late, they come late together, and the sound passes from one stream to the other then.
    this.#connection.together(() => forecast.fill(this.#takenFrames, headStart.fadeOut(fadeFrame - startFrame)));
    this.#advanceTo((this.#handOverFrame = fadeFrame + this.#stream.periodFrames));
    await headStart.settle();
    return true;
  }

  #applyAt(frame: number, commandCount: number): void {
    this.#advanceTo(frame);
    for (const command of this.#commands.splice(0, commandCount)) this.#feed.apply(command);
  }

  /** The feed's sound is in the queue already, so only its state is wanted here. */
  #advanceTo(frame: number): void {
    const end = Math.min(frame, this.#stream.endFrame);
    while (this.#feed.renderedFrames < end)
      this.#feed.render(Math.min(end - this.#feed.renderedFrames, MOST_RENDERED_FRAMES));
  }

  #runClock(isRunning: boolean): void {
    clearInterval(this.#clock);
    if (isRunning && !this.#isClosed) this.#clock = setInterval(() => void this.#followSink(), CLOCK_PERIOD_MILLIS);
  }

  async #followSink(): Promise<void> {
    if (this.#isAskingTime) return;
    this.#isAskingTime = true;
    const progress = await this.#stream.getProgress().catch(() => null);
    this.#isAskingTime = false;
    if (!progress || this.#isClosed) return;
    this.#takenFrames = Math.max(this.#takenFrames, progress.takenFrames);
    // A sink that can take back what it holds starts a new sound up to a period before what it has taken.
    if (!this.#isWorking)
      this.#advanceTo(Math.max(progress.playedFrames, this.#takenFrames - this.#stream.periodFrames));
    this.#feed.played(Math.min(progress.playedFrames, this.#feed.renderedFrames));
    if (!this.#isWorking) this.#forecast?.fill(this.#takenFrames);
  }
}
