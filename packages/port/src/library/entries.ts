// The shape of table.json, which `npm run port-table` writes from javap and from our own declarations.

/** What stands for a class of the JDK in TypeScript. */
export interface Binding {
  module: 'sampled' | 'sampled/java';
  /** Such as `File`, `AudioFormat.Encoding` or `JavaString`. */
  name: string;
  /** Whether the name is a value, which `new`, `extends`, `instanceof` and static members need. */
  isValue: boolean;
  /** Whether it is a class, which can be extended. */
  isClass?: boolean;
  /** How many type arguments the name takes as a type. Absent if it is no type. */
  arity?: number;
  /** Whether `using`, or also `await using`, closes it. */
  disposal?: 'sync' | 'async';
  /** The names of its members that Java's class lacks, which a subclass must not use. */
  reserved?: string[];
}

/** What our library makes of one member. A list holds the places of the parameters of which its name is true. */
export interface Support {
  /** It returns a promise. */
  waits?: boolean;
  /** It has a variant whose name ends in `Sync`. */
  hasSyncVariant?: boolean;
  /** It has a variant whose name ends in `Big`, which gives a `long` as a bigint. */
  hasBigVariant?: boolean;
  /** It gives a `long` as a bigint. */
  givesBig?: boolean;
  givesNull?: boolean;
  /** Its result has a wider type than Java's. */
  needsCast?: boolean;
  /** An instance method in Java is a static one here, which takes the object first. */
  takesReceiver?: boolean;
  takesBig?: number[];
  takesOnlyBig?: number[];
  takesNull?: number[];
  /** The callbacks whose promises it awaits. */
  awaits?: number[];
}

export interface ClassEntry {
  /** The first line of javap, without the package java.lang. */
  header: string;
  binding?: Binding;
  /**
   * A line of javap for each member that the class declares. After ` | ` come the names from `Support` that hold, or `ok`;
   * a line without that is a member that we lack.
   */
  members: string[];
  /** The same, by signature, for the inherited members of which our class makes something else than its ancestors do. */
  inherited?: string[];
}

export type Table = Record<string, ClassEntry>;

/** The full name of a class that the table names, which leaves the package java.lang out. */
export const qualify = (name: string): string => (name.includes('.') ? name : `java.lang.${name}`);

export function formatSupport(support: Support | null): string {
  if (!support) return '';
  const words = Object.entries(support).flatMap(([name, value]: [string, boolean | number[] | undefined]) => {
    if (Array.isArray(value)) return value.length > 0 ? [`${name}:${value.join()}`] : [];
    return value ? [name] : [];
  });
  return ` | ${words.join(' ') || 'ok'}`;
}

/** Splits a line of the table into the declaration and its support. */
export function parseSupport(line: string): [string, Support | null] {
  const [declaration, words] = line.split(' | ');
  if (!words) return [declaration, null];
  const pairs = words.split(' ').map((word) => word.split(':'));
  return [
    declaration,
    Object.fromEntries(pairs.map(([name, places]) => [name, places?.split(',').map(Number) ?? true])),
  ];
}
