// Decides what form classes and interfaces take: function or object, with or without a link to the outer object.
import { isLibraryFunction } from '../library/representations.js';
import type { Node } from '../parse/walk.js';
import { type ClassSymbol, functionalMethodOf, type MemberSymbol, type MethodSymbol } from '../resolve/symbols.js';
import { classOf, type Type } from '../resolve/types.js';
import { calleeOf, type Flows, variableOf } from './flows.js';

/** The class around a node whose object it uses. */
export function objectUsedBy(node: Node): ClassSymbol | undefined {
  if (node.kind === 'new') {
    const created = node.invocation?.method.owner;
    return created?.isInner && !node.outer ? created.outer : undefined;
  }
  const variable = variableOf(node);
  const isStatic =
    node.kind === 'call' ? node.invocation?.method.isStatic : variable?.kind === 'field' && variable.isStatic;
  return 'within' in node && !isStatic ? node.within : undefined;
}

const enclosingClasses = (symbol: ClassSymbol | undefined): ClassSymbol[] =>
  symbol ? [symbol, ...enclosingClasses(symbol.outer)] : [];

export class Shapes {
  readonly #functions = new Set<ClassSymbol>();
  readonly #tested = new Set<ClassSymbol | undefined>();
  readonly #usesItself = new Set<ClassSymbol | undefined>();
  readonly #needsOuter = new Set<ClassSymbol>();
  readonly #shared = new Set<MemberSymbol>();
  readonly #lambdaTypes = new Set<ClassSymbol | undefined>();

  readonly #extended: Set<ClassSymbol | undefined>;
  /** The classes whose objects are asked for the full name of their class. Undefined stands for any. */
  readonly #named = new Set<ClassSymbol | undefined>();

