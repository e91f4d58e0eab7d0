// Works out the range of every number in the program, by spreading ranges along its flows until nothing changes.
import type { Call, Expression, ExpressionOf, StatementOf } from '../parse/tree.js';
import { isShift, type Node, targetOf, type Update, writtenBy, yieldsOf } from '../parse/walk.js';
import { constantOf } from '../resolve/constants.js';
import { isParameter, type VariableSymbol } from '../resolve/symbols.js';
import {
  elementOf,
  innermost,
  isFloating,
  isNumeric,
  type PrimitiveName,
  primitiveOf,
  type Type,
} from '../resolve/types.js';
import { Counters } from './counters.js';
import { type Flows, invocationOf, type Slot, typeOfSlot, variableOf } from './flows.js';
import { HeldRanges } from './held-ranges.js';
import {
  between,
  converted,
  EMPTY,
  exactly,
  isSafe,
  join,
  limitsOf,
  negated,
  operated,
  type Range,
  SIZE_LIMITS,
  sizeOf,
  wrapped,
} from './intervals.js';
import { rangeOfLibraryCall } from './library-ranges.js';
import { newValueOf, supportOf } from './operations.js';

/**
 * Besides the slots, each value that is stored in a local variable has a range of its own. The elements of all arrays
 * of a type share one, under the type's name, and so do all boxed longs.
 */
type Holder = Slot | Expression | PrimitiveName | 'Long';

const isBoxedLong = (type: Type | undefined): boolean =>
  type !== undefined && type.kind !== 'primitive' && primitiveOf(type) === 'long';

/** Whether a node may put a number into an array or a box. */
function mayFillContainer(node: Node): boolean {
  const call = invocationOf(node);
  if (
    call &&
    (call.gathers || [call.method.result, ...call.args.map(({ type }) => type)].some(({ kind }) => kind === 'array'))
  )
    return true;
  return (
    node.kind === 'array' ||
    node.kind === 'newArray' ||
    writtenBy(node)?.kind === 'index' ||
    ('target' in node && isBoxedLong(node.target))
  );
}

export class Ranges {
  readonly counters: Counters;
  readonly #held = new HeldRanges<Holder>();
  readonly #known = new Map<Expression, Range>();
  /** The values that are stored in each local variable. */
  readonly #stored = new Map<Slot, Expression[]>();
  readonly #ownsArray = new Map<VariableSymbol, boolean>();
  /** The variable that each initializer belongs to, and the loop that each variable of a for-each does. */
  readonly #initialized = new Map<Expression, VariableSymbol>();
  readonly #forEachOf = new Map<VariableSymbol, StatementOf<'forEach'>>();

