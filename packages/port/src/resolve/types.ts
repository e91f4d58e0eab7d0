// Java's types, and the relations between them. A wildcard stands for its bound, and subtyping ignores type arguments:
// the input is taken to compile, so the types only have to be exact enough to choose overloads and arithmetic.
import type { ClassSymbol } from './symbols.js';

export type PrimitiveName = 'boolean' | 'byte' | 'short' | 'char' | 'int' | 'long' | 'float' | 'double' | 'void';

export interface PrimitiveType {
  kind: 'primitive';
  name: PrimitiveName;
}

export interface ClassType {
  kind: 'class';
  symbol: ClassSymbol;
  args: Type[];
}

export interface TypeVariable {
  kind: 'variable';
  name: string;
  bounds: Type[];
}

export type Type =
  PrimitiveType | ClassType | TypeVariable | { kind: 'array'; element: Type } | { kind: 'null' } | { kind: 'unknown' };

export type Bindings = Map<TypeVariable, Type>;

/** The type of what could not be resolved, and of a type argument that is not inferred yet. */
export const UNKNOWN: Type = { kind: 'unknown' };
export const NULL: Type = { kind: 'null' };

export const BOXES: Record<PrimitiveName, string> = {
  boolean: 'java.lang.Boolean',
  byte: 'java.lang.Byte',
  short: 'java.lang.Short',
  char: 'java.lang.Character',
  int: 'java.lang.Integer',
  long: 'java.lang.Long',
  float: 'java.lang.Float',
  double: 'java.lang.Double',
  void: 'java.lang.Void',
};

const NAMES = Object.keys(BOXES) as PrimitiveName[];
const UNBOXED = new Map(NAMES.map((name) => [BOXES[name], name]));

export const PRIMITIVES = Object.fromEntries(NAMES.map((name) => [name, { kind: 'primitive', name }])) as Record<
  PrimitiveName,
  PrimitiveType
>;

export const arrayOf = (element: Type): Type => ({ kind: 'array', element });
export const classType = (symbol: ClassSymbol, args: Type[] = []): ClassType => ({ kind: 'class', symbol, args });
export const elementOf = (type: Type): Type => (type.kind === 'array' ? type.element : UNKNOWN);
/** The type of the elements of an array of any depth, or the type itself if it is no array. */
export const innermost = (type: Type): Type => (type.kind === 'array' ? innermost(type.element) : type);

export const isClass = (type: Type, name: string): boolean =>
  type.kind === 'class' && type.symbol.qualifiedName === name;
export const isString = (type: Type): boolean => isClass(type, 'java.lang.String');
export const isObject = (type: Type): boolean => isClass(type, 'java.lang.Object');
export const isVoid = (type: Type): boolean => type === PRIMITIVES.void;

/** The primitive that a type is or boxes. */
export function primitiveOf(type: Type): PrimitiveName | undefined {
  if (type.kind === 'primitive') return type.name;
  if (type.kind === 'variable' && type.bounds.length > 0) return primitiveOf(type.bounds[0]);
  return type.kind === 'class' ? UNBOXED.get(type.symbol.qualifiedName) : undefined;
}

export const isChar = (type: Type): boolean => primitiveOf(type) === 'char';

/** The simple name of the class that boxes a primitive, such as `Double`. */
export const boxNameOf = (name: PrimitiveName): string => BOXES[name].replace('java.lang.', '');

const WIDTHS: PrimitiveName[] = ['byte', 'short', 'char', 'int', 'long', 'float', 'double'];

export const isNumeric = (type: Type): boolean => WIDTHS.includes(primitiveOf(type)!);
export const isFloating = (name: PrimitiveName | undefined): name is 'float' | 'double' =>
  name === 'float' || name === 'double';

function widens(from: PrimitiveName, to: PrimitiveName): boolean {
  return from === to || (to !== 'char' && WIDTHS.includes(from) && WIDTHS.indexOf(from) < WIDTHS.indexOf(to));
}

/** The type in which Java does arithmetic on these operands. */
export function promote(...operands: Type[]): PrimitiveType {
  const widest = Math.max(WIDTHS.indexOf('int'), ...operands.map((type) => WIDTHS.indexOf(primitiveOf(type)!)));
  return PRIMITIVES[WIDTHS[widest]];
}

