// Evaluates expressions whose value is known before the program runs, with Java's arithmetic.
import type { Constant, Expression } from '../parse/tree.js';
import type { VariableSymbol } from './symbols.js';
import { isFloating, isString, type PrimitiveName, primitiveOf, promote } from './types.js';

type Numeric = number | bigint;

const isNumber = (value: Constant | undefined): value is Numeric =>
  typeof value === 'number' || typeof value === 'bigint';

function saturate(value: number, bits: number): bigint {
  const limit = 2n ** BigInt(bits - 1);
  if (Number.isNaN(value)) return 0n;
  return value >= limit ? limit - 1n : value <= -limit ? -limit : BigInt(Math.trunc(value));
}

/** Java's cast. A `long` is a bigint, and a `char` its code. */
export function castConstant(value: Numeric, to: PrimitiveName): Numeric {
  if (to === 'double') return Number(value);
  if (to === 'float') return Math.fround(Number(value));
  const whole = typeof value === 'bigint' ? value : saturate(value, to === 'long' ? 64 : 32);
  if (to === 'long') return BigInt.asIntN(64, whole);
  return Number(
    to === 'char' ? BigInt.asUintN(16, whole) : BigInt.asIntN(to === 'int' ? 32 : to === 'short' ? 16 : 8, whole),
  );
}

function wholeOperation(operator: string, a: bigint, b: bigint, bits: number): bigint | undefined {
  const distance = b & BigInt(bits - 1);
  const operations: Record<string, () => bigint | undefined> = {
    '+': () => a + b,
    '-': () => a - b,
    '*': () => a * b,
    '/': () => (b === 0n ? undefined : a / b),
    '%': () => (b === 0n ? undefined : a % b),
    '&': () => a & b,
    '|': () => a | b,
    '^': () => a ^ b,
    '<<': () => a << distance,
    '>>': () => a >> distance,
    '>>>': () => BigInt.asUintN(bits, a) >> distance,
  };
  return operations[operator]?.();
}

function operate(operator: string, left: Numeric, right: Numeric, type: PrimitiveName): Numeric | undefined {
  if (isFloating(type)) {
    const [a, b] = [left, right].map((value) => castConstant(value, type) as number);
    return castConstant({ '+': a + b, '-': a - b, '*': a * b, '/': a / b }[operator] ?? a % b, type);
  }
  const result = wholeOperation(operator, BigInt(left), BigInt(right), type === 'long' ? 64 : 32);
  return result === undefined ? undefined : castConstant(result, type);
}

const evaluating = new Set<VariableSymbol>();

/** The value of a final variable with a constant initializer. */
export function constantOfVariable(variable: VariableSymbol): Constant | undefined {
  if (variable.kind === 'field' && variable.constant !== undefined) return variable.constant;
  const init = variable.declarator?.init;
  if (!init || !variable.isFinal || evaluating.has(variable)) return undefined;
  evaluating.add(variable);
  const value = constantOf(init);
  evaluating.delete(variable);
  if (variable.type.kind !== 'primitive') return isString(variable.type) ? value : undefined;
  return isNumber(value) ? castConstant(value, variable.type.name) : value;
}

const known = new WeakMap<Expression, Constant>();

export function constantOf(node: Expression): Constant | undefined {
  const value = known.get(node) ?? evaluate(node);
  if (value !== undefined) known.set(node, value);
  return value;
}

function evaluate(node: Expression): Constant | undefined {
  const type = primitiveOf(node.type);
  switch (node.kind) {
    case 'literal':
      return node.value ?? undefined;
    case 'name':
    case 'select':
      return node.variable && constantOfVariable(node.variable);
    case 'cast': {
      const value = node.type.kind === 'primitive' ? constantOf(node.operand) : undefined;
      return isNumber(value) ? castConstant(value, type!) : value;
    }
    case 'unary': {
      const value = constantOf(node.operand);
      if (!isNumber(value)) return typeof value === 'boolean' ? !value : undefined;
      if (node.operator === '+') return value;
      if (node.operator === '~') return operate('^', value, -1, type!);
      return isFloating(type) ? -value : operate('-', 0, value, type!);
    }
    case 'binary': {
      const right = constantOf(node.right);
      const left = right === undefined ? undefined : constantOf(node.left);
      if (typeof left === 'string' && typeof right === 'string' && node.operator === '+') return left + right;
      const isArithmetic = type !== undefined && type !== 'boolean';
      return isArithmetic && isNumber(left) && isNumber(right)
        ? operate(node.operator, left, right, promote(node.type).name)
        : undefined;
    }
    default:
      return undefined;
  }
}
