// Tells overloads apart while the program runs, where they have to share one constructor or one method.
import { type ClassSymbol, type MethodSymbol, signatureOf } from '../resolve/symbols.js';
import { classOf, isString, isSubtype, primitiveOf, type Type } from '../resolve/types.js';
import { testOfType } from './casts.js';
import type { Context } from './context.js';
import { libraryOverloadsOf } from './names.js';
import { braces } from './syntax.js';
import { resultText, slotTypeText, typedArrayOf, typeText } from './types.js';

/** What a value can be seen to be: the answer of `typeof`, an array's class, or a class. Undefined if it may be anything. */
function kindOf(method: MethodSymbol, index: number, context: Context): string | ClassSymbol | undefined {
  const type = method.parameterTypes[index];
  const parameter = method.parameters[index];
  if (primitiveOf(type) || isString(type))
    return parameter ? slotTypeText(parameter, context).replace(' | null', '') : typeText(type, context);
  if (type.kind === 'array') return typedArrayOf(type.element, context) ?? 'Array';
  if (context.shapes.isFunction(type)) return 'function';
  const symbol = type.kind === 'class' ? type.symbol : undefined;
  if (!symbol || symbol.isObject || /^(CharSequence|Number|Comparable|Serializable|Iterable)$/.test(symbol.name))
    return undefined;
  return (symbol.source ? symbol.form !== 'interface' : symbol.binding?.isValue) ? symbol : 'object';
}

/** A test that the argument at this place passes for `method`, and fails for `other`. */
function positiveTest(
  method: MethodSymbol,
  other: MethodSymbol,
  index: number,
  value: string,
  context: Context,
): string | undefined {
  const [kind, otherKind] = [kindOf(method, index, context), kindOf(other, index, context)];
  const [type, otherType] = [method.parameterTypes[index], other.parameterTypes[index]];
  const mayBeNull = method.parameters[index] && context.nullness.isNullable(method.parameters[index]);
  if (!kind || !otherKind || kind === otherKind || kind === 'object' || mayBeNull) return undefined;
  const isRelated = (a: Type, b: Type): boolean =>
    classOf(a) !== undefined && classOf(b) !== undefined && (isSubtype(a, b) || isSubtype(b, a));
  if (typeof kind !== 'string' && isRelated(type, otherType)) return undefined;
  return typeof kind === 'string' && /^[a-z]/.test(kind)
    ? `(typeof ${value} === '${kind}')`
    : testOfType(value, type, 0, context)[0];
}

export const leastArity = ({ parameters, parameterTypes }: MethodSymbol): number =>
  parameterTypes.length - parameters.filter(({ declarator }) => declarator?.init).length;

/** A test of the arguments that tells two overloads apart. It is empty if their count does, and undefined if nothing does. */
export function testBetween(
  method: MethodSymbol,
  other: MethodSymbol,
  valueAt: (index: number) => string,
  context: Context,
): string | undefined {
  if (leastArity(method) > other.parameterTypes.length || leastArity(other) > method.parameterTypes.length) return '';
  for (let index = 0; index < Math.min(leastArity(method), leastArity(other)); index++) {
    const negative = positiveTest(other, method, index, valueAt(index), context);
    const test = positiveTest(method, other, index, valueAt(index), context) ?? (negative && `!${negative}`);
    if (test) return test;
  }
  return undefined;
}

function lowerDispatcher(overrides: MethodSymbol[], context: Context): string {
  const [{ name, owner }] = overrides;
  const overloads = libraryOverloadsOf(overrides[0]);
  const counts = overloads.map(({ parameterTypes }) => parameterTypes.length);
  const longest = overrides.reduce((a, b) => (b.parameters.length > a.parameters.length ? b : a));
  const names = Array.from({ length: Math.max(...counts) }, (_, index) =>
    longest.parameters[index] ? context.names.ofVariable(longest.parameters[index]) : `argument${index + 1}`,
  );
  const typesAt = (index: number): string[] => [
    ...new Set(
      overloads.flatMap(({ parameterTypes }) =>
        parameterTypes[index] ? [typeText(parameterTypes[index], context)] : [],
      ),
    ),
  ];
  if (typesAt(0).length > 1) names[0] = 'target';
  const parameters = names.map(
    (parameter, index) => `${parameter}${index >= Math.min(...counts) ? '?' : ''}: ${typesAt(index).join(' | ')}`,
  );
  const [mode] = context.waiting.modesOf(overrides[0]);
  const branches = overloads.map((overload, position) => {
    const count = overload.parameterTypes.length;
    const later = overloads.slice(position + 1);
    const tests = later.map((other) => {
      const otherCount = other.parameterTypes.length;
      if (otherCount !== count)
        return otherCount > count ? `${names[count]} === undefined` : `${names[count - 1]} !== undefined`;
      return testBetween(overload, other, (index) => names[index], context) ?? 'true';
    });
    const args = overload.parameterTypes.map((type, index) =>
      index >= Math.min(...counts) || typesAt(index).length > 2
        ? `${names[index]} as ${typeText(type, context)}`
        : names[index],
    );
    const override = owner
      .findMethods(name)
      .find((method) => method.owner.source && signatureOf(method) === signatureOf(overload));
    const call = `return ${override && context.names.ofMethod(override) !== name ? `this.${context.names.ofMethod(override)}` : `super.${name}`}(${args.join(', ')});`;
    return tests.length > 0 ? `if (${[...new Set(tests)].join(' && ')}) ${call}` : call;
  });
  const keyword = context.shapes.baseOf(owner)?.symbol.findMethods(name).length ? 'override ' : '';
  return `${keyword}${name}(${parameters.join(', ')}): ${resultText(overloads[0], mode, context)} ${braces(...branches)}`;
}

/** The methods that take the library's calls, and hand them to the class's overloads. */
export function lowerDispatchers(symbol: ClassSymbol, context: Context): string[] {
  const overrides = symbol.members.methods.filter((method) => libraryOverloadsOf(method).length > 0);
  return [...new Set(overrides.map(({ name }) => name))].map((name) =>
    lowerDispatcher(
      overrides.filter((method) => method.name === name),
      context,
    ),
  );
}
