// Threads switch only at an `await`, so these differ from the plain collections in one thing: a loop that awaits can go
// through them while another thread changes them. It sees the elements of the moment it began.
import { requireNonNull } from '@sampled/core/internal';
import { ArrayDeque } from '../collections/array-deque.js';
import { ArrayList } from '../collections/array-list.js';
import { iteratorOver } from '../collections/collection.js';
import { HashMap } from '../collections/hash-map.js';
import { LinkedHashSet } from '../collections/hash-set.js';
import type { JavaIterator } from '../collections/iterator.js';
import type { MapEntry } from '../collections/map-entry.js';
import { MapSet } from '../collections/map-views.js';
import type { JavaSet } from '../collections/set.js';

/** A double-ended queue of unlimited capacity, which may be changed while it is being iterated. */
export class ConcurrentLinkedDeque<E> extends ArrayDeque<E> {
  /** Iterates over a snapshot of the elements. */
  override iterator(): JavaIterator<E> {
    return iteratorOver([...this.listIterator()], (element) => this.removeAt(this.indexOf(element)));
  }
}

/** A queue of unlimited capacity, which may be changed while it is being iterated. */
export class ConcurrentLinkedQueue<E> extends ConcurrentLinkedDeque<E> {}

/** A list that may be changed while it is being iterated, such as a list of listeners. */
export class CopyOnWriteArrayList<E> extends ArrayList<E> {
  /** Iterates over a snapshot of the elements. The iterator can't remove them. */
  override iterator(): JavaIterator<E> {
    return iteratorOver([...this.listIterator()]);
  }

  /** Removes the first element that equals the value, and returns whether there was one. */
  override remove(value: unknown): boolean {
    const index = this.indexOf(value);
    if (index >= 0) this.removeAt(index);
    return index >= 0;
  }

  /** Adds an element unless an equal one is there, and returns whether it did. */
  addIfAbsent(element: E): boolean {
    return !this.contains(element) && this.add(element);
  }
}

/** A set that keeps the order in which elements were added, and may be changed while it is being iterated. */
export class CopyOnWriteArraySet<E> extends LinkedHashSet<E> {
  /** Iterates over a snapshot of the elements. */
  override iterator(): JavaIterator<E> {
    return iteratorOver([...super.iterator()], (element) => this.remove(element));
  }
}

/** Another name for `ConcurrentHashMap`, because Java programs declare their variables with this interface. */
export type ConcurrentMap<K, V> = ConcurrentHashMap<K, V>;

/** A map that may be changed while it is being iterated. It can't hold null. */
export class ConcurrentHashMap<K, V> extends HashMap<K, V> {
  /** Returns a set that may be changed while it is being iterated. */
  static newKeySet<E>(): JavaSet<E> {
    return new MapSet(new ConcurrentHashMap<E, true>());
  }

  /** Sets a key's value, and returns the old one or null. */
  override put(key: K, value: V): V | null {
    return super.put(key, requireNonNull(value, 'the value'));
  }

  /** @internal */
  override findEntry(key: unknown): MapEntry<K, V> | null {
    return super.findEntry(requireNonNull(key, 'the key'));
  }

  /** @internal */
  override entryIterator(): JavaIterator<MapEntry<K, V>> {
    return iteratorOver([...super.entryIterator()], (entry) => this.remove(entry.getKey()));
  }
}
