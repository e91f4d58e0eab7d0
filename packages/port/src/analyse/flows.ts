// Where values go: the links along which ranges and nullness spread through the program.
import type { Expression, Invocation } from '../parse/tree.js';
import { childrenOf, isExpression, type Node, nodesIn, returnedBy, targetOf } from '../parse/walk.js';
import type { FieldSymbol, LocalSymbol, MethodSymbol, Program, VariableSymbol } from '../resolve/symbols.js';
import { isVoid, type Type } from '../resolve/types.js';
import { Families } from './families.js';

/** A place that holds values: a variable, or the result of a family of methods. */
export type Slot = VariableSymbol | MethodSymbol;

export const typeOfSlot = (slot: Slot): Type => ('kind' in slot ? slot.type : slot.result);

export interface Flow {
  slot: Slot;
  /** For an assignment, `++` or `--` this is the whole of it, whose value is what gets stored. */
  value: Expression;
}

export function variableOf(node: Node | null | undefined): VariableSymbol | undefined {
  if (node?.kind === 'name' || node?.kind === 'select') return node.variable;
  return node?.kind === 'call' ? node.invocation?.method.accessed : undefined;
}

export function invocationOf(node: Node): (Invocation & { args: Expression[] }) | undefined {
  const isInvoking = node.kind === 'call' || node.kind === 'new' || node.kind === 'construct';
  return isInvoking && node.invocation ? { ...node.invocation, args: node.args } : undefined;
}

/** The method or the constructor that a node calls. */
export const calleeOf = (node: Node): MethodSymbol | undefined =>
  'invocation' in node ? node.invocation?.method : undefined;

/** The structure of the program, as the analyses need it. */
export class Flows {
  readonly families: Families;
  readonly all: Flow[] = [];
  /** All nodes of each routine. */
  readonly nodes = new Map<MethodSymbol, Node[]>();
  /** The families that the program calls itself. */
  readonly called = new Set<MethodSymbol>();
  /** Whether the program has a `main`. If not, it is a library, and its methods may be called with anything. */
  readonly hasMain: boolean;
  readonly #parents = new Map<Node, Node>();
  readonly #routines = new Map<Node, MethodSymbol>();

  constructor(readonly program: Program) {
    this.families = new Families(program);
    this.hasMain = program.routines.some(isMain);
    for (const routine of program.routines) {
      const nodes = nodesIn(...routine.body);
      this.nodes.set(routine, nodes);
      for (const node of nodes) {
        this.#routines.set(node, routine);
        for (const child of childrenOf(node)) this.#parents.set(child, node);
        this.#collect(node);
      }
      if (!isVoid(routine.result) && routine.body.length > 0)
        for (const value of returnedBy(routine.body[0])) this.#add(routine, value);
      for (const parameter of routine.parameters) this.#add(parameter, parameter.declarator?.init);
    }
    for (const field of this.fields) this.#add(field, field.declarator?.init);
  }

  get fields(): FieldSymbol[] {
    return this.program.classes.flatMap(({ members }) => members.fields);
  }

  parentOf(node: Node): Node | undefined {
    return this.#parents.get(node);
  }

  /** The nodes around one in its routine, the innermost first. */
  ancestorsOf(node: Node): Node[] {
    const ancestors = [];
    for (let parent = this.parentOf(node); parent; parent = this.parentOf(parent)) ancestors.push(parent);
    return ancestors;
  }

  routineOf(node: Node): MethodSymbol {
    return this.#routines.get(node)!;
  }

  /** Whether nothing takes the value of an expression. */
  isDiscarded(node: Expression): boolean {
    const parent = this.parentOf(node);
    if (!parent) return this.routineOf(node).role === 'lambda' && isVoid(this.routineOf(node).result);
    return parent.kind === 'expression' || (parent.kind === 'for' && parent.update.includes(node));
  }

  /** The slot that a variable or a result shares with its family, or with the field of a record. */
  slotOf(symbol: Slot): Slot {
    if (!('kind' in symbol)) {
      const members = this.families.membersOf(symbol);
      return members.find(({ accessed }) => accessed)?.accessed ?? members[0];
    }
    const index = symbol.kind === 'local' ? symbol.routine.parameters.indexOf(symbol) : -1;
    if (symbol.kind === 'field') {
      const accessor = symbol.owner.members.methods.find(({ accessed }) => accessed === symbol);
      return accessor ? this.slotOf(accessor) : symbol;
    }
    if (index === -1) return symbol;
    if (symbol.routine.node?.isCompact) return this.slotOf(symbol.routine.owner.members.fields[index]);
    return this.families.headOf(symbol.routine).parameters[index];
  }

  #add(symbol: Slot | undefined, value: Expression | null | undefined): void {
    if (symbol && value) this.all.push({ slot: this.slotOf(symbol), value });
  }

  #collect(node: Node): void {
    if (node.kind === 'variables') for (const { symbol, init } of node.declarators) this.#add(symbol, init);
    if (node.kind === 'try') for (const { variable, value } of node.resources) this.#add(variable?.symbol, value);
    if (node.kind === 'assign' || node.kind === 'step') this.#add(variableOf(targetOf(node)), node);
    const invocation = invocationOf(node);
    if (!invocation) return;
    const { method, args, gathers } = invocation;
    this.called.add(this.families.headOf(method));
    for (const [index, parameter] of method.parameters.slice(0, gathers ? -1 : undefined).entries())
      this.#add(parameter, args[index]);
  }

  /** Whether code that is not among the program's can pass an argument for this parameter. */
  isOpen({ routine }: LocalSymbol): boolean {
    const isPublicApi = !this.hasMain && !routine.modifiers.has('private');
    return (
      isPublicApi ||
      !this.called.has(this.families.headOf(routine)) ||
      this.families.libraryMethodsOf(routine).length > 0
    );
  }

  /** Every node of the program. */
  get allNodes(): Node[] {
    return [...this.nodes.values()].flat();
  }

  /** Every expression of the program. */
  get expressions(): Expression[] {
    return this.allNodes.filter(isExpression);
  }
}

export function isMain({ name, isStatic, parameterTypes, role }: MethodSymbol): boolean {
  return (
    role === 'method' &&
    name === 'main' &&
    isStatic &&
    parameterTypes.length === 1 &&
    parameterTypes[0].kind === 'array'
  );
}
