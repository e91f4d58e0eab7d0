import type { JavaIterator } from './iterator.js';
import { Collection, iteratorOver } from './collection.js';
import { List } from './list.js';
import { JavaMap } from './map.js';
import type { MapEntry } from './map-entry.js';

/** Shows a collection, which can't be changed through it. */
export class CollectionView<E> extends Collection<E> {
  constructor(private readonly source: Collection<E>) {
    super();
  }

  size(): number {
    return this.source.size();
  }

  iterator(): JavaIterator<E> {
    return iteratorOver(this.source);
  }
}

/** Shows a list, which can't be changed through it. */
export class ListView<E> extends List<E> {
  constructor(private readonly source: List<E>) {
    super();
  }

  size(): number {
    return this.source.size();
  }

  get(index: number): E {
    return this.source.get(index);
  }

  override countChanges(): number {
    return this.source.countChanges();
  }
}

/** Shows a map, whose keys can't be changed through it. */
export class MapView<K, V> extends JavaMap<K, V> {
  constructor(private readonly source: JavaMap<K, V>) {
    super();
  }

  size(): number {
    return this.source.size();
  }

  findEntry(key: unknown): MapEntry<K, V> | null {
    return this.source.findEntry(key);
  }

  entryIterator(): JavaIterator<MapEntry<K, V>> {
    return iteratorOver(this.source.entryIterator());
  }
}
