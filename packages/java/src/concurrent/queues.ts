import { ArrayDeque } from '../collections/array-deque.js';
import { PriorityQueue } from '../collections/priority-queue.js';
import { isSliceUsedUp, yieldTurn } from '../thread/scheduler.js';
import type { Comparator } from '../util/comparator.js';
import { StoringQueue, UNBOUNDED } from './blocking-queue.js';

/** A first-in, first-out queue of a fixed capacity. */
export class ArrayBlockingQueue<E> extends StoringQueue<E> {
  /** Waiting threads are served in the order they came, whatever `isFair` is. */
  constructor(capacity: number, _isFair?: boolean, elements: Iterable<E> = []) {
    super(new ArrayDeque(elements), capacity ?? 0);
  }
}

/** A first-in, first-out queue, by default without a limit. */
export class LinkedBlockingQueue<E> extends StoringQueue<E> {
  /** Takes a capacity, or the first elements. */
  constructor(source: number | Iterable<E> = UNBOUNDED) {
    super(new ArrayDeque(typeof source === 'number' ? [] : source), typeof source === 'number' ? source : UNBOUNDED);
  }
}

/** A blocking queue of unlimited capacity, whose head is its smallest element. */
export class PriorityBlockingQueue<E> extends StoringQueue<E> {
  /** Takes the first elements, or a capacity that is only a hint, and the order if it isn't the natural one. */
  constructor(source: number | Iterable<E> | null = null, comparator: Comparator<E> | null = null) {
    super(new PriorityQueue(source, comparator));
  }

  /** Always `Integer.MAX_VALUE`. */
  override remainingCapacity(): number {
    return UNBOUNDED;
  }

  /** @internal It never waits, and so takes no notice of an interrupt. */
  protected override async offerWithin(element: E): Promise<boolean> {
    this.offerNow(element);
    if (isSliceUsedUp()) await yieldTurn();
    return true;
  }
}
