import type { Feed } from '../backend.js';
import type { PulseConnection } from './connection.js';
import { CLOCK_PERIOD_MILLIS, type Player, type PlayerEvents } from './player.js';
import { PlayingStream } from './playing-stream.js';
import type { StreamSettings } from './stream-requests.js';

const MAX_PACKET_BYTES = 0x8000;

/** Plays with the latency that the user has chosen: the server asks for sound as it needs it, and what is sent stays. */
export class QueuePlayer implements Player {
  readonly #stream: PlayingStream;
  readonly #feed: Feed;
  readonly #events: PlayerEvents;
  readonly #latencyMillis: number;
  #wantedBytes = 0;
  #clock: NodeJS.Timeout | undefined;
  #isAskingTime = false;

  constructor(
    connection: PulseConnection,
    settings: StreamSettings,
    feed: Feed,
    events: PlayerEvents,
    latencyMillis: number,
  ) {
    this.#stream = new PlayingStream(connection, settings, feed.renderedFrames);
    this.#feed = feed;
    this.#events = events;
    this.#latencyMillis = latencyMillis;
  }

  async start(): Promise<string> {
    const moved = ({ deviceName }: { deviceName: string }): void => {
      this.#noteGrant();
      this.#events.moved(deviceName);
    };
    const handlers = { wanted: (byteCount: number) => this.#fill(byteCount), moved, killed: this.#events.lose };
    await this.#stream.open({ title: 'Playback', millis: this.#latencyMillis }, handlers);
    this.#noteGrant();
    this.#runClock(true);
    return this.#stream.deviceName;
  }

  setPaused(isPaused: boolean): void {
    this.#stream.setCorked(isPaused);
    this.#runClock(!isPaused);
  }

  close(): void {
    this.#runClock(false);
    this.#stream.close();
  }

  /** A slow device makes the server grant a larger buffer, and ask for more at once than a small line holds. */
  #noteGrant(): void {
    const grantedMillis = this.#stream.toMillis(this.#stream.bufferFrames);
    this.#feed.engine.setExtraBufferMillis(Math.max(0, 2 * (grantedMillis - this.#latencyMillis)));
  }

  #runClock(isRunning: boolean): void {
    clearInterval(this.#clock);
    if (isRunning) this.#clock = setInterval(() => this.#askTime(), CLOCK_PERIOD_MILLIS);
  }

  #fill(byteCount: number): void {
    const stream = this.#stream;
    const frameSize = stream.settings.channels * Float32Array.BYTES_PER_ELEMENT;
    // No working server asks for more than its buffer holds.
    this.#wantedBytes = Math.min(
      this.#wantedBytes + byteCount,
      (stream.bufferFrames + stream.periodFrames) * frameSize,
    );
    while (this.#wantedBytes >= frameSize) {
      const frameCount = Math.floor(Math.min(this.#wantedBytes, MAX_PACKET_BYTES) / frameSize);
      stream.write(this.#feed.render(frameCount));
      this.#wantedBytes -= frameCount * frameSize;
    }
  }

  #askTime(): void {
    if (this.#isAskingTime) return;
    this.#isAskingTime = true;
    this.#stream
      .getProgress()
      .then(
        ({ playedFrames }) => this.#feed.played(Math.min(playedFrames, this.#feed.renderedFrames)),
        () => {},
      )
      .finally(() => (this.#isAskingTime = false));
  }
}
