import { isPromise } from './host.js';
import type { Activity, Tracker } from './tracker.js';

const FRAME_PREFIX = 'sampledActivity';
const FRAME_PATTERN = /sampledActivity(\d+)/;

/**
 * A browser can't follow promises, so each activity gets turns of the event loop to itself.
 *
 * A turn is one message with two listeners. The first names the activity and wakes it. The browser then runs all
 * promise callbacks that follow from that, and only then the second listener, which ends the turn.
 *
 * That covers every wait of this library. A promise from elsewhere, such as `fetch`'s, wakes its activity outside any
 * turn. For that case each activity is awaited by a function with a name of its own, which an engine with async stack
 * traces shows to the code that it awaits.
 */
export class BrowserTracker implements Tracker {
  readonly followsAnyStart = false;
  readonly #channel = new MessageChannel();
  readonly #turns = new Map<number, { activity: Activity | undefined; callback: () => void }>();
  /** The activities that have awaited something and aren't over, by the number in their function's name. */
  readonly #suspended = new Map<number, Activity>();
  /** Those that ended their last turn by awaiting a promise from elsewhere. */
  readonly #away = new Set<Activity>();
  #lastNumber = 0;
  #turnOwner: Activity | undefined;
  /** Set during `run`, when there is no doubt. */
  #running: Activity | undefined;
  #owesWarning = false;

  constructor() {
    const port = this.#channel.port1;
    port.addEventListener('message', ({ data }) => this.#beginTurn(data as number));
    port.addEventListener('message', () => this.#endTurn());
    port.start();
    void this.#checkStackTraces();
  }

  current(): Activity | undefined {
    if (this.#running) return this.#running;
    const isInDoubt = this.#turnOwner ? this.#away.size > 0 : this.#suspended.size > 0;
    return (isInDoubt ? this.#findOnStack() : undefined) ?? this.#turnOwner;
  }

  run<T>(activity: Activity, body: () => T): T {
    const outer = this.#running;
    this.#running = activity;
    try {
      const result = body();
      return isPromise(result) ? (this.#awaitByName(activity, result) as T) : result;
    } finally {
      this.#running = outer;
    }
  }

  later(activity: Activity | undefined, callback: () => void): void {
    this.#turns.set(++this.#lastNumber, { activity, callback });
    this.#channel.port2.postMessage(this.#lastNumber);
  }

  wouldMistake(activity: Activity | undefined): boolean {
    return activity !== this.#turnOwner;
  }

  #beginTurn(number: number): void {
    const turn = this.#turns.get(number);
    this.#turns.delete(number);
    this.#turnOwner = turn?.activity;
    if (this.#turnOwner) this.#away.delete(this.#turnOwner);
    turn?.callback();
  }

  #endTurn(): void {
    const owner = this.#turnOwner;
    this.#turnOwner = undefined;
    if (!owner || owner.depth === 0 || owner.waitCount > 0 || owner.thread.isAbandoned) return;
    this.#away.add(owner);
    if (!this.#owesWarning) return;
    this.#owesWarning = false;
    console.error(
      '%s',
      `sampled: thread "${owner.thread.name}" awaits a promise from elsewhere, and this browser can't follow a thread ` +
        'across that. Write `await blockOn(promise)`.',
    );
  }

  async #checkStackTraces(): Promise<void> {
    const trial = {} as Activity;
    const finding = async (): Promise<unknown> => {
      await null;
      return this.#findOnStack();
    };
    this.#owesWarning = (await this.#awaitByName(trial, finding())) !== trial;
  }

  #awaitByName(activity: Activity, result: PromiseLike<unknown>): Promise<unknown> {
    const number = ++this.#lastNumber;
    const name = FRAME_PREFIX + number;
    this.#suspended.set(number, activity);
    // A computed name survives a minifier.
    const named = {
      [name]: async (): Promise<unknown> => {
        try {
          return await result;
        } finally {
          this.#suspended.delete(number);
          this.#away.delete(activity);
        }
      },
    };
    return named[name]();
  }

  #findOnStack(): Activity | undefined {
    const limit = Error.stackTraceLimit;
    Error.stackTraceLimit = Infinity;
    const { stack } = new Error();
    Error.stackTraceLimit = limit;
    return this.#suspended.get(Number(FRAME_PATTERN.exec(String(stack))?.[1]));
  }
}
