import { requireNonNull } from '@sampled/core/internal';
import { LinkedList } from './linked-list.js';

/** A double-ended queue, like `java.util.ArrayDeque`. It can't hold null, and is equal only to itself. */
export class ArrayDeque<E> extends LinkedList<E> {
  /** Accepts the initial elements, or a capacity, which is ignored. */
  constructor(source: Iterable<E> | number = 0) {
    super();
    if (typeof source !== 'number') this.addAll(source);
  }

  /** Inserts an element before the one at an index. Throws a NullPointerException for null. */
  protected override insert(index: number, element: E): void {
    super.insert(index, requireNonNull(element, 'An element'));
  }

  /** Whether it is the same deque. */
  override equals(other: unknown): boolean {
    return this === other;
  }
}
