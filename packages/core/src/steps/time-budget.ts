// All awaited calls share one budget of time for each turn of the event loop. A call that finds it spent joins a queue,
// and each later turn lets the call at the head of the queue work for a moment.
import { nextTurn } from './event-loop.js';

/** How long awaited calls may keep timers and events waiting. */
export const TURN_MILLIS = 20;
/** The least time that a call from the queue gets. Less would be fairer, and would waste more on switching. */
const SHARE_MILLIS = 4;

const queue: (() => void)[] = [];
let isServing = false;
/** The present budget. It is null from a turn of the event loop until the next call works. */
let budget: Budget | null = null;

interface Budget {
  readonly startedAt: number;
  readonly millis: number;
  spentMillis: number;
}

function newBudget(millis: number): Budget {
  return (budget = { startedAt: performance.now(), millis, spentMillis: 0 });
}

function presentBudget(): Budget {
  if (budget) return budget;
  const created = newBudget(isServing ? TURN_MILLIS / 2 : TURN_MILLIS);
  void nextTurn().then(() => {
    if (budget === created && !isServing) budget = null;
  });
  return created;
}

async function serveQueue(): Promise<void> {
  isServing = true;
  while (queue.length > 0) {
    // Both come in one turn, and the second when the woken call has stopped.
    const [before, after] = [nextTurn(), nextTurn()];
    await before;
    newBudget(Math.max(SHARE_MILLIS, TURN_MILLIS / Math.max(1, queue.length)));
    queue.shift()?.();
    await after;
    // The calls that events resume get a budget of their own, so a recording or a short request doesn't have to queue.
    budget = null;
  }
  isServing = false;
}

/** Resolves in a later turn of the event loop, after every call that has been waiting for its time. */
export function waitInQueue(): Promise<void> {
  return new Promise((resolve) => {
    queue.push(resolve);
    if (!isServing) void serveQueue();
  });
}

/** Charges the time that one awaited call works to the budget. */
export class WorkClock {
  readonly #firstBudget = presentBudget();
  #since = performance.now();
  /** The time that the call has had beyond its fair share. */
  #excessMillis = 0;

  /** Charges the time since the last charge or wait, and returns the budget. */
  charge(): Budget {
    const charged = presentBudget();
    const millis = this.#lap();
    charged.spentMillis += millis;
    this.#excessMillis += millis;
    return charged;
  }

  /** Ends a wait, during which the call has earned its share of the time that passed. */
  resume(): void {
    this.#excessMillis = Math.max(0, this.#excessMillis - this.#lap() / (queue.length + 1));
  }

  /**
   * Whether the call has to join the queue before it goes on.
   * @param graceMillis - how long it may work in any case.
   */
  mustQueue(graceMillis: number): boolean {
    const { spentMillis, millis } = this.charge();
    const isUnfair = queue.length > 0 && this.#excessMillis > Math.max(SHARE_MILLIS, TURN_MILLIS / queue.length);
    if (this.#excessMillis < graceMillis || (spentMillis <= millis && !isUnfair)) return false;
    this.#excessMillis = 0;
    return true;
  }

  /** For a call that is done: whether its caller may be a loop that has used up the turn, with its own work or ours. */
  hasCallerOverrun(): boolean {
    const present = this.charge();
    return present === this.#firstBudget && this.#since - present.startedAt > present.millis;
  }

  #lap(): number {
    const before = this.#since;
    return (this.#since = performance.now()) - before;
  }
}
