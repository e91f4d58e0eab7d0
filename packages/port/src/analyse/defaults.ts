// Folds an overload that only fills in arguments for a longer one into that one's default parameters.
import type { Expression } from '../parse/tree.js';
import { type Node, nodesIn } from '../parse/walk.js';
import type { MethodSymbol, Program } from '../resolve/symbols.js';
import { sameType } from '../resolve/types.js';
import { Families } from './families.js';
import { invocationOf, variableOf } from './flows.js';

/** The call that is all that a method does. */
function soleCallOf({ node }: MethodSymbol): Node | undefined {
  const [statement, ...rest] = node?.body?.body ?? [];
  if (!statement || rest.length > 0) return undefined;
  if (statement.kind === 'construct') return statement;
  const value =
    statement.kind === 'return' ? statement.value : statement.kind === 'expression' ? statement.expression : null;
  return value?.kind === 'call' && (!value.object || value.object.kind === 'this') ? value : undefined;
}

/** A default is evaluated in the list of parameters, where nothing can be awaited. */
const suitsADefault = (value: Expression): boolean =>
  nodesIn(value).every(
    (node) =>
      !['call', 'lambda', 'switchValue', 'assign', 'step'].includes(node.kind) && !('body' in node && node.body),
  );

function fold(short: MethodSymbol, families: Families, sourceOf: (node: Node) => string): MethodSymbol | undefined {
  const call = soleCallOf(short);
  const invocation = call && invocationOf(call);
  if (!invocation) return undefined;
  const { method: long, args } = invocation;
  const count = short.parameters.length;
  const standsAlone = (method: MethodSymbol): boolean =>
    families.membersOf(method).length === 1 &&
    method.overrides.length === 0 &&
    !method.isVarargs &&
    !method.node?.isCompact &&
    method.typeParameters.length === 0;
  const isSibling =
    long.owner === short.owner &&
    long.name === short.name &&
    long.isStatic === short.isStatic &&
    sameType(long.result, short.result);
  const passesOn = short.parameters.every(
    (parameter, i) => variableOf(args[i]) === parameter && sameType(parameter.type, long.parameterTypes[i]),
  );
  const isAsVisible = !long.modifiers.has('private') || short.modifiers.has('private');
  if (
    !isSibling ||
    !isAsVisible ||
    args.length <= count ||
    !passesOn ||
    !standsAlone(short) ||
    !standsAlone(long) ||
    short.modifiers.has('synchronized')
  )
    return undefined;
  if (short.parameters.some(({ declarator }) => declarator!.init) || !args.slice(count).every(suitsADefault))
    return undefined;
  const added = long.parameters
    .slice(count, args.length)
    .map(({ declarator }, index) => [declarator!, args[count + index]] as const);
  if (added.some(([{ init }, value]) => init && sourceOf(init) !== sourceOf(value))) return undefined;

  for (const [declarator, value] of added.filter(([{ init }]) => !init)) {
    declarator.init = value;
    long.body.push(value);
    for (const node of nodesIn(value)) {
      const index = short.parameters.findIndex((parameter) => parameter === variableOf(node));
      if (node.kind === 'name' && index >= 0) node.variable = long.parameters[index];
    }
  }
  return long;
}

function remove<T>(list: T[], item: T): void {
  if (list.includes(item)) list.splice(list.indexOf(item), 1);
}

export function foldDefaults(program: Program): void {
  const families = new Families(program);
  const invocations = nodesIn(...program.routines.flatMap(({ body }) => body)).flatMap(
    (node) => ('invocation' in node && node.invocation) || [],
  );
  // The longer ones first, so that a chain of overloads ends in one method.
  for (const short of program.routines
    .filter(({ node }) => node)
    .sort((a, b) => b.parameters.length - a.parameters.length)) {
    const { node, unit } = short.owner.source!;
    const long = fold(short, families, ({ start, end }) => unit.source.slice(start, end));
    if (!long) continue;
    for (const invocation of invocations) if (invocation.method === short) invocation.method = long;
    for (const list of [program.routines, short.owner.members.methods, short.owner.members.constructors])
      remove(list, short);
    remove(node.members, short.node);
    (long.node!.folded ??= []).push(short.node!);
  }
}
