const TICK_MILLIS = 100;

/**
 * Notices a lack of progress. It counts timer ticks rather than time, so a process that was suspended or starved
 * doesn't blame the device when it wakes.
 */
export class Watchdog {
  readonly #timer: NodeJS.Timeout;
  #quietMillis = 0;

  constructor(timeoutMillis: number, onTimeout: () => void) {
    this.#timer = setInterval(() => {
      this.#quietMillis += TICK_MILLIS;
      if (this.#quietMillis <= timeoutMillis) return;
      this.#quietMillis = 0;
      onTimeout();
    }, TICK_MILLIS);
  }

  noteProgress(): void {
    this.#quietMillis = 0;
  }

  stop(): void {
    clearInterval(this.#timer);
  }
}
