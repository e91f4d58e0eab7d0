// Gives each expression its type, and each name its symbol.
import { adviceOn } from '../library/advice.js';
import { dottedNames } from '../parse/expressions.js';
import type { Expression, ExpressionOf } from '../parse/tree.js';
import { isFunctionNode, isShift } from '../parse/walk.js';
import { prepareCall, prepareNew } from './calls.js';
import { castConstant, constantOf } from './constants.js';
import { commonType } from './inference.js';
import { resolveFunction } from './lambdas.js';
import type { Scope } from './scope.js';
import { resolveCases } from './statements.js';
import type { ClassSymbol, VariableSymbol } from './symbols.js';
import {
  classOf,
  elementOf,
  isNumeric,
  isString,
  memberType,
  NULL,
  primitiveOf,
  PRIMITIVES,
  promote,
  type Type,
  UNKNOWN,
  viewAs,
} from './types.js';

/** An expression that is typed as far as it can be without knowing what its surroundings expect. */
export interface Prepared {
  type: Type;
  finish(expected?: Type): Type;
}

export const settled = (type: Type): Prepared => ({ type, finish: () => type });

export const UNKNOWN_VALUE = 'the type of this value is not known, because it comes from code that was not translated';

export function fail(node: { problem?: string }, problem: string): Type {
  node.problem ??= problem;
  return UNKNOWN;
}

export const failOnMissing = (node: { problem?: string }, symbol: ClassSymbol, scope: Scope): Type =>
  fail(node, adviceOn(symbol, scope.unit));

/** Types an expression whose value is converted to `expected`, if that is given. */
export function resolve(node: Expression, scope: Scope, expected?: Type): Type {
  node.target = expected;
  return prepare(node, scope).finish(expected);
}

export function prepare(node: Expression, scope: Scope): Prepared {
  const prepared = prepareByKind(node, scope);
  return { type: prepared.type, finish: (expected) => (node.type = prepared.finish(expected)) };
}

function prepareByKind(node: Expression, scope: Scope): Prepared {
  const later = (finish: Prepared['finish']): Prepared => ({ type: UNKNOWN, finish });
  switch (node.kind) {
    case 'call':
      return prepareCall(node, scope);
    case 'new':
      return prepareNew(node, scope);
    case 'lambda':
    case 'reference':
      return later((expected) => resolveFunction(node, expected, scope));
    case 'conditional':
      return prepareConditional(node, scope);
    case 'array':
      return node.typeNode
        ? settled(resolveArray(node, scope.typeOf(node.typeNode), scope))
        : later((type) => resolveArray(node, type ?? UNKNOWN, scope));
    case 'switchValue':
      return settled(resolveSwitchValue(node, scope));
    default:
      return settled(typeOf(node, scope));
  }
}

/** The class that an expression names, if it is the name of a class and not that of a variable. */
export function asClass(node: Expression, scope: Scope): ClassSymbol | undefined {
  if (node.kind !== 'name' && node.kind !== 'select') return undefined;
  const names = dottedNames(node);
  if (!names || scope.findVariable(names[0])) return undefined;
  const outer = node.kind === 'select' ? asClass(node.object, scope) : undefined;
  if (outer) node.class = outer.findField(node.name) ? undefined : outer.findNested(node.name);
  else {
    const found = node.kind === 'name' ? scope.findType(node.name) : scope.findQualified(names);
    const looksLikeClass = /^[A-Z]/.test(node.name) && (names.length === 1 || /^[a-z]/.test(names.at(-2)!));
    node.class = found && !('kind' in found) ? found : looksLikeClass ? scope.library.get(names.join('.')) : undefined;
  }
  if (node.class) node.type = node.class.type;
  return node.class;
}

function use(
  node: ExpressionOf<'name' | 'select'>,
  variable: VariableSymbol,
  receiver: Type | undefined,
  scope: Scope,
): Type {
  node.variable = variable;
  variable.uses.push({ node, routine: scope.routine });
  return variable.kind === 'field' && receiver ? memberType(variable.type, receiver, variable.owner) : variable.type;
}

function failOnMember(node: Expression & { name: string }, owners: (ClassSymbol | undefined)[], scope: Scope): Type {
  const missing = owners.map((owner) => owner?.missingAncestor).find(Boolean);
  if (missing) return failOnMissing(node, missing, scope);
  return fail(node, `"${node.name}" is not a name that the translator knows; add the source file that declares it`);
}

function typeOfSelect(node: ExpressionOf<'select'>, scope: Scope): Type {
  const receiver = asClass(node.object, scope)?.type ?? resolve(node.object, scope);
  if (receiver.kind === 'array' && node.name === 'length') return PRIMITIVES.int;
  if (receiver.kind === 'unknown') return fail(node, UNKNOWN_VALUE);
  const owner = classOf(receiver);
  const field =
    owner?.findField(node.name) ?? owner?.ancestors.map((symbol) => symbol.findField(node.name)).find(Boolean);
  return field ? use(node, field, receiver, scope) : failOnMember(node, [owner], scope);
}

function noteWrite(node: Expression, written: Expression, scope: Scope): void {
  if (written.kind === 'name' || written.kind === 'select')
    written.variable?.writes.push({ node, routine: scope.routine });
}

