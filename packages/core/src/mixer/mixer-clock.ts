import { allocate, HEARD, LineClock } from '../engine/line-clock.js';
import type { ClockReading, Command } from '../engine/protocol.js';

/** A mixer's own clock, as the program's thread sees it. It goes on from where it stood when a new engine takes over. */
export class MixerClock {
  /** The engine's rate, or 0 until it has said. */
  sampleRate = 0;
  #reading: LineClock | null = null;
  #frame = 0;

  isWatched(): boolean {
    return this.#reading !== null;
  }

  getFrame(): number {
    return (this.#frame = Math.max(this.#frame, this.#reading?.values[HEARD] ?? 0));
  }

  /** The command that has the engine keep this clock. Like any command, it also wakes a device that rests. */
  watch(isShared: boolean): Command {
    const leastFrame = this.getFrame();
    const clock = this.#reading?.values.buffer ?? allocate(LineClock.BYTES, isShared);
    this.#reading = new LineClock(clock);
    return { type: 'watch', clock, leastFrame };
  }

  receive([, , , heard]: ClockReading): void {
    this.#frame = Math.max(this.#frame, heard);
  }

  /** Notes that the engine has gone. */
  detach(): void {
    this.getFrame();
    this.#reading = null;
    this.sampleRate = 0;
  }
}
