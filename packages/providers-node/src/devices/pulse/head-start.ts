import { setTimeout as sleep } from 'node:timers/promises';
import type { EngineCommand, MixingEngine } from '@sampled/core/engine';
import { clamp } from '../clamp.js';
import type { PulseConnection } from './connection.js';
import { PlayingStream } from './playing-stream.js';
import { type Buffering, getSinkAndVolume, subscribeToStreams } from './stream-requests.js';

/**
 * The first piece is short, since nothing is heard until it has been rendered. The second carries the sound if the worker
 * stalls before the main stream has taken it over.
 */
const PIECE_MILLIS = [40, 80];
/** A sink that has taken nothing in so many tries, a millisecond apart, is suspended. */
const MOST_TRIES = 40;

/**
 * A second stream, which is empty until a sound starts. Writing into the main stream's queue races the sink, and a
 * write that loses would cut off the sound's first frames. An empty stream starts with the sink's next period, whole.
 * Once we know which frame that was, the main stream takes the sound over on a frame that is safely ahead.
 */
export class HeadStart {
  readonly stream: PlayingStream;
  readonly #connection: PulseConnection;
  readonly #main: PlayingStream;
  /** Whether the server treats both streams alike. The user can move, mute or turn down either one. */
  #isAlike = false;
  #comparisonCount = 0;
  /** The frame of this stream on which the present sound starts. */
  #firstFrame = 0;
  #takenFrames = 0;
  #sound = new Float32Array(0);

  constructor(connection: PulseConnection, main: PlayingStream) {
    this.#connection = connection;
    this.#main = main;
    this.stream = new PlayingStream(connection, main.settings, 0);
  }

  /** A server that refuses leaves us without it. */
  async open(buffering: Buffering): Promise<void> {
    const compare = (): void => void this.#compare();
    this.#connection.onStreamChanged = (index) => [this.stream.index, this.#main.index].includes(index) && compare();
    this.#connection.tell(subscribeToStreams);
    await this.stream
      .open({ ...buffering, title: 'Start of sounds' }, { moved: compare, killed: compare })
      .catch(() => {});
    await this.#compare();
  }

  isUsable(): boolean {
    return this.#isAlike;
  }

  /** Sends the start of the sound that these commands add to what `engine` would render without them. */
  send(engine: MixingEngine, commands: readonly EngineCommand[]): void {
    const { stream } = this;
    const [withSound, without] = [engine.fork(), engine.fork()];
    for (const command of commands) withSound.receive(command);
    const { channels } = stream.settings;
    const pieces = PIECE_MILLIS.map((millis) => stream.toPeriods(millis));
    this.#firstFrame = Math.max(stream.endFrame, this.#takenFrames);
    this.#sound = new Float32Array((pieces[0] + pieces[1]) * channels);
    let done = 0;
    for (const frameCount of pieces) {
      const [sum, rest] = [withSound, without].map((each) => {
        const samples = new Float64Array(frameCount * channels);
        each.render(samples, frameCount);
        return samples;
      });
      const piece = this.#sound.subarray(done * channels, (done + frameCount) * channels);
      for (let i = 0; i < piece.length; i++) piece[i] = sum[i] - rest[i];
      stream.write(clamp(piece), this.#firstFrame + done);
      done += frameCount;
    }
  }

  /** The main stream's frame on which the sound began, and how far that stream has got. Null if the sink stands still. */
  async locate(): Promise<{ startFrame: number; takenFrames: number } | null> {
    for (let tries = 0; tries < MOST_TRIES; tries++) {
      const [before, own, after] = await Promise.all(
        [this.#main, this.stream, this.#main].map((each) => each.getProgress()),
      );
      const soundedFrames = own.takenFrames - this.#firstFrame;
      // The sink takes from both streams at once, so the two counts belong together unless it did so in between.
      if (soundedFrames > 0 && before.takenFrames === after.takenFrames) {
        return { startFrame: after.takenFrames - soundedFrames, takenFrames: after.takenFrames };
      }
      await sleep(1);
    }
    this.stream.flush();
    return null;
  }

  /** The most frames of the sound that can pass before `fadeOut`. */
  getLength(): number {
    return this.#sound.length / this.stream.settings.channels - this.stream.periodFrames;
  }

  /**
   * Ends the sound over one period, after so many of its frames, and returns that period for the main stream to leave
   * out. The sum is exact. Where a server's counts are off by a frame or two, a fade hides what a cut would make a click.
   */
  fadeOut(frameCount: number): Float32Array {
    const { periodFrames, settings } = this.stream;
    const { channels } = settings;
    const fade = this.#sound.slice(frameCount * channels, (frameCount + periodFrames) * channels);
    for (let i = 0; i < fade.length; i++) {
      // The server may round each stream to 16 bits before it adds them.
      fade[i] = Math.trunc(fade[i] * (1 - (Math.floor(i / channels) + 1) / periodFrames) * 0x8000) / 0x8000;
    }
    this.stream.write(fade, this.#firstFrame + frameCount);
    return fade;
  }

  /** Finds where the next sound can go, since a fade that came late has left the sink beyond the stream's end. */
  async settle(): Promise<void> {
    this.#takenFrames = (await this.stream.getProgress()).takenFrames;
  }

  async #compare(): Promise<void> {
    this.#isAlike = false;
    const count = ++this.#comparisonCount;
    const questions = [this.#main, this.stream].map(({ index }) => this.#connection.ask(getSinkAndVolume(index)));
    const [main, own] = await Promise.all(questions).catch(() => []);
    if (count === this.#comparisonCount) this.#isAlike = main !== undefined && main === own;
  }
}
