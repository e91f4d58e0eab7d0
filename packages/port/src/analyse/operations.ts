// Questions about one expression that the analyses and the lowering both ask.
import type { Support } from '../library/entries.js';
import { expressionAt } from '../parse/expressions.js';
import type { Expression, ExpressionOf } from '../parse/tree.js';
import { childrenOf, type Node, targetOf, type Update } from '../parse/walk.js';
import { typeOfOperation } from '../resolve/expressions.js';
import { signatureOf } from '../resolve/symbols.js';
import { classOf, isString, PRIMITIVES } from '../resolve/types.js';
import { calleeOf, variableOf } from './flows.js';

const operations = new WeakMap<Update, ExpressionOf<'binary'>>();

/** `x op y` for `x op= y`, and `x + 1` for `x++`. Undefined for a plain assignment. */
export function operationOf(node: Update): ExpressionOf<'binary'> | undefined {
  if (node.operator === '') return undefined;
  if (!operations.has(node)) {
    const left = targetOf(node);
    const one = { ...expressionAt(node, { kind: 'literal', of: 'int', value: 1, text: '1' }), type: PRIMITIVES.int };
    const [operator, right] = node.kind === 'step' ? [node.operator[0], one] : [node.operator, node.right];
    const type = typeOfOperation(operator, left.type, right.type);
    operations.set(node, {
      ...expressionAt(node, { kind: 'binary', operator, left, right }),
      type,
    } as ExpressionOf<'binary'>);
  }
  return operations.get(node);
}

/** The expression whose value an assignment, `++` or `--` stores. */
export const newValueOf = (node: Update): Expression => operationOf(node) ?? (node as ExpressionOf<'assign'>).right;

/** The sum or difference in `x += y`, `x++` or `x = x + y`. */
export function accumulationOf(node: Node): ExpressionOf<'binary'> | undefined {
  if (node.kind !== 'assign' && node.kind !== 'step') return undefined;
  const value = newValueOf(node);
  if (value.kind !== 'binary' || (value.operator !== '+' && value.operator !== '-')) return undefined;
  const target = targetOf(node);
  return value.left === target || (variableOf(target) && variableOf(value.left) === variableOf(target))
    ? value
    : undefined;
}

/** What our library makes of the method that a node calls. Null if it lacks it, or if the method is the program's. */
export function supportOf(node: Node): Support | null {
  const method = calleeOf(node);
  if (!method || method.owner.source) return null;
  const receiver =
    node.kind === 'call' && !method.isStatic ? (node.object ? classOf(node.object.type) : node.within) : undefined;
  if (method.role === 'constructor') return method.owner.support.get(signatureOf(method)) ?? null;
  return (receiver ?? method.owner).supportFor(signatureOf(method));
}

/** Whether evaluating it twice, or not at all, might show. */
export function hasEffects(node: Node): boolean {
  const isPureCall =
    node.kind === 'call' && (variableOf(node) !== undefined || (node.object !== null && isString(node.object.type)));
  return (
    (['call', 'new', 'assign', 'step', 'switchValue'].includes(node.kind) && !isPureCall) ||
    childrenOf(node).some(hasEffects)
  );
}
