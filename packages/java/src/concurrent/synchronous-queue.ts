import { iteratorOver } from '../collections/collection.js';
import type { JavaIterator } from '../collections/iterator.js';
import { beginWait, throwIfInterrupted } from '../thread/scheduler.js';
import type { Wait } from '../thread/wait.js';
import { BlockingQueue } from './blocking-queue.js';

/** A thread that waits for a partner, and the element that it has or gets. */
interface Party<E> {
  readonly wait: Wait;
  element: E | null;
}

/** Wakes the first party that still waits. */
function meet<E>(parties: Set<Party<E>>): Party<E> | undefined {
  for (const party of parties) {
    parties.delete(party);
    if (party.wait.end('woken')) return party;
  }
}

/** Waits among the parties, and gives the element if a partner came. */
async function waitAmong<E>(parties: Set<Party<E>>, element: E | null, millis: number): Promise<E | null> {
  const party = { wait: beginWait(millis, 'interruptible'), element };
  parties.add(party);
  const outcome = await party.wait.ended;
  parties.delete(party);
  if (outcome === 'interrupted') throw party.wait.toException();
  return outcome === 'woken' ? party.element : null;
}

/** A queue with no capacity. An element passes only when one thread offers it while another thread takes it. */
export class SynchronousQueue<E> extends BlockingQueue<E> {
  readonly #givers = new Set<Party<E>>();
  readonly #takers = new Set<Party<E>>();

  /** Waiting threads are always served in order, whatever the argument is. */
  constructor(_isFair?: boolean) {
    super();
  }

  /** Always 0. */
  size(): number {
    return 0;
  }

  /** Always 0. */
  remainingCapacity(): number {
    return 0;
  }

  /** Always null. */
  peek(): E | null {
    return null;
  }

  /** Has no elements. */
  iterator(): JavaIterator<E> {
    return iteratorOver<E>([]);
  }

  /** @internal */
  protected offerNow(element: E): boolean {
    const taker = meet(this.#takers);
    if (taker) taker.element = element;
    return taker !== undefined;
  }

  /** @internal */
  protected pollNow(): E | null {
    return meet(this.#givers)?.element ?? null;
  }

  /** @internal */
  protected async offerWithin(element: E, millis: number): Promise<boolean> {
    if (this.offerNow(element)) return true;
    throwIfInterrupted();
    return (await waitAmong(this.#givers, element, millis)) !== null;
  }

  /** @internal */
  protected async pollWithin(millis: number): Promise<E | null> {
    const element = this.pollNow();
    if (element !== null) return element;
    throwIfInterrupted();
    return await waitAmong(this.#takers, null, millis);
  }
}
