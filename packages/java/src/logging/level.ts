import { IllegalArgumentException } from '@sampled/core';

/** The importance of a log message, like `java.util.logging.Level`. */
export class Level {
  /** Lets nothing through. */
  static readonly OFF: Level = /* @__PURE__ */ new Level('OFF', 2_147_483_647);
  /** A failure. */
  static readonly SEVERE: Level = /* @__PURE__ */ new Level('SEVERE', 1000);
  /** A possible fault. */
  static readonly WARNING: Level = /* @__PURE__ */ new Level('WARNING', 900);
  /** What a user may want to know. */
  static readonly INFO: Level = /* @__PURE__ */ new Level('INFO', 800);
  /** A setting. */
  static readonly CONFIG: Level = /* @__PURE__ */ new Level('CONFIG', 700);
  /** A step of the work. */
  static readonly FINE: Level = /* @__PURE__ */ new Level('FINE', 500);
  /** A smaller step. */
  static readonly FINER: Level = /* @__PURE__ */ new Level('FINER', 400);
  /** The smallest step. */
  static readonly FINEST: Level = /* @__PURE__ */ new Level('FINEST', 300);
  /** Lets everything through. */
  static readonly ALL: Level = /* @__PURE__ */ new Level('ALL', -2_147_483_648);

  readonly #name: string;
  readonly #value: number;

  /** A level of a subclass. A greater value is more urgent. */
  protected constructor(name: string, value: number) {
    this.#name = name;
    this.#value = value;
  }

  /** The level with that name or number. Throws an IllegalArgumentException for anything else. */
  static parse(text: string): Level {
    const known = (Object.values(Level) as Level[]).find(
      (level) => level.#name === text || String(level.#value) === text,
    );
    if (!known && !/^-?\d+$/.test(text)) throw new IllegalArgumentException(`Bad level "${text}"`);
    return known ?? new Level(text, Number(text));
  }

  /** The name. */
  getName(): string {
    return this.#name;
  }

  /** The name. */
  getLocalizedName(): string {
    return this.#name;
  }

  /** The name. */
  toString(): string {
    return this.#name;
  }

  /** The level as a number. A more important level has a greater number. */
  intValue(): number {
    return this.#value;
  }

  /** Whether the other level has the same number. */
  equals(other: unknown): boolean {
    return other instanceof Level && other.#value === this.#value;
  }

  /** The same as `intValue`. */
  hashCode(): number {
    return this.#value;
  }
}
