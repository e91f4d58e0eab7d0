// Types lambdas. A method reference is first rewritten as the lambda that it stands for.
import { declarator } from '../parse/declarations.js';
import { expressionAt } from '../parse/expressions.js';
import type { Declarator, Expression, ExpressionOf, TypeNode } from '../parse/tree.js';
import { type FunctionNode, isExpression, nodesIn, returnedBy } from '../parse/walk.js';
import { methodsOf } from './calls.js';
import { asClass, fail, failOnMissing, resolve } from './expressions.js';
import { Inference } from './inference.js';
import { chooseOverload } from './overloads.js';
import type { Scope } from './scope.js';
import { resolveStatement } from './statements.js';
import { type ClassSymbol, functionalMethodOf, type MethodSymbol, newMethod } from './symbols.js';
import {
  argumentsOf,
  classOf,
  classType,
  describe,
  erase,
  isObject,
  isSubtype,
  isVoid,
  memberType,
  sameType,
  type Type,
  UNKNOWN,
} from './types.js';

/** Whether the function can be one that returns a value. */
export function givesValue(node: FunctionNode): boolean {
  return node.kind === 'reference' || returnedBy(node.body).length > 0;
}

/** Whether a reference can take so many arguments, as far as that shows before its object is typed. */
function canTake({ object, name }: ExpressionOf<'reference'>, count: number, scope: Scope): boolean {
  const named = asClass(object, scope);
  const variable = object.kind === 'name' ? scope.findVariable(object.name)?.variable : undefined;
  const owner = named ?? (object.kind === 'this' ? scope.classes[0] : variable && classOf(variable.type));
  const methods = (name === 'new' ? owner?.members.constructors : owner?.findMethods(name)) ?? [];
  const arityOf = ({ parameterTypes, isStatic, role }: MethodSymbol): number =>
    parameterTypes.length + Number(Boolean(named) && !isStatic && role === 'method');
  return methods.length === 0 || methods.some((method) => method.isVarargs || arityOf(method) === count);
}

export function fitsFunction(node: FunctionNode, parameter: Type, scope: Scope): boolean {
  if (parameter.kind === 'variable' || parameter.kind === 'unknown' || classOf(parameter)?.isMissing) return true;
  const method = functionalMethodOf(classOf(parameter));
  if (!method) return false;
  if (node.kind === 'reference') return canTake(node, method.parameterTypes.length, scope);
  const mustGiveValue = isExpression(node.body)
    ? !['call', 'new', 'assign', 'step'].includes(node.body.kind)
    : givesValue(node);
  return method.parameterTypes.length === node.parameters.length && !(mustGiveValue && isVoid(method.result));
}

function nameFor(type: Type, taken: (name: string) => boolean, letter?: string): string {
  const symbol = classOf(type);
  const word =
    symbol && symbol.name && !symbol.qualifiedName.startsWith('java.lang.')
      ? /[A-Z]?[^A-Z]*$/.exec(symbol.name)![0].toLowerCase()
      : '';
  const base = letter ?? (word.length > 1 ? word : 'value');
  let name = base;
  for (let count = 2; taken(name); count++) name = base + count;
  return name;
}

function isStaticReference(owner: ClassSymbol, name: string, types: Type[], node: Expression, scope: Scope): boolean {
  const methods = methodsOf(owner.type, name, scope);
  const statics = methods.filter(({ isStatic }) => isStatic);
  if (statics.length === methods.length) return true;
  const args = types.map(() => node);
  return chooseOverload(statics, owner.type, args, types, scope) !== undefined;
}