  constructor(flows: Flows) {
    const { classes } = flows.program;
    this.#extended = new Set(classes.map(({ superclass }) => superclass));
    for (const [routine, nodes] of flows.nodes) for (const node of nodes) this.#note(node, routine.owner);
    for (const symbol of classes) {
      if (symbol.isInner && symbol.superclass?.isInner) this.#needsOuter.add(symbol);
      const { fields, methods } = symbol.members;
      const others = classes.filter((other) => other !== symbol && other.ancestors.includes(symbol));
      const isLoneMethod =
        functionalMethodOf(symbol) && symbol.supertypes.length === 1 && fields.length === 0 && methods.length === 1;
      const isUsedSo = this.#lambdaTypes.has(symbol) || others.length > 0;
      if (isLoneMethod && isUsedSo && !this.#tested.has(symbol) && others.every((other) => this.#couldBeArrow(other)))
        this.#functions.add(symbol);
    }
  }

  #note(node: Node, within: ClassSymbol): void {
    if (node.kind === 'instanceof') this.#tested.add(classOf(node.of!));
    if (node.kind === 'lambda') this.#lambdaTypes.add(classOf(node.type));
    if (
      node.kind === 'call' &&
      node.name === 'getName' &&
      calleeOf(node)?.owner.name === 'Class' &&
      node.object?.kind !== 'classLiteral'
    ) {
      this.#named.add(
        node.object?.kind === 'call' && node.object.name === 'getClass'
          ? node.object.object
            ? classOf(node.object.object.type)
            : node.object.within
          : undefined,
      );
    }
    // An enum's `valueOf` names the class in its exception.
    const callee = calleeOf(node);
    if (callee?.name === 'valueOf' && callee.owner.form === 'enum' && !callee.node) this.#named.add(callee.owner);
    const used = objectUsedBy(node);
    this.#usesItself.add(used);
    if (used) {
      const around = enclosingClasses(within);
      const inner = around.slice(
        0,
        Math.max(
          0,
          around.findIndex((symbol) => (node.kind === 'new' ? symbol.ancestors.includes(used) : symbol === used)),
        ),
      );
      for (const symbol of inner) if (symbol.isInner) this.#needsOuter.add(symbol);
    }
    const member = variableOf(node) ?? calleeOf(node);
    if (!member || !('owner' in member)) return;
    const receiver = 'object' in node && node.object && node.object.kind !== 'super' ? classOf(node.object.type) : used;
    const isInSubclass =
      within.ancestors.includes(member.owner) && (member.isStatic || (receiver ?? within).ancestors.includes(within));
    if (
      member.modifiers.has('private')
        ? !this.#isWrittenInside(within, member.owner)
        : !isInSubclass || node.kind === 'new'
    )
      this.#shared.add(member);
  }

  /** Member classes move out of their class, and anonymous and local ones stay in it. */
  #isWrittenInside(symbol: ClassSymbol, owner: ClassSymbol): boolean {
    return symbol === owner || (symbol.enclosing !== undefined && this.#isWrittenInside(symbol.outer!, owner));
  }

  #couldBeArrow(symbol: ClassSymbol): boolean {
    const { members } = symbol.source!.node;
    return (
      symbol.name === '' &&
      members.length === 1 &&
      members[0].kind === 'method' &&
      !members[0].modifiers.has('synchronized') &&
      !this.#usesItself.has(symbol)
    );
  }

  /** Whether an anonymous class is written as an arrow function. */
  isArrow(symbol: ClassSymbol): boolean {
    const [, base] = symbol.supertypes;
    return base !== undefined && this.#couldBeArrow(symbol) && this.isFunction(base);
  }

  /** Whether the values of a type are plain functions. */
  isFunction(type: Type): boolean {
    const symbol = classOf(type);
    if (!symbol) return false;
    return symbol.name === '' ? this.isArrow(symbol) : this.#functions.has(symbol) || isLibraryFunction(symbol);
  }

  /** The routine of a lambda, or of an anonymous class that becomes one. */
  functionIn(node: Node): MethodSymbol | undefined {
    if (node.kind === 'cast') return this.functionIn(node.operand);
    if (node.kind === 'new' && node.body?.symbol && this.isArrow(node.body.symbol))
      return node.body.symbol.members.methods[0];
    return node.kind === 'lambda' ? node.method : undefined;
  }

  /** Whether a class has to state its Java name, because the program may print it. */
  statesName({ ancestors, name, qualifiedName, form, source }: ClassSymbol): boolean {
    const isAsked = this.#named.has(undefined) || ancestors.some((ancestor) => this.#named.has(ancestor));
    return isAsked && source !== undefined && name !== '' && name !== qualifiedName && form !== 'interface';
  }

  isExtended(symbol: ClassSymbol): boolean {
    return this.#extended.has(symbol);
  }

  isTested(symbol: ClassSymbol): boolean {
    return this.#tested.has(symbol);
  }

  /** Whether a lambda of this interface has to become an object that inherits from it. */
  needsFactory(symbol: ClassSymbol): boolean {
    const hasDefaults = ({ source, members }: ClassSymbol): boolean =>
      Boolean(source) && members.methods.some(({ isStatic, isAbstract }) => !isStatic && !isAbstract);
    return (
      this.#lambdaTypes.has(symbol) &&
      symbol.ancestors.some((ancestor) => hasDefaults(ancestor) || (ancestor.source && this.isTested(ancestor)))
    );
  }

  /** Whether it is an interface in TypeScript too. One that has code or constants becomes an abstract class. */
  staysInterface(symbol: ClassSymbol): boolean {
    if (symbol.form !== 'interface') return false;
    const { fields, methods } = symbol.members;
    const hasCode = fields.length > 0 || methods.some(({ isAbstract }) => !isAbstract);
    return !symbol.source || !(hasCode || this.isTested(symbol) || this.needsFactory(symbol));
  }

  /** The class that a class extends in TypeScript, where a few interfaces of the JDK are abstract classes. */
  baseOf(symbol: ClassSymbol): Extract<Type, { kind: 'class' }> | undefined {
    if (symbol.form === 'interface') return undefined;
    return symbol.supertypes.find(({ symbol: base }) =>
      base.source ? base.form !== 'interface' : base.binding?.isClass,
    );
  }

  needsOuter(symbol: ClassSymbol): boolean {
    return this.#needsOuter.has(symbol);
  }

  /** Whether a member is used where TypeScript's `private` or `protected` would forbid it. */
  isShared(member: MemberSymbol): boolean {
    return this.#shared.has(member);
  }
}
