import type { Feed, Output } from '../backend.js';
import type { PulseConnection } from './connection.js';
import { corkPlayback, createPlayback, getPlaybackTiming, resizePlayback, type StreamSettings } from './requests.js';

const CLOCK_PERIOD_MILLIS = 10;
const LATENCY_GROWTH = 1.5;
const MAX_PACKET_BYTES = 0x8000;

/** A stream to a sink. The server asks for sound as it needs it. */
export class PulsePlayback implements Output {
  readonly #connection: PulseConnection;
  readonly #settings: StreamSettings;
  readonly #maxLatencyFrames: number;
  readonly #feed: Feed;
  readonly #frameSize: number;
  #channel = -1;
  #wantedBytes = 0;
  #sentFrames = 0;
  #clock: NodeJS.Timeout | undefined;
  #isAskingTime = false;

  constructor(connection: PulseConnection, settings: StreamSettings, maxLatencyFrames: number, feed: Feed) {
    this.#connection = connection;
    this.#settings = { ...settings };
    this.#maxLatencyFrames = maxLatencyFrames;
    this.#feed = feed;
    this.#frameSize = settings.channelMap.length * Float32Array.BYTES_PER_ELEMENT;
  }

  /** `lose` is called if the server ends the stream. */
  async start(lose: () => void): Promise<void> {
    await this.#connection.ask(createPlayback(this.#settings), ({ channel, wantedBytes }) => {
      const { handlers } = this.#connection;
      handlers.wanted = (named, byteCount) => named === channel && this.#fill(byteCount);
      handlers.underrun = (named) => named === channel && this.#growLatency();
      handlers.playbackKilled = (named) => named === channel && lose();
      this.#channel = channel;
      this.#runClock();
      this.#fill(wantedBytes);
    });
  }

  setPaused(isPaused: boolean): void {
    this.#connection.tell(corkPlayback(this.#channel, isPaused));
    if (isPaused) this.stopClock();
    else this.#runClock();
  }

  stopClock(): void {
    clearInterval(this.#clock);
    this.#clock = undefined;
  }

  #runClock(): void {
    this.#clock ??= setInterval(() => this.#askTime(), CLOCK_PERIOD_MILLIS);
  }

  #fill(byteCount: number): void {
    // No working server asks for more than its buffer holds, which a slow device may stretch to a second or two.
    const limitFrames = this.#maxLatencyFrames + 2 * Math.min(this.#settings.sampleRate, 192_000);
    this.#wantedBytes = Math.min(this.#wantedBytes + byteCount, limitFrames * this.#frameSize);
    while (this.#wantedBytes >= this.#frameSize) {
      const frameCount = Math.floor(Math.min(this.#wantedBytes, MAX_PACKET_BYTES) / this.#frameSize);
      const samples = this.#feed.render(frameCount);
      this.#connection.send(this.#channel, new Uint8Array(samples.buffer, samples.byteOffset, samples.byteLength));
      this.#wantedBytes -= samples.byteLength;
      this.#sentFrames += frameCount;
    }
  }

  #askTime(): void {
    if (this.#isAskingTime) return;
    this.#isAskingTime = true;
    const sentFrames = this.#sentFrames; // The answer counts just what was sent before the question.
    this.#connection
      .ask(getPlaybackTiming(this.#channel), ({ queuedBytes, sinkDelayMicros }) => {
        const unplayedFrames = queuedBytes / this.#frameSize + (sinkDelayMicros * this.#settings.sampleRate) / 1e6;
        this.#feed.played(Math.max(sentFrames - Math.ceil(unplayedFrames), 0));
      })
      .catch(() => {}) // The end of the stream is reported by itself.
      .finally(() => (this.#isAskingTime = false));
  }

  /** A machine that was too slow once will be so again, and a later sound is better than a broken one. */
  #growLatency(): void {
    if (this.#settings.latencyFrames >= this.#maxLatencyFrames) return;
    this.#settings.latencyFrames = Math.min(this.#settings.latencyFrames * LATENCY_GROWTH, this.#maxLatencyFrames);
    this.#connection.tell(resizePlayback(this.#channel, this.#settings));
  }
}