  constructor(private readonly flows: Flows) {
    const nodes = flows.allNodes;
    const numeric = flows.all.filter(({ slot, value }) => isNumeric(typeOfSlot(slot)) || isNumeric(value.type));
    for (const { slot, value } of numeric) {
      if ('kind' in slot && slot.kind === 'local' && !isParameter(slot))
        this.#stored.set(slot, [...(this.#stored.get(slot) ?? []), value]);
    }
    this.counters = new Counters(flows, (node) => this.of(node));
    this.#assumeInputs();
    for (const { slot, value } of flows.all)
      if ('kind' in slot && slot.declarator?.init === value) this.#initialized.set(value, slot);
    for (const node of nodes) if (node.kind === 'forEach') this.#forEachOf.set(node.variable.symbol, node);
    const storing = nodes.filter(mayFillContainer);
    do {
      this.#known.clear();
      for (const { slot, value } of numeric) {
        const type = primitiveOf(typeOfSlot(slot)) ?? primitiveOf(value.type)!;
        const range = this.#storedBy(value, type);
        if (this.#stored.has(slot)) this.#held.add(value, range, type);
        this.#held.add(isBoxedLong(typeOfSlot(slot)) ? 'Long' : slot, range, type, this.#stored.has(slot));
      }
      for (const node of storing) this.#spreadIntoContainers(node);
      for (const [variable, { items }] of this.#forEachOf) {
        if (primitiveOf(variable.type) === 'long') this.#held.add(variable, this.ofItems(items, 'long'), 'long', true);
      }
    } while (this.#held.endRound());
  }

  /** Fields start at zero, and a parameter that others can pass may be anything. */
  #assumeInputs(): void {
    for (const field of this.flows.fields) {
      if (!field.isFinal && !field.declarator?.init && isNumeric(field.type))
        this.#held.add(this.flows.slotOf(field), between(0, 0), primitiveOf(field.type)!);
    }
    for (const { parameters } of this.flows.program.routines) {
      const hasArray = parameters.some(({ type }) => type.kind === 'array');
      for (const parameter of parameters.filter((candidate) => this.flows.isOpen(candidate))) {
        const type = primitiveOf(parameter.type);
        const isSize =
          type === 'long' ||
          (type === 'int' &&
            (this.counters.isPosition(parameter) ||
              (hasArray && /^(off|len|pos|start|count|n$)/.test(parameter.name))));
        if (type)
          this.#held.add(this.flows.slotOf(parameter), isSize ? sizeOf(type, -sizeOf(type).max) : limitsOf(type), type);
        const element = primitiveOf(elementOf(parameter.type));
        if (element && element !== 'long') this.#held.add(element, limitsOf(element), element);
      }
    }
  }

  #spreadIntoContainers(node: Node): void {
    const intoArray = (holder: Holder, value: Expression, type: PrimitiveName | undefined): void => {
      if (type && type !== 'boolean')
        this.#held.add(
          holder,
          { ...this.#storedBy(value, type), ...(type !== 'long' && { mayBeMinusZero: false }) },
          type,
        );
    };
    if (node.kind === 'array')
      for (const value of node.elements) intoArray(this.#elementsOf(node), value, primitiveOf(elementOf(node.type)));
    if (node.kind === 'assign' || node.kind === 'step') {
      const target = targetOf(node);
      if (target.kind === 'index') intoArray(this.#elementsOf(target.array), node, primitiveOf(target.type));
    }
    if (node.kind === 'newArray') {
      const type = primitiveOf(innermost(node.type));
      if (type)
        this.#held.add(
          node.type.kind === 'array' && node.type.element.kind === 'array' ? type : this.#elementsOf(node),
          between(0, 0),
          type,
        );
    }
    if ('type' in node && primitiveOf(node.type) === 'long' && isBoxedLong(node.target))
      this.#held.add('Long', this.of(node), 'long');
    const call = invocationOf(node);
    if (!call) return;
    const last = call.parameterTypes.length - 1;
    if (call.gathers)
      for (const value of call.args.slice(last))
        intoArray(primitiveOf(value.target!)!, value, primitiveOf(value.target!));
    if (call.method.owner.source) return;
    // The library may put anything into an array that it takes or gives. Into a long[] it puts only what it is passed.
    const isHarmless = /^(toString|sort|copyOf\w*|arraycopy|clone|equals|hashCode|stream|binarySearch|deep\w+)$/.test(
      call.method.name,
    );
    for (const array of isHarmless ? [] : [...call.args.map(({ type }) => type), call.method.result]) {
      const type = primitiveOf(elementOf(array));
      if (type) this.#held.add(type, type === 'long' ? sizeOf(type, -SIZE_LIMITS.long) : limitsOf(type), type);
      if (type === 'long' && call.method.name === 'fill') intoArray(type, call.args.at(-1)!, type);
    }
  }

  /** An array that is only ever indexed through one variable has a range of its own. */
  #elementsOf(array: Expression): Holder {
    const type = elementOf(array.type);
    if (isBoxedLong(type)) return 'Long';
    const variable = variableOf(array) ?? this.#initialized.get(array);
    if (!variable || primitiveOf(type) === 'long') return primitiveOf(type)!;
    if (!this.#ownsArray.has(variable)) {
      const isIndexed = (use: Expression): boolean =>
        ['index', 'forEach', 'select'].includes(this.flows.parentOf(use)?.kind ?? '');
      const isNew = ['array', 'newArray'].includes(variable.declarator?.init?.kind ?? '');
      this.#ownsArray.set(variable, isNew && variable.uses.every(({ node }) => isIndexed(node)));
    }
    return this.#ownsArray.get(variable) ? variable : primitiveOf(type)!;
  }

  #storedBy(value: Expression, type: PrimitiveName): Range {
    return converted(
      value.kind === 'step' ? join(this.of(value), this.#updated(value)) : this.of(value),
      primitiveOf(value.type),
      type,
    );
  }