/** Rewrites a method reference in place. Where the reference tells the type of a parameter, `types` is corrected. */
function expandReference(node: ExpressionOf<'reference'>, types: Type[], scope: Scope): void {
  const { object, name } = node;
  const owner = asClass(object, scope);
  const placeholder = expressionAt(node, { kind: 'name', name });
  const isUnbound =
    name !== 'new' && (owner ? !isStaticReference(owner, name, types, placeholder, scope) : object.kind === 'type');
  if (isUnbound && owner && (types[0] === UNKNOWN || !isSubtype(types[0], owner.type))) types[0] = erase(owner.type);
  const candidates =
    owner && !isUnbound
      ? owner.findMethods(name).filter(({ parameterTypes }) => parameterTypes.length === types.length)
      : [];
  if (candidates.length === 1)
    candidates[0].parameterTypes.forEach((type, i) => types[i] === UNKNOWN && (types[i] = erase(type)));

  const isPair = types.length === 2 && sameType(types[0], types[1]);
  const parameters: Declarator[] = [];
  const isTaken = (word: string): boolean =>
    scope.findVariable(word) !== undefined || parameters.some((other) => other.name === word);
  for (const type of types)
    parameters.push(declarator(node, nameFor(type, isTaken, isPair ? 'ab'[parameters.length] : undefined), null));
  const args = parameters.map((parameter) => expressionAt(node, { kind: 'name', name: parameter.name }));
  let body: Expression;
  if (name !== 'new') {
    body = expressionAt(node, { kind: 'call', object: isUnbound ? args.shift()! : object, name, typeArgs: [], args });
  } else if (object.kind === 'type')
    body = expressionAt(node, { kind: 'newArray', typeNode: object.typeNode, lengths: args });
  else {
    const names = scope.unit.source.slice(object.start, object.end).split(/\s*\.\s*/);
    const typeNode: TypeNode = { kind: 'named', names, args: null };
    body = expressionAt(node, { kind: 'new', outer: null, typeNode, args, body: null });
  }
  const isEvaluatedOnce =
    !owner && !isUnbound && nodesIn(object).some(({ kind }) => kind === 'call' || kind === 'new' || kind === 'index');
  Object.assign(node, { kind: 'lambda', parameters, body, bound: isEvaluatedOnce ? object : undefined });
}

export function resolveFunction(node: FunctionNode, expected: Type | undefined, around: Scope): Type {
  const implemented = expected?.kind === 'class' ? functionalMethodOf(expected.symbol) : undefined;
  if (expected?.kind !== 'class' || !implemented) {
    if (expected?.kind === 'class' && expected.symbol.isMissing) return failOnMissing(node, expected.symbol, around);
    return fail(
      node,
      `the interface that this lambda implements is not known (${describe(expected ?? UNKNOWN)}); port it by hand`,
    );
  }
  const seen = (type: Type, on: Type): Type => memberType(type, on, implemented.owner);
  const types = implemented.parameterTypes.map((type) => seen(type, expected));
  if (node.kind === 'reference') expandReference(node, types, around);
  const lambda = node as ExpressionOf<'lambda'>;

  const scope = around.child();
  const result = seen(implemented.result, expected);
  const { owner, isStatic } = around.routine;
  const method = newMethod({
    role: 'lambda',
    name: implemented.name,
    owner,
    isStatic,
    result,
    enclosing: around.routine,
  });
  method.overrides = [implemented, ...implemented.overrides];
  lambda.method = scope.routine = method;
  scope.world.program.routines.push(method);
  scope.returns = { expected: result, found: [] };
  method.parameters = lambda.parameters.map((parameter, index) => {
    const type = parameter.typeNode ? scope.typeOf(parameter.typeNode) : types[index];
    return scope.declare(parameter, type === UNKNOWN ? scope.library.lang('Object') : type);
  });
  method.parameterTypes = method.parameters.map(({ type }) => type);
  method.body = [lambda.body];
  if (isExpression(lambda.body))
    scope.returns.found.push(resolve(lambda.body, scope, isVoid(result) ? undefined : result));
  else resolveStatement(lambda.body, scope);

  const { symbol } = expected;
  const variables = symbol.typeParameters.map((variable) => ({ ...variable }));
  const open = classType(symbol, variables);
  const inference = new Inference(variables, scope.library);
  argumentsOf(expected).forEach(
    (arg, index) => arg !== UNKNOWN && !isObject(arg) && inference.settle(variables[index], arg),
  );
  implemented.parameterTypes.forEach((type, index) => inference.learn(seen(type, open), method.parameterTypes[index]));
  for (const found of scope.returns.found) inference.learn(seen(implemented.result, open), found);
  const type = inference.final(open);
  method.result = isObject(result) ? result : seen(implemented.result, type);
  if (!isVoid(method.result)) for (const value of returnedBy(method.body[0])) value.target = method.result;
  return type;
}
