// Infers type arguments by matching declared types against actual ones.
import type { Library } from '../library/library.js';
import {
  argumentsOf,
  type Bindings,
  classOf,
  erase,
  isClass,
  isObject,
  isSubtype,
  isVoid,
  mentions,
  substitute,
  type Type,
  type TypeVariable,
  UNKNOWN,
  viewAs,
} from './types.js';

const MARKERS = ['java.io.Serializable', 'java.lang.Cloneable', 'java.lang.Comparable', 'java.util.RandomAccess'];

const hasUnknownParts = (type: Type): boolean => mentions(type, (part) => part.kind === 'unknown');

/** The nearest type that values of both reference types have. */
export function commonType(a: Type, b: Type, library: Library): Type {
  if (a.kind === 'null' || hasUnknownParts(a)) return b.kind === 'null' ? a : b;
  if (isSubtype(b, a)) return a;
  if (isSubtype(a, b)) return b;
  const others = classOf(b)?.ancestors ?? [];
  const shared = classOf(a)?.ancestors.find(
    (symbol) => others.includes(symbol) && (symbol.source || symbol.binding) && !MARKERS.includes(symbol.qualifiedName),
  );
  return (shared && viewAs(a, shared)) ?? library.lang('Object');
}

export class Inference {
  readonly #bindings: Bindings = new Map();
  readonly #settled = new Set<TypeVariable>();

  constructor(
    private readonly variables: TypeVariable[],
    private readonly library: Library,
  ) {}

  /** Fixes a variable, as written type arguments and the type of an assignment's left side do. */
  settle(variable: TypeVariable, type: Type): void {
    if (this.#settled.has(variable)) return;
    this.#bindings.set(variable, type);
    if (!hasUnknownParts(type)) this.#settled.add(variable);
  }

  /** Learns from a value of type `actual` that is passed as `declared`. */
  learn(declared: Type, actual: Type): void {
    this.#match(declared, actual, (variable, type) => {
      if (this.#settled.has(variable)) return;
      const known = this.#bindings.get(variable);
      this.#bindings.set(variable, known ? commonType(known, type, this.library) : type);
    });
  }

  /** Learns from the type that the surroundings expect of a result. */
  expect(result: Type, expected: Type): void {
    this.#match(result, expected, (variable, type) => {
      const isFirm = result.kind === 'class' && !isObject(type);
      if (isFirm) this.settle(variable, type);
      else if (!this.#bindings.has(variable) && !isObject(type)) this.#bindings.set(variable, type);
    });
  }

  #match(declared: Type, actual: Type, bind: (variable: TypeVariable, type: Type) => void): void {
    if (actual.kind === 'unknown' || actual.kind === 'null') return;
    if (declared.kind === 'variable') {
      if (this.variables.includes(declared)) bind(declared, isVoid(actual) ? actual : this.library.box(actual));
    } else if (declared.kind === 'array') {
      if (actual.kind === 'array') this.#match(declared.element, actual.element, bind);
    } else if (declared.kind === 'class' && declared.args.length > 0) {
      const ancestor = viewAs(actual, declared.symbol)?.symbol ?? classOf(actual);
      const [ours, theirs] = ancestor ? [viewAs(declared, ancestor), viewAs(actual, ancestor)] : [];
      if (ours && theirs) ours.args.forEach((arg, index) => this.#match(arg, argumentsOf(theirs)[index], bind));
    }
  }

  /** The `M` of a parameter `Supplier<M>`, if nothing is known of it yet but a generic bound. */
  openResultOf(parameter: Type): TypeVariable | undefined {
    const [result] =
      parameter.kind === 'class' && isClass(parameter, 'java.util.function.Supplier') ? parameter.args : [];
    if (result?.kind !== 'variable' || this.partial(result) !== UNKNOWN) return undefined;
    return classOf(result)?.typeParameters.length ? result : undefined;
  }

  /** A type with what is known so far, and UNKNOWN for the rest. */
  partial(type: Type): Type {
    return substitute(type, (variable) =>
      this.variables.includes(variable) ? (this.#bindings.get(variable) ?? UNKNOWN) : undefined,
    );
  }

  /** A type with what is known, and the bound for each variable of which nothing is. */
  final(type: Type): Type {
    return substitute(type, (variable) =>
      this.variables.includes(variable) ? (this.#bindings.get(variable) ?? erase(variable)) : undefined,
    );
  }
}