  /** Whether a `long` variable or result needs all 64 bits. */
  isBig(symbol: Slot): boolean {
    const type = typeOfSlot(symbol);
    if (isBoxedLong(type)) return this.hasBigBoxes;
    const isLibrarys = !('kind' in symbol) && this.flows.families.libraryMethodsOf(symbol).length > 0;
    return primitiveOf(type) === 'long' && !isLibrarys && !isSafe(this.#held.get(this.flows.slotOf(symbol)));
  }

  get hasBigElements(): boolean {
    return !isSafe(this.#held.get('long'));
  }

  get hasBigBoxes(): boolean {
    return !isSafe(this.#held.get('Long'));
  }

  /** The values that an expression can have in Java. */
  of(node: Expression): Range {
    let range = this.#known.get(node);
    if (!range) this.#known.set(node, (range = this.#evaluate(node)));
    return range;
  }

  /** The same, after a conversion to another type. */
  as(node: Expression, type: PrimitiveName): Range {
    return converted(this.of(node), primitiveOf(node.type), type);
  }

  /** The range of an operation's result before any overflow. */
  unwrapped({ operator, left, right, type }: ExpressionOf<'binary'>): Range {
    const name = primitiveOf(type)!;
    return operated(operator, this.as(left, name), isShift(operator) ? this.of(right) : this.as(right, name), name);
  }

  /** The elements of an array, or the items of a collection, as `type`. */
  ofItems(items: Expression, type: PrimitiveName): Range {
    const element = elementOf(items.type);
    if (element.kind === 'primitive') return converted(this.#held.get(this.#elementsOf(items)), element.name, type);
    return type === 'long' ? this.#boxedLongs : limitsOf(type);
  }

  get #boxedLongs(): Range {
    return join(this.#held.get('Long'), sizeOf('long', -SIZE_LIMITS.long));
  }

  #evaluate(node: Expression): Range {
    const type = primitiveOf(node.type);
    if (!type || !isNumeric(node.type)) return limitsOf('double');
    const constant = constantOf(node);
    // A zero may come from arithmetic that gives -0 in JavaScript.
    const isComputedZero =
      Number(constant) === 0 &&
      !isFloating(type) &&
      node.kind !== 'literal' &&
      variableOf(node)?.declarator?.init?.kind !== 'literal';
    if (constant !== undefined) return { ...exactly(Number(constant), type), mayBeMinusZero: isComputedZero };
    if (isBoxedLong(node.type)) return this.#boxedLongs;
    switch (node.kind) {
      case 'name':
      case 'select':
        return node.variable ? this.#ofVariable(node.variable, node, type) : sizeOf('int');
      case 'index':
        return this.ofItems(node.array, type);
      case 'cast':
        return isNumeric(node.operand.type)
          ? this.as(node.operand, type)
          : type === 'long'
            ? this.#boxedLongs
            : limitsOf(type);
      case 'unary': {
        const operand = this.as(node.operand, type);
        if (node.operator === '~') return operated('-', between(-1, -1), operand, type);
        return node.operator === '-' ? wrapped(negated(operand, type), type) : operand;
      }
      case 'binary':
        return wrapped(this.unwrapped(node), type);
      case 'assign':
        return this.#updated(node);
      case 'step':
        return node.isPrefix ? this.#updated(node) : this.of(node.operand);
      case 'conditional':
        return join(this.as(node.then, type), this.as(node.otherwise, type));
      case 'switchValue':
        return join(...yieldsOf(node).map((value) => this.as(value, type)));
      case 'call':
        return this.#ofCall(node, type);
      default:
        return limitsOf(type);
    }
  }

  #ofCall(node: Call, type: PrimitiveName): Range {
    const { method, parameterTypes } = node.invocation!;
    if (method.owner.source) {
      const isDeclaredSo =
        primitiveOf(method.result) === type &&
        this.flows.families.membersOf(method).some(({ body, accessed }) => body.length > 0 || accessed);
      return isDeclaredSo
        ? this.#held.get(this.flows.slotOf(method))
        : type === 'long'
          ? this.#boxedLongs
          : limitsOf(type);
    }
    if (node.object && isNumeric(node.object.type) && method.name.endsWith('Value')) return this.as(node.object, type);
    if (method.result.kind !== 'primitive') return limitsOf(type);
    const args = node.args.map((arg, index) => this.as(arg, primitiveOf(parameterTypes[index] ?? arg.type)!));
    return rangeOfLibraryCall(method, supportOf(node), args, type);
  }

  #ofVariable(variable: VariableSymbol, use: Expression, type: PrimitiveName): Range {
    if (variable.kind === 'field') {
      if (!variable.owner.source) return variable.isStatic || isFloating(type) ? limitsOf(type) : sizeOf(type, -1);
      return primitiveOf(variable.type) ? this.#held.get(this.flows.slotOf(variable)) : limitsOf(type);
    }
    if (isParameter(variable)) return this.#held.get(this.flows.slotOf(variable));
    if (variable.pattern) return limitsOf(type);
    const loop = this.#forEachOf.get(variable);
    const stored = (this.#stored.get(variable) ?? []).filter((value) => this.counters.reaches(value, use, variable));
    return join(loop ? this.ofItems(loop.items, type) : EMPTY, ...stored.map((value) => this.#held.get(value)));
  }

  /** The value that an assignment, `++` or `--` stores. */
  #updated(node: Update): Range {
    const type = primitiveOf(node.type)!;
    if (this.counters.onlyCounts(node)) return this.counters.rangeAfter(node);
    return this.as(newValueOf(node), type);
  }
}
