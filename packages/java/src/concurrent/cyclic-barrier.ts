import { IllegalArgumentException } from '@sampled/core';
import { InterruptedException } from '../lang/exceptions.js';
import { currentThread, isSliceUsedUp, yieldTurn } from '../thread/scheduler.js';
import { asFunction, type Runnable } from '../thread/task.js';
import { WaitQueue } from '../thread/wait-queue.js';
import { BrokenBarrierException, TimeoutException } from './exceptions.js';
import { limitOf, type TimeUnit } from './time-unit.js';

/** One meeting of the parties. It is `acting` while the last one to come runs the action. */
class Round {
  state: 'gathering' | 'acting' | 'passed' | 'broken' = 'gathering';
  arrivedCount = 0;
  readonly waiting = new WaitQueue();
  readonly isOver = (): boolean => this.state === 'passed' || this.state === 'broken';

  end(state: 'passed' | 'broken'): void {
    this.state = state;
    this.waiting.signal();
  }

  /** Waits for the action to end, which neither an interrupt nor a time limit cuts short. */
  async outlastAction(): Promise<void> {
    await this.waiting.pass(this.isOver, { kind: 'uninterruptible' });
  }
}

/** A point at which a fixed number of threads wait for each other. It can be used repeatedly. */
export class CyclicBarrier {
  readonly #parties: number;
  readonly #action: (() => unknown) | undefined;
  #round = new Round();

  /** The last thread to arrive runs `action` before the others go on. */
  constructor(parties: number, action?: Runnable | null) {
    if (!(parties >= 1)) throw new IllegalArgumentException(`A barrier needs at least 1 party, not ${parties}`);
    this.#parties = Math.trunc(parties);
    if (action) this.#action = asFunction(action, 'run');
  }

  /**
   * Waits for the other parties, and gives the number of those that came after this one.
   * @throws InterruptedException or TimeoutException, which break the barrier.
   * @throws BrokenBarrierException if it is broken or reset.
   */
  async await(time?: number, unit?: TimeUnit): Promise<number> {
    const millis = limitOf(time, unit);
    while (this.#round.state === 'acting') await this.#round.outlastAction();
    const round = this.#round;
    if (round.isOver()) throw new BrokenBarrierException();
    if (currentThread().takeInterrupt()) {
      round.end('broken');
      throw new InterruptedException();
    }
    const laterCount = this.#parties - ++round.arrivedCount;
    await (laterCount === 0 ? this.#open(round) : this.#waitOut(round, millis));
    return laterCount;
  }

  /** Resets the barrier. Threads that are waiting get a BrokenBarrierException. */
  reset(): void {
    if (this.#round.state === 'gathering') this.#round.end('broken');
    this.#round = new Round();
  }

  /** Whether a party has left early, or the action has thrown, since the last reset. */
  isBroken(): boolean {
    return this.#round.state === 'broken';
  }

  /** How many threads it takes to open the barrier. */
  getParties(): number {
    return this.#parties;
  }

  /** How many threads wait. */
  getNumberWaiting(): number {
    return this.isBroken() ? 0 : this.#round.arrivedCount;
  }

  async #open(round: Round): Promise<void> {
    round.state = 'acting';
    try {
      if (this.#action) await this.#action();
    } catch (error) {
      round.end('broken');
      throw error;
    }
    round.end('passed');
    if (this.#round === round) this.#round = new Round();
    if (isSliceUsedUp()) await yieldTurn();
  }

  async #waitOut(round: Round, millis: number): Promise<void> {
    try {
      if (!(await round.waiting.pass(round.isOver, { millis }))) throw new TimeoutException();
    } catch (error) {
      if (round.state === 'gathering') {
        round.end('broken');
        throw error;
      }
      // The round was decided first, so the interrupt is left for the thread's next wait.
      if (error instanceof InterruptedException) currentThread().interrupt();
      await round.outlastAction();
    }
    if (round.state === 'broken') throw new BrokenBarrierException();
  }
}
