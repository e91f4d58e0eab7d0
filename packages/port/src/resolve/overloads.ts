// Chooses among overloads, as the Java compiler does.
import type { Expression, Invocation } from '../parse/tree.js';
import { isFunctionNode } from '../parse/walk.js';
import { fitsFunction, givesValue } from './lambdas.js';
import type { Scope } from './scope.js';
import { functionalMethodOf, type MethodSymbol } from './symbols.js';
import {
  classOf,
  elementOf,
  erase,
  isSubtype,
  isVoid,
  memberType,
  primitiveOf,
  PRIMITIVES,
  type Type,
} from './types.js';

/** Java tries these in turn: no boxing, boxing, and varargs. */
const PHASES = ['strict', 'loose', 'varargs'] as const;

/** The type that each of so many arguments has to have. */
export function typesOfArguments({ parameterTypes, gathers }: Invocation, count: number): Type[] {
  if (!gathers) return parameterTypes;
  const last = parameterTypes.length - 1;
  return Array.from({ length: count }, (_, index) =>
    index < last ? parameterTypes[index] : elementOf(parameterTypes[last]),
  );
}

function accepts(parameter: Type, arg: Expression, type: Type, mayBox: boolean, scope: Scope): boolean {
  if (isFunctionNode(arg)) return fitsFunction(arg, parameter, scope) && (mayBox || !classOf(parameter)?.isMissing);
  if (isSubtype(type, parameter)) return true;
  // A class with a missing ancestor may be anything.
  if (parameter.kind === 'class' && classOf(type)?.missingAncestor) return mayBox;
  if (!mayBox) return false;
  const unboxed = primitiveOf(type);
  if (type.kind === 'primitive') return isSubtype(scope.library.box(type), parameter);
  return unboxed !== undefined && isSubtype(PRIMITIVES[unboxed], parameter);
}

function isAsSpecific(a: Type, b: Type, arg: Expression | undefined): boolean {
  const [first, second] = [a, b].map((type) => functionalMethodOf(classOf(type)));
  if (!arg || !isFunctionNode(arg) || !first || !second) return isSubtype(erase(a), erase(b));
  return isVoid(first.result) === isVoid(second.result) || isVoid(first.result) !== givesValue(arg);
}

/** The overload that Java chooses, or undefined if none applies. */
export function chooseOverload(
  methods: MethodSymbol[],
  receiver: Type,
  args: Expression[],
  types: Type[],
  scope: Scope,
): Invocation | undefined {
  for (const phase of PHASES) {
    const gathers = phase === 'varargs';
    const applicable = methods
      .filter(({ isVarargs, parameterTypes: { length } }) =>
        gathers ? isVarargs && args.length >= length - 1 : args.length === length,
      )
      .map((method) => ({
        method,
        gathers,
        parameterTypes: method.parameterTypes.map((type) => memberType(type, receiver, method.owner)),
      }))
      .filter((candidate) =>
        typesOfArguments(candidate, args.length).every((type, i) =>
          accepts(type, args[i], types[i], phase !== 'strict', scope),
        ),
      );
    const count = gathers ? args.length + 1 : args.length;
    const beats = (a: Invocation, b: Invocation): boolean =>
      typesOfArguments(a, count).every((type, i) => isAsSpecific(type, typesOfArguments(b, count)[i], args[i]));
    if (applicable.length > 0) return applicable.find((a) => applicable.every((b) => beats(a, b))) ?? applicable[0];
  }
  return undefined;
}
