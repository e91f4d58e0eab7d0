// What the initializers of a class run, and where it matters that Java runs them at another time than JavaScript does.
import type { Unit } from '../parse/tree.js';
import { type Node, nodesIn } from '../parse/walk.js';
import { constantOfVariable } from '../resolve/constants.js';
import {
  type ClassSymbol,
  type FieldSymbol,
  isOwnVariable,
  type MethodSymbol,
  type VariableSymbol,
} from '../resolve/symbols.js';
import { calleeOf, type Flows, isMain, variableOf } from './flows.js';

/** The routines that a node runs at once. */
function calleesOf(node: Node, flows: Flows): MethodSymbol[] {
  if (node.kind === 'lambda') {
    // A lambda that is passed to something may be called at once.
    const isCalledSoon =
      flows.parentOf(node)?.kind === 'call' &&
      flows.ancestorsOf(node).some((call) => call.kind === 'call' && call.name !== 'put' && call.name !== 'of');
    return isCalledSoon && node.method ? [node.method] : [];
  }
  const method = calleeOf(node);
  if (!method) return [];
  const anonymous = node.kind === 'new' && node.body?.symbol ? [node.body.symbol] : [];
  const built =
    method.role === 'constructor' ? [...method.owner.ancestors, ...anonymous].filter(({ source }) => source) : [];
  return [
    ...flows.families.membersOf(method),
    ...built.flatMap(({ initializers, members }) => [initializers!.instance, ...members.constructors]),
  ];
}

/** These routines, and all that they run, directly or not. */
export function routinesRunBy(first: MethodSymbol[], flows: Flows): Set<MethodSymbol> {
  const routines = new Set(first);
  for (const routine of routines)
    for (const node of flows.nodes.get(routine) ?? [])
      for (const callee of calleesOf(node, flows)) routines.add(callee);
  return routines;
}

/** The nodes of some code, and those of all that it runs. */
function nodesRunBy(code: Node, flows: Flows): Node[] {
  const nodes = nodesIn(code);
  const routines = routinesRunBy(
    nodes.flatMap((node) => calleesOf(node, flows)),
    flows,
  );
  return [...nodes, ...[...routines].flatMap((routine) => flows.nodes.get(routine) ?? [])];
}

/**
 * The fields that an initializer above them uses, and that Java has ready by then: the constants, and those that start as
 * zero or null. JavaScript defines a field in its place, which would erase what the initializer has stored in it.
 */
export function fieldsUsedEarly(symbol: ClassSymbol, flows: Flows): Set<VariableSymbol> {
  const early = new Set<VariableSymbol>();
  for (const { body, isStatic } of Object.values(symbol.initializers!)) {
    for (const code of body) {
      for (const field of nodesRunBy(code, flows).map(variableOf)) {
        if (field?.kind !== 'field' || field.owner !== symbol || field.isStatic !== isStatic) continue;
        const { init, start } = field.declarator!;
        if (start > code.start && (!init || constantOfVariable(field) !== undefined)) early.add(field);
      }
    }
  }
  return early;
}

/** Whether a static field may be assigned after the initializers of its class have ended. */
function changesLater({ owner, writes }: FieldSymbol, flows: Flows): boolean {
  if (writes.length === 0) return false;
  const initializing = routinesRunBy([owner.initializers!.static], flows);
  const later = routinesRunBy(
    flows.program.routines.filter((routine) => !initializing.has(routine)),
    flows,
  );
  return writes.some(({ routine }) => later.has(routine));
}

/** The static fields of the program's other classes that some code of a class uses, apart from the constants. */
function foreignFieldsIn(code: Node, symbol: ClassSymbol, flows: Flows): FieldSymbol[] {
  return nodesRunBy(code, flows)
    .map(variableOf)
    .filter((field): field is FieldSymbol => field?.kind === 'field' && field.isStatic)
    .filter((field) => isOwnVariable(field) && field.owner !== symbol && constantOfVariable(field) === undefined);
}

/**
 * Reports each static initializer whose outcome depends on when it runs. Java runs it when its class is first used, which
 * no order of the classes in a module can imitate. A class with a `main` is first used at the start, so it is spared.
 */
export function reportLoadOrder(flows: Flows, report: (unit: Unit, line: number, message: string) => void): void {
  for (const symbol of flows.program.classes.filter(({ members }) => !members.methods.some(isMain))) {
    const isNeededBy = ({ owner }: FieldSymbol): boolean =>
      !owner.members.methods.some(isMain) &&
      owner.initializers!.static.body.some((code) =>
        foreignFieldsIn(code, owner, flows).some((field) => field.owner === symbol),
      );
    for (const code of symbol.initializers!.static.body) {
      const fields = [...new Set(foreignFieldsIn(code, symbol, flows))];
      const changing = fields.find((field) => changesLater(field, flows));
      const field = changing ?? fields.find(isNeededBy);
      if (!field) continue;
      const reason = changing
        ? `which is also assigned outside the initializers of ${field.owner.name}`
        : `and the initializers of ${field.owner.name} use a field of ${symbol.name}`;
      report(
        symbol.source!.unit,
        code.line,
        `this static initializer uses ${field.owner.name}.${field.name}, ${reason}; it now runs when its file loads, and not when ${symbol.name} is first used, so check its result or move it into a method`,
      );
    }
  }
}
