import { IllegalArgumentException } from '@sampled/core';
import { constantsOf, type Enum, type EnumClass } from '../lang/enum.js';
import { MapSet } from './map-views.js';
import { TreeMap } from './tree-map.js';

/** A map whose keys are an enum's constants, in their declared order, like `java.util.EnumMap`. */
export class EnumMap<K extends Enum, V> extends TreeMap<K, V> {
  /** Takes the class of the enum, or the first entries. */
  constructor(source: EnumClass<K> | Iterable<readonly [K, V]>) {
    super(Symbol.iterator in source ? source : null);
  }
}

/** A set of an enum's constants, in their declared order, like `java.util.EnumSet`. */
export class EnumSet<E extends Enum> extends MapSet<E> {
  readonly #type: EnumClass<E>;

  private constructor(type: EnumClass<E>, elements: Iterable<E>) {
    super(new TreeMap());
    this.#type = type;
    this.addAll(elements);
  }

  /** An empty set. */
  static noneOf<E extends Enum>(type: EnumClass<E>): EnumSet<E> {
    return new EnumSet(type, []);
  }

  /** A set of all constants. */
  static allOf<E extends Enum>(type: EnumClass<E>): EnumSet<E> {
    return new EnumSet(type, constantsOf(type));
  }

  /** A set of these constants. */
  static override of<E>(...elements: E[]): EnumSet<E & Enum> {
    return EnumSet.copyOf(elements);
  }

  /** A copy of an EnumSet, or of another collection that is not empty. */
  static override copyOf<E>(source: Iterable<E>): EnumSet<E & Enum> {
    const elements = [...source] as (E & Enum)[];
    const type = source instanceof EnumSet ? source.#type : elements.at(0)?.getDeclaringClass();
    if (!type) throw new IllegalArgumentException('Collection is empty');
    return new EnumSet<E & Enum>(type, elements);
  }

  /** A set of the constants from `first` to `last`, both included. */
  static range<E extends Enum>(first: E, last: E): EnumSet<E> {
    if (first.compareTo(last) > 0) throw new IllegalArgumentException(`${first.name()} > ${last.name()}`);
    return EnumSet.copyOf(constantsOf(first.getDeclaringClass()).slice(first.ordinal(), last.ordinal() + 1));
  }

  /** A set of the constants that the other lacks. */
  static complementOf<E extends Enum>(other: EnumSet<E>): EnumSet<E> {
    return new EnumSet(
      other.#type,
      constantsOf(other.#type).filter((constant) => !other.contains(constant)),
    );
  }
}
