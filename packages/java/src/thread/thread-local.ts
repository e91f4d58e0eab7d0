import { requireNonNull } from '@sampled/core/internal';
import { currentThread } from './scheduler.js';
import type { ThreadRecord } from './thread-record.js';

/** A variable of which each thread has its own value. */
export class ThreadLocal<T> {
  readonly #values = new WeakMap<ThreadRecord, T>();

  /** A variable whose first value in each thread comes from `supplier`. */
  static withInitial<T>(supplier: () => T): ThreadLocal<T> {
    const variable = new ThreadLocal<T>();
    variable.initialValue = requireNonNull(supplier, 'the supplier');
    return variable;
  }

  /** The value for a thread that has set none. It is null unless you override this. */
  protected initialValue(): T {
    return null as T;
  }

  /** The running thread's value. */
  get(): T {
    const thread = currentThread();
    if (!this.#values.has(thread)) this.#values.set(thread, this.initialValue());
    return this.#values.get(thread) as T;
  }

  /** Sets the running thread's value. */
  set(value: T): void {
    this.#values.set(currentThread(), value);
  }

  /** Forgets the running thread's value, so that it gets the initial one again. */
  remove(): void {
    this.#values.delete(currentThread());
  }
}