export function substitute(type: Type, replace: (variable: TypeVariable) => Type | undefined): Type {
  if (type.kind === 'variable') return replace(type) ?? type;
  if (type.kind === 'array') return arrayOf(substitute(type.element, replace));
  if (type.kind !== 'class' || type.args.length === 0) return type;
  return classType(
    type.symbol,
    type.args.map((arg) => substitute(arg, replace)),
  );
}

/** The class whose members a value of this type has. */
export function classOf(type: Type): ClassSymbol | undefined {
  if (type.kind === 'variable') return classOf(type.bounds[0]);
  return type.kind === 'class' ? type.symbol : undefined;
}

/** A raw type has its parameters' bounds for arguments. */
export function argumentsOf({ symbol, args }: ClassType): Type[] {
  return symbol.typeParameters.map((parameter, index) => args[index] ?? erase(parameter));
}

export function erase(type: Type): Type {
  if (type.kind === 'variable') return erase(type.bounds[0]);
  if (type.kind === 'array') return arrayOf(erase(type.element));
  return type.kind === 'class' ? classType(type.symbol) : type;
}

/** A type as one of its supertypes: `ArrayList<String>` as `Iterable` is `Iterable<String>`. */
export function viewAs(type: Type, ancestor: ClassSymbol): ClassType | undefined {
  if (type.kind === 'variable') return type.bounds.map((bound) => viewAs(bound, ancestor)).find(Boolean);
  if (type.kind !== 'class') return undefined;
  if (type.symbol === ancestor) return type;
  const parent = type.symbol.supertypes.find(({ symbol }) => symbol.ancestors.includes(ancestor));
  return parent && viewAs(memberType(parent, type, type.symbol), ancestor);
}

/** A type that `owner` declares, as seen on a value of type `receiver`. */
export function memberType(declared: Type, receiver: Type, owner: ClassSymbol): Type {
  const view = owner.typeParameters.length > 0 ? viewAs(receiver, owner) : undefined;
  if (!view) return declared;
  const args = argumentsOf(view);
  return substitute(declared, (variable) => args[owner.typeParameters.indexOf(variable)]);
}

export function isSubtype(type: Type, of: Type): boolean {
  if (type.kind === 'unknown' || of.kind === 'unknown') return true;
  if (type.kind === 'primitive' || of.kind === 'primitive') {
    return type.kind === 'primitive' && of.kind === 'primitive' && widens(type.name, of.name);
  }
  if (type.kind === 'null' || type === of || isObject(of)) return true;
  if (of.kind === 'variable') return isSubtype(type, erase(of));
  if (type.kind === 'variable') return type.bounds.some((bound) => isSubtype(bound, of));
  if (type.kind === 'array') {
    if (of.kind !== 'array') return isClass(of, 'java.lang.Cloneable') || isClass(of, 'java.io.Serializable');
    return type.element.kind === 'primitive' ? type.element === of.element : isSubtype(type.element, of.element);
  }
  return of.kind === 'class' && type.symbol.ancestors.includes(of.symbol);
}

export function sameType(a: Type, b: Type): boolean {
  if (a.kind === 'array' && b.kind === 'array') return sameType(a.element, b.element);
  if (a.kind !== 'class' || b.kind !== 'class') return a === b;
  return a.symbol === b.symbol && a.args.length === b.args.length && a.args.every((arg, i) => sameType(arg, b.args[i]));
}

/** Whether a type, or a type inside it, passes the test. */
export function mentions(type: Type, test: (part: Type) => boolean): boolean {
  if (test(type)) return true;
  if (type.kind === 'array') return mentions(type.element, test);
  return type.kind === 'class' && type.args.some((arg) => mentions(arg, test));
}

/** The type as Java source has it, without type arguments. */
export function describe(type: Type): string {
  if (type.kind === 'array') return `${describe(type.element)}[]`;
  if (type.kind === 'class') return type.symbol.name;
  return 'name' in type ? type.name : type.kind;
}
