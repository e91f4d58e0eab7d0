import { IllegalArgumentException } from '@sampled/core';
import { requireNonNull } from '@sampled/core/internal';
import { nameOfClass } from '../language/classes.js';

/** The class of an enum, which may have a private constructor. */
export interface EnumClass<E extends Enum> {
  /** What the constants inherit from. */
  readonly prototype: E;
  /** The name of the class. */
  readonly name: string;
}

const constants = /* @__PURE__ */ new WeakMap<object, Enum[]>();

/** The constants of an enum, in their order. */
export function constantsOf<E extends Enum>(type: EnumClass<E>): readonly E[] {
  return (constants.get(type) ?? []) as E[];
}

/**
 * The base class of an enum, as in `class Wave extends Enum { static readonly SINE = new Wave('SINE') }`. Constants get
 * their ordinals in the order in which they are created. A constant that has its own methods in Java is an instance of
 * a subclass.
 */
export abstract class Enum {
  readonly #name: string;
  readonly #ordinal: number;
  readonly #type: EnumClass<Enum>;

  /** Takes the name of the constant. */
  constructor(name: string) {
    let type: EnumClass<Enum> = new.target;
    while (Object.getPrototypeOf(type) !== Enum) type = Object.getPrototypeOf(type) as EnumClass<Enum>;
    const earlier = constantsOf(type);
    constants.set(type, [...earlier, this]);
    this.#name = name;
    this.#ordinal = earlier.length;
    this.#type = type;
  }

  /** The constants, in a new array. */
  static values<E extends Enum>(this: EnumClass<E>): E[] {
    return [...constantsOf(this)];
  }

  /** The constant of exactly that name. Throws an IllegalArgumentException if there is none. */
  static valueOf<E extends Enum>(this: EnumClass<E>, name: string): E {
    requireNonNull(name, 'Name');
    const found = constantsOf(this).find((constant) => constant.#name === name);
    if (found) return found;
    throw new IllegalArgumentException(`No enum constant ${nameOfClass(this).replaceAll('$', '.')}.${name}`);
  }

  /** The name of the constant. */
  name(): string {
    return this.#name;
  }

  /** Its place among the constants, from 0. */
  ordinal(): number {
    return this.#ordinal;
  }

  /** The class of the enum. */
  getDeclaringClass(): EnumClass<this> {
    return this.#type as EnumClass<this>;
  }

  /** The difference of the ordinals. */
  compareTo(other: Enum): number {
    return this.#ordinal - other.#ordinal;
  }

  /** Whether it is the same constant. */
  equals(other: unknown): boolean {
    return this === other;
  }

  /** The name, unless the enum says otherwise. */
  toString(): string {
    return this.#name;
  }
}
