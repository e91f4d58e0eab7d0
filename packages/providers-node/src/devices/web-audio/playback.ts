import type { Feed, Output, Timing } from '../backend.js';
import { Watchdog } from '../watchdog.js';
import type { AddOnProcess } from './add-on-process.js';
import type { Clock, StreamFormat } from './messages.js';

/** A whole number of Web Audio's render quanta, so that no block is interpolated. */
const BLOCK_FRAMES = 1024;
/** With less ahead of it, the add-on's own buffer would run dry. */
const MIN_LATENCY_FRAMES = 3 * BLOCK_FRAMES;
const MAX_DEVICE_BUFFER_FRAMES = 8192;
const LATENCY_GROWTH = 1.5;

/** The device's own buffer: a power of two, and half the latency at most, since the add-on may fill it in one go. */
export function deviceBufferFrames({ latencyMillis }: Timing): number {
  const halfLatencyFrames = (latencyMillis * 48) / 2;
  return Math.min(Math.max(2 ** Math.floor(Math.log2(halfLatencyFrames)), BLOCK_FRAMES), MAX_DEVICE_BUFFER_FRAMES);
}

/** Keeps an add-on process that plays supplied with blocks, and watches its clock. */
export class WebAudioPlayback implements Output {
  readonly #addOn: AddOnProcess;
  readonly #watchdog: Watchdog;
  readonly #maxLatencyFrames: number;
  #latencyFrames: number;
  #feed: Feed | undefined;
  #isPaused = false;
  #sentFrames = 0;
  #deviceFrames = 0;
  /** The first block, and the first after a pause, follow a gap that is nobody's fault. */
  #excusedGaps = 1;

  constructor(addOn: AddOnProcess, { sampleRate }: StreamFormat, timing: Timing, lose: () => void) {
    this.#addOn = addOn;
    this.#latencyFrames = Math.max((timing.latencyMillis * sampleRate) / 1000, MIN_LATENCY_FRAMES);
    this.#maxLatencyFrames = Math.max((timing.maxLatencyMillis * sampleRate) / 1000, this.#latencyFrames);
    // The add-on reports no loss of its device: its clock just stops.
    this.#watchdog = new Watchdog(timing.timeoutMillis, lose);
    addOn.onEnd = lose;
    addOn.onMessage = (message) => message.type === 'clock' && this.#follow(message);
  }

  start(feed: Feed): this {
    this.#feed = feed;
    return this;
  }

  setPaused(isPaused: boolean): void {
    this.#isPaused = isPaused;
    if (!isPaused) this.#excusedGaps++;
  }

  close(): void {
    this.#watchdog.stop();
    this.#addOn.stop();
  }

  #follow({ deviceFrames, receivedFrames, queuedFrames, unplayedFrames, gapCount }: Clock): void {
    if (deviceFrames > this.#deviceFrames) this.#watchdog.noteProgress();
    this.#deviceFrames = deviceFrames;
    if (!this.#feed || this.#isPaused) return;

    if (gapCount > this.#excusedGaps) {
      this.#excusedGaps = gapCount;
      this.#latencyFrames = Math.min(this.#latencyFrames * LATENCY_GROWTH, this.#maxLatencyFrames);
    }
    this.#feed.played(Math.max(receivedFrames - unplayedFrames, 0));
    while (this.#sentFrames - receivedFrames + queuedFrames < this.#latencyFrames) {
      this.#addOn.send({ type: 'samples', samples: this.#feed.render(BLOCK_FRAMES) });
      this.#sentFrames += BLOCK_FRAMES;
    }
  }
}
