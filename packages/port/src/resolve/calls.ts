// Types calls and `new`.
import type { Call, ExpressionOf, StatementOf } from '../parse/tree.js';
import { isFunctionNode, returnedBy } from '../parse/walk.js';
import { declareClass, matches } from './classes.js';
import {
  asClass,
  fail,
  failOnMissing,
  prepare,
  type Prepared,
  resolve,
  settled,
  UNKNOWN_VALUE,
} from './expressions.js';
import { Inference } from './inference.js';
import { chooseOverload, typesOfArguments } from './overloads.js';
import type { Scope } from './scope.js';
import { resolveClassBody } from './statements.js';
import { type ClassSymbol, type MethodSymbol, newMethod } from './symbols.js';
import {
  classOf,
  classType,
  type ClassType,
  describe,
  memberType,
  PRIMITIVES,
  type Type,
  type TypeVariable,
  UNKNOWN,
} from './types.js';

type Site = Pick<Call, 'args' | 'invocation' | 'problem'>;

interface Callee {
  methods: MethodSymbol[];
  receiver: Type;
  /** For the message when no overload applies. */
  title: string;
  resultOf(method: MethodSymbol): Type;
  /** The type parameters of a class after `new` and before `<>`. */
  diamond?: TypeVariable[];
  typeArgs?: Type[];
}

/**
 * Chooses the overload at once. Type arguments are inferred later, when the expected type is known, since the
 * parameters of a lambda among the arguments may depend on it.
 */
function prepareInvocation(site: Site, callee: Callee, scope: Scope): Prepared {
  const args = site.args.map((arg) => prepare(arg, scope));
  const chosen = chooseOverload(
    callee.methods,
    callee.receiver,
    site.args,
    args.map(({ type }) => type),
    scope,
  );
  if (!chosen) {
    for (const arg of args) arg.finish(UNKNOWN);
    const missing = classOf(callee.receiver)?.missingAncestor;
    if (missing) return settled(failOnMissing(site, missing, scope));
    const written = `${callee.title}(${site.args.map(({ type }) => describe(type)).join(', ')})`;
    return settled(
      fail(
        site,
        `${written} is not a call that the translator knows; add the source file that declares it, or port this call by hand`,
      ),
    );
  }
  const { method } = chosen;
  const inference = new Inference([...method.typeParameters, ...(callee.diamond ?? [])], scope.library);
  const parameters = typesOfArguments(chosen, args.length);
  const result = callee.resultOf(method);
  callee.typeArgs?.forEach((type, index) => inference.settle(method.typeParameters[index], type));
  args.forEach(({ type }, index) => inference.learn(parameters[index], type));
  return {
    type: inference.partial(result),
    finish(expected) {
      if (expected) inference.expect(result, expected);
      const isFunction = (index: number): number => Number(isFunctionNode(site.args[index]));
      for (const index of [...args.keys()].sort((a, b) => isFunction(a) - isFunction(b))) {
        const arg = site.args[index];
        const supplied = isFunctionNode(arg) ? inference.openResultOf(parameters[index]) : undefined;
        if (!supplied) inference.learn(parameters[index], args[index].finish(inference.partial(parameters[index])));
        else {
          // In `groupingBy(key, TreeMap::new, …)` only the bound `M extends Map<K, D>` tells the map's type arguments.
          args[index].finish(classType(classOf(parameters[index])!, [inference.partial(supplied.bounds[0])]));
          if (arg.kind === 'lambda') for (const value of returnedBy(arg.body)) inference.learn(supplied, value.type);
        }
      }
      site.args.forEach((arg, index) => (arg.target = inference.final(parameters[index])));
      site.invocation = { ...chosen, parameterTypes: chosen.parameterTypes.map((type) => inference.final(type)) };
      return inference.final(result);
    },
  };
}

/** The methods of this name that a value of the type has, without those that are overridden. */
export function methodsOf(type: Type, name: string, scope: Scope): MethodSymbol[] {
  if (type.kind === 'variable') return type.bounds.flatMap((bound) => methodsOf(bound, name, scope));
  const symbol = classOf(type) ?? scope.library.lang('Object').symbol;
  const methods = symbol.findMethods(name);
  return methods.filter((method, index) => !methods.slice(0, index).some((nearer) => matches(nearer, method, symbol)));
}

export function prepareCall(node: Call, scope: Scope): Prepared {
  const { name, object } = node;
  let receiver: Type;
  let methods: MethodSymbol[];
  if (object) {
    receiver = asClass(object, scope)?.type ?? resolve(object, scope);
    if (receiver.kind === 'unknown') fail(node, UNKNOWN_VALUE);
    methods = receiver.kind === 'unknown' ? [] : methodsOf(receiver, name, scope);
  } else {
    const isInherited = (symbol: ClassSymbol): boolean =>
      symbol.findMethods(name).some(({ owner, modifiers }) => owner === symbol || !modifiers.has('private'));
    node.within = scope.classes.find(isInherited);
    const owners = node.within ? [node.within] : scope.staticImports(name);
    methods = owners.flatMap((symbol) => methodsOf(symbol.type, name, scope));
    const doubtful = [...owners, ...scope.classes].find(({ missingAncestor }) => missingAncestor);
    receiver = (node.within ?? (methods.length === 0 ? doubtful : undefined))?.type ?? UNKNOWN;
  }
  const resultOf = (method: MethodSymbol): Type =>
    name === 'clone' && receiver.kind === 'array' ? receiver : memberType(method.result, receiver, method.owner);
  const typeArgs = node.typeArgs.map((typeNode) => scope.typeOf(typeNode));
  return prepareInvocation(
    node,
    { methods, receiver, title: object ? `${describe(receiver)}.${name}` : name, resultOf, typeArgs },
    scope,
  );
}

export function prepareNew(node: ExpressionOf<'new'>, scope: Scope): Prepared {
  const { typeNode, body } = node;
  const inner =
    node.outer && typeNode.kind === 'named' && classOf(resolve(node.outer, scope))?.findNested(typeNode.names[0]);
  const written = inner ? classType(inner) : (scope.typeOf(typeNode) as ClassType);
  const { symbol } = written;
  const isDiamond = typeNode.kind === 'named' && typeNode.args === null;
  // Inside a generic class its own type parameters may be among the arguments, so the ones to infer are copies.
  const diamond = isDiamond ? symbol.typeParameters.map((variable) => ({ ...variable })) : [];
  const created = isDiamond ? classType(symbol, diamond) : written;
  const methods =
    symbol.form === 'interface'
      ? [newMethod({ role: 'constructor', name: '<init>', owner: symbol, result: PRIMITIVES.void })]
      : symbol.members.constructors;
  const callee = { methods, receiver: created, title: `new ${symbol.name}`, resultOf: () => created, diamond };
  const prepared = prepareInvocation(node, callee, scope);
  return {
    type: prepared.type,
    finish(expected) {
      const type = prepared.finish(expected);
      if (!body || type.kind !== 'class') return type;
      const anonymous = declareClass(body, scope, type);
      anonymous.enclosing = scope.routine;
      resolveClassBody(anonymous, scope.world);
      return anonymous.type;
    },
  };
}

/** `this(…)` or `super(…)`. */
export function resolveConstruct(node: StatementOf<'construct'>, scope: Scope): void {
  const [current] = scope.classes;
  const receiver = node.isSuper ? current.supertypes[0] : current.type;
  const methods = receiver.symbol.members.constructors;
  prepareInvocation(
    node,
    { methods, receiver, title: `new ${receiver.symbol.name}`, resultOf: () => PRIMITIVES.void },
    scope,
  ).finish();
}
