import { getSetting } from '../../config/settings.js';
import { IllegalStateException } from '../../lang/exceptions.js';
import type { Steps } from '../../steps/steps.js';
import { CallQueue } from './call-queue.js';

/** The most bytes that un-awaited writes may queue on one stream or line. */
export function maxBacklogBytes(): number {
  return getSetting('sampled.maxBacklogBytes');
}

/** All the state that guards one output stream against calls that weren't awaited. */
export class OutputGuard extends CallQueue {
  #backlogBytes = 0;

  /** @throws IllegalStateException if the writes that are still waiting hold more than `sampled.maxBacklogBytes`. */
  checkBacklog(): void {
    const limit = this.#backlogBytes > 0 ? maxBacklogBytes() : Infinity;
    if (this.#backlogBytes <= limit) return;
    throw new IllegalStateException(
      `${this.#backlogBytes} bytes are waiting to be written, past the ${limit} of sampled.maxBacklogBytes. ` +
        'Write `await stream.write(…)`.',
    );
  }

  /** Runs a write of so many bytes, after the calls made before it. */
  *writeInTurn(write: Steps<void>, byteCount: number): Steps<void> {
    this.#backlogBytes += byteCount;
    try {
      yield* this.inTurn(write);
    } finally {
      this.#backlogBytes -= byteCount;
    }
  }
}
