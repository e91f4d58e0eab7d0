import type { PulseConnection, StreamHandlers } from './connection.js';
import {
  type Buffering,
  corkPlayback,
  createPlayback,
  deleteStream,
  flushPlayback,
  getPlaybackTiming,
  type Placement,
  type StreamSettings,
} from './stream-requests.js';

/** No working server grants more, even for a slow device. */
const MOST_GRANTED_SECONDS = 2;

/** How far a stream has got. */
export interface Progress {
  /** The frames that the sink has taken. They can no longer be replaced. */
  takenFrames: number;
  playedFrames: number;
}

/** One stream to a sink, counted in frames. */
export class PlayingStream {
  readonly settings: StreamSettings;
  /** The frame after the last that was written. */
  endFrame: number;
  /** The server's number for it among all clients' streams. */
  index = -1;
  deviceName = '';
  /** What the server has granted. */
  bufferFrames = 0;
  periodFrames = 0;
  readonly #connection: PulseConnection;
  readonly #frameSize: number;
  #channel = -1;

  /** @param firstFrame - the number that its first frame is to have. */
  constructor(connection: PulseConnection, settings: StreamSettings, firstFrame: number) {
    this.#connection = connection;
    this.settings = settings;
    this.endFrame = firstFrame;
    this.#frameSize = settings.channels * Float32Array.BYTES_PER_ELEMENT;
  }

  async open(buffering: Buffering, handlers: Omit<StreamHandlers, 'recorded'>): Promise<void> {
    await this.#connection.ask(createPlayback(this.settings, buffering), (reply) => {
      this.#channel = reply.channel;
      this.index = reply.index;
      this.#place(reply);
      const moved = (placement: Placement): void => {
        this.#place(placement);
        handlers.moved(placement);
      };
      this.#connection.streams.sink.set(reply.channel, { ...handlers, moved });
      handlers.wanted?.(reply.wantedBytes);
    });
  }

  toFrames(millis: number): number {
    return Math.ceil((millis * this.settings.sampleRate) / 1000);
  }

  /**
   * Rounds up to whole periods. A write that ends inside a period makes the server mix in pieces, and hold back a few
   * frames that it counts as taken.
   */
  toPeriods(millis: number): number {
    return Math.ceil(this.toFrames(millis) / this.periodFrames) * this.periodFrames;
  }

  toMillis(frameCount: number): number {
    return (1000 * frameCount) / this.settings.sampleRate;
  }

  /** Writes from a frame on. That drops whatever was written from there, and adds to the rest. */
  write(samples: Float32Array, fromFrame = this.endFrame): void {
    const bytes = new Uint8Array(samples.buffer, samples.byteOffset, samples.byteLength);
    this.#connection.send(this.#channel, bytes, (fromFrame - this.endFrame) * this.#frameSize);
    this.endFrame = fromFrame + samples.length / this.settings.channels;
  }

  /** Rejects once the stream has ended, which is reported by itself. */
  async getProgress(): Promise<Progress> {
    const { endFrame } = this; // The answer counts just what was sent before the question.
    const { queuedBytes, sinkDelayMicros } = await this.#connection.ask(getPlaybackTiming(this.#channel));
    const queuedFrames = Math.max(Math.ceil(queuedBytes / this.#frameSize), -this.bufferFrames);
    const takenFrames = Math.max(0, endFrame - queuedFrames);
    return { takenFrames, playedFrames: Math.max(0, takenFrames - this.toFrames(sinkDelayMicros / 1000)) };
  }

  setCorked(isCorked: boolean): void {
    this.#connection.tell(corkPlayback(this.#channel, isCorked));
  }

  flush(): void {
    this.#connection.tell(flushPlayback(this.#channel));
  }

  close(): void {
    if (this.#connection.streams.sink.delete(this.#channel)) this.#connection.tell(deleteStream('sink', this.#channel));
    // The server gives the number to the next stream.
    this.#channel = -1;
  }

  #place({ deviceName, bufferBytes, requestBytes, deviceMicros }: Placement): void {
    const most = MOST_GRANTED_SECONDS * Math.min(this.settings.sampleRate, 192_000);
    const framesOf = (byteCount: number): number => Math.max(1, Math.min(most, Math.ceil(byteCount / this.#frameSize)));
    this.deviceName = deviceName;
    this.bufferFrames = framesOf(bufferBytes);
    const deviceFrames = Math.round((deviceMicros * this.settings.sampleRate) / 1e6);
    this.periodFrames = framesOf(Math.max(requestBytes, deviceFrames * this.#frameSize));
  }
}
