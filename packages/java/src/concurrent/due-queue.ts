import { PriorityQueue } from '../collections/priority-queue.js';
import { WaitQueue } from '../thread/wait-queue.js';
import { StoringQueue } from './blocking-queue.js';

/** Something that is due at a time of `performance.now()`. Of two that are due together, the lower `order` is first. */
export interface Due {
  readonly dueAt: number;
  readonly order: number;
}

/** A queue that gives out each element when it is due. */
export class DueQueue<E extends object> extends StoringQueue<E> {
  readonly #waiting = new WaitQueue();

  constructor(private readonly dueOf: (element: E) => Due) {
    super(new PriorityQueue<E>((a, b) => dueOf(a).dueAt - dueOf(b).dueAt || dueOf(a).order - dueOf(b).order));
  }

  protected override pollNow(): E | null {
    return this.#millisToNext() > 0 ? null : super.pollNow();
  }

  protected override changed(): void {
    this.#waiting.signal();
  }

  protected override async pollWithin(millis: number): Promise<E | null> {
    const deadline = performance.now() + millis;
    do {
      const first = this.peek();
      const limit = Math.min(this.#millisToNext(), deadline - performance.now());
      await this.#waiting.pass(() => this.peek() !== first, { millis: limit });
      const due = this.pollNow();
      if (due) return due;
    } while (performance.now() < deadline);
    return null;
  }

  #millisToNext(): number {
    const first = this.peek();
    return first ? this.dueOf(first).dueAt - performance.now() : Infinity;
  }
}
