// Finds the variables and results that can be null, so that their types say so.
import { RESOURCE_GETTERS } from '../library/representations.js';
import type { Expression } from '../parse/tree.js';
import { type Node, yieldsOf } from '../parse/walk.js';
import { type FieldSymbol, isOwnVariable, isParameter, type MethodSymbol, signatureOf } from '../resolve/symbols.js';
import { type Flows, type Slot, variableOf } from './flows.js';
import { Narrowing } from './narrowing.js';
import { supportOf } from './operations.js';

/** Whether the code gives the field a value, whichever way it goes. */
function alwaysAssigns(node: Node | null, field: FieldSymbol): boolean {
  if (!node) return false;
  if (node.kind === 'block') return node.body.some((statement) => alwaysAssigns(statement, field));
  if (node.kind === 'if') return alwaysAssigns(node.then, field) && alwaysAssigns(node.otherwise, field);
  if (node.kind === 'try')
    return [node.body, ...node.catches.map(({ body }) => body)].every((part) => alwaysAssigns(part, field));
  if (node.kind === 'construct') return !node.isSuper;
  if (node.kind !== 'expression' || node.expression.kind !== 'assign' || node.expression.operator)
    return node.kind === 'throw';
  const { left } = node.expression;
  return variableOf(left) === field && (left.kind !== 'select' || left.object.kind === 'this' || field.isStatic);
}

/** Whether a field without an initializer has a value once its object or class is built. */
export function isAlwaysSet(field: FieldSymbol): boolean {
  const { initializers, members } = field.owner;
  const sets = ({ body }: MethodSymbol): boolean => body.some((node) => alwaysAssigns(node, field));
  if (field.isStatic) return field.isFinal || sets(initializers!.static);
  const isReadFirst = field.writes.some(
    ({ node, routine }) =>
      routine.role === 'constructor' && (node.kind === 'step' || ('operator' in node && node.operator !== '')),
  );
  return field.isFinal || (!isReadFirst && (sets(initializers!.instance) || members.constructors.every(sets)));
}

export class Nullness {
  readonly #narrowing = new Narrowing();
  readonly #nullable = new Set<Slot>();

  constructor(private readonly flows: Flows) {
    for (const { body } of flows.program.routines) this.#narrowing.follow(body);
    for (const field of flows.fields) {
      const startsAsNull = !field.declarator?.init && field.type.kind !== 'primitive' && !isAlwaysSet(field);
      if (startsAsNull && !field.uses.every(({ node }) => this.#needsObject(node)))
        this.#nullable.add(flows.slotOf(field));
    }
    for (const node of flows.expressions) {
      if (
        node.kind !== 'binary' ||
        ![node.left, node.right].some(({ type }) => type.kind === 'null') ||
        node.operator === '+'
      )
        continue;
      const tested = variableOf(node.left) ?? variableOf(node.right);
      if (tested && (tested.kind === 'field' ? tested.owner.source && !tested.isFinal : isParameter(tested)))
        this.#mark(flows.slotOf(tested));
    }
    for (let count = -1; count < this.#nullable.size;) {
      count = this.#nullable.size;
      for (const { slot, value } of flows.all) if (!this.#nullable.has(slot) && this.mayBeNull(value)) this.#mark(slot);
    }
  }

  /** Whether a use of a field either sets it or would fail on null, so that nobody sees that it starts without a value. */
  #needsObject(use: Expression): boolean {
    const parent = this.flows.parentOf(use);
    if (parent?.kind === 'call' || parent?.kind === 'new') {
      return (
        (parent.kind === 'call' && parent.object === use) ||
        parent.invocation?.method.owner.qualifiedName.startsWith('javax.') === true ||
        use.type.kind === 'array'
      );
    }
    return parent?.kind === 'assign'
      ? parent.left === use && !parent.operator
      : ['select', 'index', 'forEach'].includes(parent?.kind ?? '');
  }

  #mark(slot: Slot): void {
    if ('kind' in slot) {
      if (slot.type.kind !== 'primitive' && isOwnVariable(slot)) this.#nullable.add(slot);
      return;
    }
    const allowsNull = (method: MethodSymbol): boolean =>
      method.owner.supportFor(signatureOf(method))?.givesNull === true;
    const overridden = this.flows.families.libraryMethodsOf(slot);
    if (slot.result.kind !== 'primitive' && (overridden.length === 0 || overridden.some(allowsNull)))
      this.#nullable.add(slot);
  }

  isNullable(symbol: Slot): boolean {
    return this.#nullable.has(this.flows.slotOf(symbol));
  }

  /** Whether the compiler wrongly takes a variable for null here, because it doesn't see what calls do to it. */
  seemsNull(use: Expression): boolean {
    return this.#narrowing.factAt(use) === 'null';
  }

  /** Whether the type that the compiler gives the expression includes null. */
  mayBeNull(node: Expression): boolean {
    if (node.type.kind === 'primitive') return false;
    switch (node.kind) {
      case 'name':
      case 'select': {
        if (!node.variable || !this.isNullable(node.variable)) return false;
        const fact = this.#narrowing.factAt(node);
        return fact === undefined || fact === 'null' || fact.some((value) => this.mayBeNull(value));
      }
      case 'call':
        if (!node.invocation) return false;
        if (node.invocation.method.owner.source) return this.isNullable(node.invocation.method);
        if (RESOURCE_GETTERS.test(node.name)) return true;
        return supportOf(node)?.givesNull === true || (node.name === 'orElse' && this.mayBeNull(node.args[0]));
      case 'assign':
        return !node.operator && this.mayBeNull(node.right);
      case 'cast':
        return this.mayBeNull(node.operand);
      case 'conditional':
        return this.mayBeNull(node.then) || this.mayBeNull(node.otherwise);
      case 'switchValue':
        return yieldsOf(node).some((value) => this.mayBeNull(value));
      default:
        return node.type.kind === 'null';
    }
  }
}
