import type { EngineCommand, MixingEngine } from '@sampled/core/engine';
import type { Feed } from '../backend.js';
import { clamp } from '../clamp.js';
import type { PlayingStream } from './playing-stream.js';

/** Enough to play through any usual stall of the worker. */
export const QUEUE_MILLIS = 200;
/** A heavy mix is queued this far at once, and further as time passes, since the next command may undo the work. */
const FIRST_QUEUE_MILLIS = 80;
const RENDER_BUDGET_MILLIS = 3;
/** With less than this queued beyond two periods, the sound goes on without a SourceDataLine whose writer is late. */
const LEAST_QUEUE_MILLIS = 25;
const BLOCK_MILLIS = 20;

/** Keeps a stream's queue filled with what the feed will render unless a command comes. */
export class Forecast {
  /** Whether the queue holds silence where a writer may yet bring sound. */
  isGuessing = false;
  readonly #stream: PlayingStream;
  readonly #feed: Feed;
  #samples = new Float32Array(0);
  #fork: MixingEngine;
  /** The frame that the fork renders next. */
  #nextFrame: number;

  constructor(stream: PlayingStream, feed: Feed) {
    this.#stream = stream;
    this.#feed = feed;
    this.#fork = feed.engine.fork();
    this.#nextFrame = feed.renderedFrames;
  }

  /** Takes a command that changes nothing of what is queued. */
  receive(command: EngineCommand): void {
    this.#fork.receive(command);
  }

  /** Starts afresh from the feed's state, so that the next `fill` replaces the queue from the feed's next frame on. */
  restart(): void {
    this.#fork = this.#feed.engine.fork();
    this.#nextFrame = this.#feed.renderedFrames;
    this.isGuessing = false;
  }

  /**
   * Sends all in one packet: after a first, short one the server would have only that much queued.
   * @param playedElsewhere - the part of the first frames that another stream plays.
   */
  fill(takenFrames: number, playedElsewhere?: Float32Array): void {
    const stream = this.#stream;
    const { channels } = stream.settings;
    const endAfter = (millis: number): number => takenFrames + 2 * stream.periodFrames + stream.toPeriods(millis);
    const firstFrame = this.#nextFrame;
    const mostSamples = (endAfter(QUEUE_MILLIS) - firstFrame) * channels;
    if (this.#samples.length < mostSamples) this.#samples = new Float32Array(mostSamples);
    // What was queued before a restart must go in any case, and any write in its place does that.
    const leastEnd = Math.max(
      endAfter(LEAST_QUEUE_MILLIS),
      firstFrame < stream.endFrame ? firstFrame + stream.periodFrames : 0,
    );
    const deadline = performance.now() + RENDER_BUDGET_MILLIS;
    for (;;) {
      const end = endAfter(performance.now() < deadline ? QUEUE_MILLIS : FIRST_QUEUE_MILLIS);
      const wanted = Math.max(0, Math.min(end - this.#nextFrame, stream.toPeriods(BLOCK_MILLIS)));
      const known = this.#fork.getFramesBeforeUnderrun(wanted);
      const whole = known === wanted ? known : known - (known % stream.periodFrames);
      const frameCount = Math.min(wanted, Math.max(whole, leastEnd - this.#nextFrame));
      if (frameCount === 0) break;
      this.isGuessing ||= frameCount > known;
      this.#fork.render(this.#samples.subarray((this.#nextFrame - firstFrame) * channels), frameCount);
      this.#nextFrame += frameCount;
    }
    playedElsewhere?.forEach((sample, i) => (this.#samples[i] -= sample));
    const sampleCount = (this.#nextFrame - firstFrame) * channels;
    if (sampleCount > 0) stream.write(clamp(this.#samples.subarray(0, sampleCount)), firstFrame);
  }
}
