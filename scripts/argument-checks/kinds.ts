// Turns a parameter's type into tests that tell its values from others at run time.
import ts from 'typescript';
import { isOurs, type PublicApi } from './public-calls.js';

/** JavaScript conditions on the value `#`, one of which must hold. */
export type Kind = readonly string[];

export const IS_UNDEFINED = '# === undefined';
export const IS_NULL = '# === null';
export const IS_NUMBER = 'typeof # === "number"';
export const IS_STRING = 'typeof # === "string"';
export const IS_OPTIONS = '$isOptions(#)';
export const ANYTHING: Kind = ['true'];

/** Types whose values the library checks itself, since plug-ins add to them or since it has more to say. */
const CHECKED_LATER = ['AudioSource', 'AudioTarget', 'Registration'];
const PRIMITIVES: [ts.TypeFlags, Kind][] = [
  [ts.TypeFlags.NumberLike, [IS_NUMBER]],
  [ts.TypeFlags.BooleanLike, ['typeof # === "boolean"']],
  [ts.TypeFlags.BigIntLike, ['typeof # === "bigint"']],
  [ts.TypeFlags.StringLike, [IS_STRING, IS_NULL]],
  [ts.TypeFlags.ESSymbolLike, ['typeof # === "symbol"']],
  [ts.TypeFlags.VoidLike, [IS_UNDEFINED]],
  [ts.TypeFlags.Null, [IS_NULL]],
];

/** The method that marks the instances of a class. Unlike `instanceof`, a test for it needs no import. */
export const markOf = (type: ts.ClassDeclaration): string => `$${type.name?.text}`;

export class Kinds {
  /** The classes whose mark a test looks for. */
  readonly markedClasses = new Set<ts.ClassDeclaration>();
  readonly #checker: ts.TypeChecker;
  /** How many public types have a member of each name. */
  readonly #ownerCounts = new Map<string, number>();

  constructor({ checker, names }: PublicApi) {
    this.#checker = checker;
    for (const symbol of names.keys()) {
      if (!(symbol.flags & (ts.SymbolFlags.Class | ts.SymbolFlags.Interface))) continue;
      for (const { name } of checker.getDeclaredTypeOfSymbol(symbol).getProperties()) {
        this.#ownerCounts.set(name, (this.#ownerCounts.get(name) ?? 0) + 1);
      }
    }
  }

  /** @param label - the type as it is written. */
  of(type: ts.Type, label: string): Kind {
    const isCheckedLater = label.split(' | ').some((name) => CHECKED_LATER.includes(name));
    if (isCheckedLater) return ['# != null'];
    const tests = this.#testsOf(type);
    return tests.includes(ANYTHING[0]) ? ANYTHING : [...new Set(tests)];
  }

  #testsOf(type: ts.Type): Kind {
    if (type.flags & (ts.TypeFlags.Any | ts.TypeFlags.Unknown)) return ANYTHING;
    if (type.isUnion()) return type.types.flatMap((part) => this.#testsOf(part));
    const primitive = PRIMITIVES.find(([flags]) => type.flags & flags);
    if (primitive) return primitive[1];
    const isObject = (part: ts.Type): boolean => !!(part.flags & ts.TypeFlags.Object);
    if (type.isIntersection() && !type.types.every(isObject)) return this.#testsOf(type.types[0]);
    if (type.flags & ts.TypeFlags.Instantiable) {
      const constraint = this.#checker.getBaseConstraintOfType(type);
      return constraint && constraint !== type ? this.#testsOf(constraint) : ANYTHING;
    }
    // As in Java, null fits every type of object, and the call decides what it means.
    return [...this.#testsOfObject(type), IS_NULL];
  }

  /** No test uses a global class, because Jest and frames have their own. */
  #testsOfObject(type: ts.Type): Kind {
    const name = type.symbol?.name ?? '';
    if (type.flags & ts.TypeFlags.NonPrimitive) return ['Object(#) === #'];
    if (type.getCallSignatures().length + type.getConstructSignatures().length > 0) return ['typeof # === "function"'];
    if (this.#checker.isArrayType(type) || this.#checker.isTupleType(type)) return ['Array.isArray(#)'];
    if (/^(Int|Uint)8Array$/.test(name)) return ['#?.BYTES_PER_ELEMENT === 1'];
    if (type.getProperty('BYTES_PER_ELEMENT')) return [`#?.[Symbol.toStringTag] === "${name}"`];
    // A plug-in's line may have only the methods that it needs. Browsers differ in what an AudioContext has, and
    // reading its `outputLatency` can freeze Firefox.
    if (name === 'Line' || name === 'AudioContext') return ['typeof # === "object" && !#?.then'];
    if (name === 'ReadonlyMap') return ['#?.entries && #.get'];

    const members = type.getProperties().filter((member) => !(member.flags & ts.SymbolFlags.Optional));
    const ourClass = type.symbol?.declarations?.filter(ts.isClassDeclaration).find(isOurs);
    if (!ourClass) return [members.length > 0 ? this.#testOfShape(members) : IS_OPTIONS];
    this.markedClasses.add(ourClass);
    // TypeScript lets any object of the right shape stand for a class, unless the class has hidden members.
    return [`#?.${markOf(ourClass)}`, ...(members.some(isHidden) ? [] : [this.#testOfShape(members)])];
  }

  /** Looks for the two members that the fewest other types have. */
  #testOfShape(members: ts.Symbol[]): string {
    const ownerCount = ({ name }: ts.Symbol): number => this.#ownerCounts.get(name) ?? 0;
    const rarest = members
      .filter(({ name }) => !name.startsWith('sampled.'))
      .sort((a, b) => ownerCount(a) - ownerCount(b));
    const tests = rarest.slice(0, 2).map(({ name, flags }) => {
      const wellKnownSymbol = /^__@(\w+)/.exec(name)?.[1];
      const access = wellKnownSymbol ? `#?.[Symbol.${wellKnownSymbol}]` : `#?.${name}`;
      return flags & ts.SymbolFlags.Method && name !== 'length' ? access : `${access} !== undefined`;
    });
    return tests.join(' && ');
  }
}

function isHidden({ name, valueDeclaration }: ts.Symbol): boolean {
  const flags = valueDeclaration ? ts.getCombinedModifierFlags(valueDeclaration) : 0;
  return name.startsWith('#') || !!(flags & (ts.ModifierFlags.Private | ts.ModifierFlags.Protected));
}
