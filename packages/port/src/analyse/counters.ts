// Counters and positions. No analysis can prove that `count++` never overflows, and no person would wrap it.
import type { Expression, ExpressionOf } from '../parse/tree.js';
import { isLoop, type Node, targetOf, type Update } from '../parse/walk.js';
import { isParameter, type LocalSymbol, type VariableSymbol } from '../resolve/symbols.js';
import { isFloating, primitiveOf } from '../resolve/types.js';
import { type Flows, invocationOf, variableOf } from './flows.js';
import {
  EMPTY,
  isEmpty,
  isSafe,
  join,
  magnitude,
  negated,
  type Range,
  SIZE_LIMITS,
  sizeOf,
  wrapped,
} from './intervals.js';
import { accumulationOf } from './operations.js';

/** A variable that only ever grows by so little is a counter. */
export const SMALL_STEP = 64;

export class Counters {
  readonly #positions = new Set<VariableSymbol>();

  constructor(
    private readonly flows: Flows,
    private readonly rangeOf: (node: Expression) => Range,
  ) {
    for (const node of flows.allNodes) {
      if (node.kind === 'index') this.#notePosition(node.index);
      const call = invocationOf(node);
      if (!call || call.method.owner.source || call.args.length < 3) continue;
      for (const [index, arg] of call.args.entries())
        if (call.args[index - 1]?.type.kind === 'array') this.#notePosition(arg);
    }
  }

  #notePosition(index: Expression): void {
    const variable = variableOf(index.kind === 'step' ? index.operand : index);
    if (variable) this.#positions.add(variable);
    if (index.kind === 'binary' && '+-'.includes(index.operator))
      for (const term of [index.left, index.right]) this.#notePosition(term);
  }

  /** A variable that is an index, or an offset that follows an array in a call, can't overflow without an exception. */
  isPosition(variable: VariableSymbol | undefined): boolean {
    return variable !== undefined && this.#positions.has(variable);
  }

  /** A value that is stored in a local variable reaches a later use, or any use in a loop that the variable outlives. */
  reaches(value: Expression, use: Expression, { declarator }: LocalSymbol): boolean {
    const repeatsBoth = (loop: Node): boolean =>
      isLoop(loop) && declarator!.start < loop.body.start && loop.start <= use.start && use.end <= loop.end;
    return value.end <= use.start || this.flows.ancestorsOf(value).some(repeatsBoth);
  }

  /** The test `i < end` of a `for` loop, if the node is that loop's only update of `i`. */
  #loopBoundOf(node: Update): ExpressionOf<'binary'> | undefined {
    const loop = this.flows.parentOf(node);
    const counter = variableOf(targetOf(node));
    if (
      loop?.kind !== 'for' ||
      counter?.kind !== 'local' ||
      counter.writes.length > 1 ||
      counter.declarator!.start < loop.start
    )
      return undefined;
    let test = loop.test;
    while (test?.kind === 'binary' && test.operator === '&&') test = test.left;
    if (test?.kind !== 'binary' || !/^[<>]=?$/.test(test.operator) || variableOf(test.left) !== counter)
      return undefined;
    // A loop such as `for (m = 1; m > 0; m += m)` moves away from its bound, and ends by overflowing.
    const approaches = accumulationOf(node)?.operator === (test.operator.startsWith('<') ? '+' : '-');
    return approaches && !isFloating(primitiveOf(test.right.type)) ? test : undefined;
  }

  /** Whether an update only counts or moves a position, and so is taken not to overflow. */
  onlyCounts(node: Update): boolean {
    const sum = accumulationOf(node);
    const type = primitiveOf(node.type);
    if (!sum || (type !== 'int' && type !== 'long') || primitiveOf(sum.type) !== type) return false;
    const [start, step] = [this.rangeOf(sum.left), this.rangeOf(sum.right)];
    const variable = variableOf(sum.left);
    if (type === 'int' && this.isPosition(variable) && !step.isHuge) return true;
    if (start.isHuge || step.isHuge || !isSafe(start)) return false;
    if (node.kind === 'step' || this.#loopBoundOf(node)) return true;
    const repeats = variable?.kind !== 'local' || isParameter(variable) || this.reaches(node, sum.left, variable);
    if (!repeats) return false;
    if (type === 'long') return magnitude(step) <= 2 ** 32 || (!!step.isSize && magnitude(step) < 2 ** 52);
    return magnitude(start) <= 2 ** 30 && magnitude(step) <= (step.isSize ? 2 ** 30 : SMALL_STEP);
  }

  /** The values that an update that only counts leaves in its variable. */
  rangeAfter(node: Update): Range {
    const type = primitiveOf(node.type)!;
    const { operator, left, right } = accumulationOf(node)!;
    const start = this.rangeOf(left);
    const step = operator === '+' ? this.rangeOf(right) : negated(this.rangeOf(right), type);
    if (isEmpty(start) || isEmpty(step)) return EMPTY;
    const isCount = magnitude(step) <= (step.isSize ? SIZE_LIMITS.long * SMALL_STEP : SMALL_STEP);
    const limit = type === 'int' || isCount ? sizeOf(type).max : 2 ** 52;
    const reach = { min: step.min < 0 ? -limit : start.min, max: step.max > 0 ? limit : start.max };
    const range = join(start, reach, { ...wrapped(step, type), mayBeMinusZero: false });

    // The counter of `for (…; i < end; i++)` stays below `end`, wherever the loop's body sees it.
    const bound = this.#loopBoundOf(node);
    if (!bound) return range;
    const end = this.rangeOf(bound.right);
    const gap = bound.operator.endsWith('=') ? 0 : 1;
    const isKnown = end.min === end.max;
    if (isEmpty(end)) return start;
    if (bound.operator.startsWith('<') && step.min >= 0)
      return { ...range, max: Math.max(start.min, Math.min(end.max - gap, isKnown ? Infinity : range.max)) };
    if (bound.operator.startsWith('>') && step.max <= 0)
      return { ...range, min: Math.min(start.max, Math.max(end.min + gap, isKnown ? -Infinity : range.min)) };
    return range;
  }
}
