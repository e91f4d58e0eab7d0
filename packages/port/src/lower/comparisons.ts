// The binary operators that give a boolean.
import { variableOf } from '../analyse/flows.js';
import { isSafe } from '../analyse/intervals.js';
import { hasEffects } from '../analyse/operations.js';
import type { Expression, ExpressionOf, StatementOf } from '../parse/tree.js';
import { isChar, isNumeric, primitiveOf, promote } from '../resolve/types.js';
import type { Context } from './context.js';
import { lowerCondition, lowerPresent, lowerValue } from './expressions.js';
import { lowerLong } from './longs.js';
import { lowerExact, lowerIndex } from './numbers.js';

function isMadeOfLiterals(node: Expression): boolean {
  if (node.kind === 'conditional') return isMadeOfLiterals(node.then) && isMadeOfLiterals(node.otherwise);
  return node.kind === 'literal' || ((node.kind === 'cast' || node.kind === 'unary') && isMadeOfLiterals(node.operand));
}

/** Whether `field == 1` stands under an `if (field == 0)`. The compiler doesn't see that a call between them may change it. */
function isComparedAgain(node: ExpressionOf<'binary'>, { flows }: Context): boolean {
  const field = variableOf(node.left);
  if (field?.kind !== 'field' || field.writes.length === 0 || !isMadeOfLiterals(node.right)) return false;
  const fixesField = (test: Expression): boolean =>
    test.kind === 'binary' &&
    (test.operator === '&&'
      ? fixesField(test.left) || fixesField(test.right)
      : test.operator === '==' && variableOf(test.left) === field && isMadeOfLiterals(test.right));
  const path = [node, ...flows.ancestorsOf(node)];
  return path.some((around, index) => {
    if (around.kind === 'switch') return around.subject !== path[index - 1] && variableOf(around.subject) === field;
    const guarded = around.kind === 'if' ? around.then : around.kind === 'while' ? around.body : undefined;
    return guarded !== undefined && guarded === path[index - 1] && fixesField((around as StatementOf<'if'>).test);
  });
}

export function lowerComparison(node: ExpressionOf<'binary'>, context: Context): string {
  const { left, right } = node;
  const operator = node.operator === '==' || node.operator === '!=' ? `${node.operator}=` : node.operator;
  const joined = (lower: (side: Expression) => string, sign = operator): string => {
    const [a, b] = [lower(left), lower(right)];
    // The compiler refuses a comparison whose result it can see.
    const isForeseen = sign.length === 3 && ([left, right].every(isMadeOfLiterals) || isComparedAgain(node, context));
    return `(${[isForeseen ? `(${a} as unknown)` : a, b].map((side) => (side === 'NaN' ? 'Number.NaN' : side)).join(` ${sign} `)})`;
  };
  // An element that was never set is undefined, which `==` takes for null.
  if (left.type.kind === 'null' || right.type.kind === 'null')
    return joined((side) => lowerValue(side, context), node.operator);
  if (primitiveOf(left.type) === 'boolean') return lowerLogic(node, context);
  if (!isNumeric(left.type) || !isNumeric(right.type)) return joined((side) => lowerValue(side, context));
  if (isChar(left.type) && isChar(right.type)) return joined((side) => lowerPresent(side, context));
  const { name } = promote(left.type, right.type);
  if (name === 'int' && [left, right].some((side) => context.ranges.counters.isPosition(variableOf(side))))
    return joined((side) => lowerIndex(side, context));
  if (name !== 'long') return joined((side) => lowerExact(side, name, context).text);
  const isBig = [left, right].some((side) => !isSafe(context.ranges.of(side)));
  return joined((side) => lowerLong(side, isBig, context));
}

function lowerLogic({ operator, left, right }: ExpressionOf<'binary'>, context: Context): string {
  const [a, b] = [lowerCondition(left, context), lowerCondition(right, context)];
  if (operator === '&&' || operator === '||') return `(${a} ${operator} ${b})`;
  if (operator !== '&' && operator !== '|') {
    if (right.kind === 'literal') return right.value === (operator === '==') ? a : `(!${a})`;
    return `(${a} ${operator === '==' ? '===' : '!=='} ${b})`;
  }
  // These two always evaluate their right side.
  if (!hasEffects(right)) return `(${a} ${operator}${operator} ${b})`;
  return hasEffects(left)
    ? `[${a}, ${b}].${operator === '&' ? 'every' : 'some'}(Boolean)`
    : `(${b} ${operator}${operator} ${a})`;
}
