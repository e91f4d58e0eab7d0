/** Less than this is the usual way from a microphone, and not a backlog. */
const LEAST_BACKLOG_MILLIS = 250;
const CHECK_MILLIS = 100;
/** A microphone's clock may be this much slower than ours. */
const DRIFT = 0.01;

/** Works out from the arrivals of captured sound how much more is queued behind a thread that has been busy. */
export class InputBacklog {
  #behindMillis = 0;
  #arrivedAt: number | null = null;
  /** The sound that has arrived, or been read, since the last check. */
  #movedMillis = 0;

  reset(): void {
    this.#behindMillis = 0;
    this.#arrivedAt = null;
  }

  noteArrival(millis: number): void {
    this.#behindMillis = Math.max(0, this.#behindNow() - millis);
    this.#arrivedAt = performance.now();
    this.#movedMillis += millis;
  }

  noteRead(millis: number): void {
    this.#movedMillis += millis / 2;
  }

  isLarge(): boolean {
    return this.#behindNow() > LEAST_BACKLOG_MILLIS;
  }

  /** Calls back once sound no longer moves faster than a microphone makes it. */
  whenGone(done: () => void): void {
    const check = (wasSlow: boolean): void => {
      this.#movedMillis = 0;
      setTimeout(() => {
        const isSlow = this.#movedMillis < 2 * CHECK_MILLIS;
        // A timer that was due while the thread was busy may run before the backlog does, so one slow check isn't enough.
        if (isSlow && (wasSlow || !this.isLarge())) done();
        else check(isSlow);
      }, CHECK_MILLIS);
    };
    check(false);
  }

  #behindNow(): number {
    return this.#arrivedAt === null ? 0 : this.#behindMillis + (performance.now() - this.#arrivedAt) * (1 - DRIFT);
  }
}