const COMPARISONS = ['==', '!=', '<', '>', '<=', '>=', '&&', '||'];
/** The type of `left operator right`, for the operands' types. */
export function typeOfOperation(operator: string, left: Type, right: Type): Type {
  if (COMPARISONS.includes(operator)) return PRIMITIVES.boolean;
  if (operator === '+' && (isString(left) || isString(right))) return isString(left) ? left : right;
  if (primitiveOf(left) === 'boolean') return PRIMITIVES.boolean;
  if (!isNumeric(left) || !isNumeric(right)) return UNKNOWN;
  return isShift(operator) ? promote(left) : promote(left, right);
}

function typeOf(node: Expression, scope: Scope): Type {
  switch (node.kind) {
    case 'literal':
      return node.of === 'null' ? NULL : node.of === 'string' ? scope.library.lang('String') : PRIMITIVES[node.of];
    case 'name': {
      const found = scope.findVariable(node.name);
      if (!found) return failOnMember(node, [...scope.classes, ...scope.staticImports(node.name)], scope);
      node.within = found.within;
      return use(node, found.variable, found.within?.type, scope);
    }
    case 'select':
      return typeOfSelect(node, scope);
    case 'this':
      node.within = (node.qualifier && asClass(node.qualifier, scope)) ?? scope.classes[0];
      return node.within.type;
    case 'super': {
      const named = node.qualifier && asClass(node.qualifier, scope);
      node.within = named && named.form !== 'interface' ? named : scope.classes[0];
      return (named?.form === 'interface' ? viewAs(node.within.type, named) : node.within.supertypes[0]) ?? UNKNOWN;
    }
    case 'classLiteral':
      node.of = scope.typeOf(node.typeNode);
      return scope.library.lang('Class', scope.library.box(node.of));
    case 'index':
      resolve(node.index, scope, PRIMITIVES.int);
      return elementOf(resolve(node.array, scope));
    case 'newArray':
      for (const length of node.lengths) resolve(length, scope, PRIMITIVES.int);
      return scope.typeOf(node.typeNode);
    case 'unary': {
      const operand = resolve(node.operand, scope);
      return node.operator === '!' ? PRIMITIVES.boolean : isNumeric(operand) ? promote(operand) : UNKNOWN;
    }
    case 'step':
      resolve(node.operand, scope);
      noteWrite(node, node.operand, scope);
      return node.operand.type;
    case 'binary':
      return typeOfOperation(node.operator, resolve(node.left, scope), resolve(node.right, scope));
    case 'assign':
      resolve(node.left, scope);
      resolve(node.right, scope, node.operator ? undefined : node.left.type);
      noteWrite(node, node.left, scope);
      return node.left.type;
    case 'cast': {
      const type = scope.typeOf(node.typeNode);
      prepare(node.operand, scope).finish(isFunctionNode(node.operand) ? type : undefined);
      return type;
    }
    case 'instanceof':
      resolve(node.operand, scope);
      node.of = scope.typeOf(node.typeNode);
      if (node.binding) scope.declare(node.binding, node.of).pattern = node;
      return PRIMITIVES.boolean;
    default:
      return fail(node, 'a type stands where a value is expected; check that this line compiles as Java');
  }
}

function resolveArray(node: ExpressionOf<'array'>, type: Type, scope: Scope): Type {
  for (const element of node.elements) resolve(element, scope, elementOf(type));
  return type;
}

/** The type of a conditional or a switch that gives one of these values. */
function typeOfChoice(values: Expression[], types: Type[], scope: Scope): Type {
  const names = types.map(primitiveOf);
  if (names.every((name) => name !== undefined && name === names[0]))
    return types.find(({ kind }) => kind === 'primitive') ?? types[0];
  if (!types.every(isNumeric))
    return types.map((type) => scope.library.box(type)).reduce((a, b) => commonType(a, b, scope.library), NULL);
  const small = names.find((name) => name === 'short') ?? names.find((name) => name === 'byte' || name === 'char');
  const fits = (value: Expression, index: number): boolean => {
    if (names[index] === small || (names[index] === 'byte' && small === 'short')) return true;
    const constant = names[index] === 'int' ? constantOf(value) : undefined;
    return typeof constant === 'number' && castConstant(constant, small!) === constant;
  };
  return small && values.every(fits) ? PRIMITIVES[small] : promote(...types);
}

function prepareConditional(node: ExpressionOf<'conditional'>, scope: Scope): Prepared {
  resolve(node.test, scope, PRIMITIVES.boolean);
  const values = [node.then, node.otherwise];
  const branches = values.map((value) => prepare(value, scope));
  branches.forEach(({ type }, index) => (values[index].type = type));
  return {
    type: typeOfChoice(
      values,
      branches.map(({ type }) => type),
      scope,
    ),
    finish(expected) {
      const type = typeOfChoice(
        values,
        branches.map((branch) => branch.finish(expected)),
        scope,
      );
      for (const value of values) value.target = type;
      return type;
    },
  };
}

function resolveSwitchValue(node: ExpressionOf<'switchValue'>, around: Scope): Type {
  const scope = around.child();
  const values: Expression[] = [];
  scope.yields = { expected: node.target, values };
  resolveCases(node, scope);
  const type = typeOfChoice(
    values,
    values.map((value) => value.type),
    scope,
  );
  const isConvertedEach = node.target?.kind === 'primitive' && type.kind === 'primitive';
  for (const value of values) value.target = isConvertedEach ? node.target : type;
  return isConvertedEach ? node.target! : type;
}
