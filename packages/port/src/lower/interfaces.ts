// What interfaces need in TypeScript, where they have no code and are gone when the program runs.
import { matches } from '../resolve/classes.js';
import { type ClassSymbol, functionalMethodOf, type MethodSymbol } from '../resolve/symbols.js';
import { memberType } from '../resolve/types.js';
import { takesRest } from './calls.js';
import type { Context } from './context.js';
import { parametersText, signatureText } from './methods.js';
import { braces } from './syntax.js';
import { resultText, typeParametersText, typeText } from './types.js';
import { nameInMode } from './waits.js';

/** The type of a function that implements the interface's one method. */
export function functionTypeOf(symbol: ClassSymbol, context: Context): string {
  const method = functionalMethodOf(symbol)!;
  const [mode] = context.waiting.modesOf(method);
  const result = resultText(method, mode, context, memberType(method.result, symbol.type, method.owner));
  return `${typeParametersText(method.typeParameters, context)}(${parametersText(method, context, 'values', symbol).join(', ')}) => ${result}`;
}

/** The interfaces whose members a class doesn't get from the class that it extends. */
function newInterfacesOf(symbol: ClassSymbol, context: Context): ClassSymbol[] {
  const base = context.shapes.baseOf(symbol)?.symbol;
  return symbol.ancestors.filter(
    (ancestor) => ancestor.form === 'interface' && ancestor !== symbol && !base?.ancestors.includes(ancestor),
  );
}

/** A class hands a default method on to its interface, and an abstract class repeats the methods that it leaves open. */
export function lowerInheritedMethods(symbol: ClassSymbol, context: Context): string[] {
  const isClass = !context.shapes.staysInterface(symbol);
  const isNearest = (method: MethodSymbol): boolean =>
    symbol.findMethods(method.name).find((other) => matches(other, method, symbol)) === method;
  const isWanted = ({ owner, isStatic, isAbstract, name, modifiers }: MethodSymbol): boolean => {
    if (isStatic || modifiers.has('private')) return false;
    if (owner.source) return isClass;
    return (
      isAbstract &&
      !owner.binding?.isClass &&
      name !== 'equals' &&
      (symbol.form === 'interface' || symbol.form === 'enum' || symbol.modifiers.has('abstract'))
    );
  };
  const methods = newInterfacesOf(symbol, context)
    .flatMap(({ members }) => members.methods)
    .filter((method) => isWanted(method) && isNearest(method));
  return methods.flatMap((method) =>
    context.waiting.modesOf(method).map((mode) => {
      const signature = signatureText(method, mode, context, symbol);
      if (method.isAbstract) return `${isClass ? 'abstract ' : ''}${signature};`;
      const args = method.parameters.map(
        (parameter) =>
          `${parameter === method.parameters.at(-1) && takesRest(method, context) ? '...' : ''}${context.names.ofVariable(parameter)}`,
      );
      const call = `${context.module.valueOf(method.owner)}.prototype.${nameInMode(method, mode, context)}.call(${['this', ...args].join(', ')})`;
      const cast =
        method.typeParameters.length > 0
          ? ` as ${resultText(method, mode, context, memberType(method.result, symbol.type, method.owner))}`
          : '';
      return `${signature} ${braces(`return ${call}${cast};`)}`;
    }),
  );
}

const brandOf = ({ name }: ClassSymbol): string => `is${name}`;

/** `instanceof` knows an interface by a field that its classes have. */
export function lowerBrands(symbol: ClassSymbol, context: Context): string[] {
  if (context.shapes.staysInterface(symbol)) return [];
  const tested = [symbol, ...newInterfacesOf(symbol, context)].filter(
    (other) => other.source && other.form === 'interface' && context.shapes.isTested(other),
  );
  const brands = tested.map((other) => `get ${brandOf(other)}(): true ${braces('return true;')}`);
  if (!tested.includes(symbol)) return brands;
  const type = typeText({ ...symbol.type, args: [] }, context);
  return [
    ...brands,
    `static [Symbol.hasInstance](value: unknown): value is ${type} ${braces(`return '${brandOf(symbol)}' in Object(value);`)}`,
  ];
}

/** Makes an object of the interface, with its default methods, from a lambda. */
export function lowerFactory(symbol: ClassSymbol, context: Context): string[] {
  if (!context.shapes.needsFactory(symbol)) return [];
  const method = context.names.ofMethod(functionalMethodOf(symbol)!);
  const type = typeText(symbol.type, context);
  const head = `static ${context.names.factoryOf(symbol)}${typeParametersText(symbol.typeParameters, context)}(implementation: ${functionTypeOf(symbol, context)}): ${type}`;
  return [`${head} ${braces(`return new (class extends ${type} ${braces(`${method} = implementation;`)})();`)}`];
}
