import { variableOf } from '../analyse/flows.js';
import type { Block, Call, Expression, Span, Statement, StatementOf } from '../parse/tree.js';
import { classOf, isVoid } from '../resolve/types.js';
import { loopBodyOf } from '../spread/callbacks.js';
import { lowerLocalClass } from './classes.js';
import type { Context } from './context.js';
import { CONDITION, placeOf } from './conversions.js';
import { lowerCallAsLoop, lowerFor, lowerForEach } from './loops.js';
import { lowerAsSwitchStatement, lowerSwitch } from './switches.js';
import { braces, joinLines } from './syntax.js';
import { lowerTry } from './tries.js';
import { asComment, lowerWhole } from './untranslatable.js';
import { lowerVariables } from './variables.js';
import { lowerLocking, lowerSpin } from './waits.js';

/** A run of statements with the comments between `start` and `end`. One that `endsScope` has nothing after it in its block. */
export function lowerStatements(
  body: Statement[],
  { start, end }: Pick<Span, 'start' | 'end'>,
  around: Context,
  endsScope = true,
): string {
  return around.comments.interleave(body, start, end, (statement) => {
    const context = { ...around, before: [] };
    const text = lowerStatement(statement, context, endsScope && statement === body.at(-1));
    return joinLines(...context.before, text);
  });
}

export const lowerBody = (block: Block, context: Context): string =>
  braces(lowerStatements(block.body, block, context));

/** The statements of a loop's or an `if`'s body, which may have no braces. */
function lowerContents(node: Statement, context: Context): string {
  return lowerStatements(node.kind === 'block' ? node.body : [node], node, context);
}

export function lowerBranch(node: Statement, context: Context, first = ''): string {
  const contents = lowerContents(node, context);
  const isShort =
    ['expression', 'return', 'throw', 'break', 'continue'].includes(node.kind) &&
    !contents.includes('\n') &&
    !contents.includes('//');
  return isShort && !first ? contents : braces(first, contents);
}

function lowerExpressionStatement(expression: Expression, context: Context): string {
  const action = loopBodyOf(expression, context);
  if (action && context.waiting.waitsAt(expression)) return lowerCallAsLoop(expression as Call, action, context);
  if (
    expression.kind === 'assign' &&
    !expression.operator &&
    expression.left.kind === 'name' &&
    variableOf(expression.left)
  ) {
    const target = (): string => lowerWhole(expression.left, undefined, context);
    const asSwitch = lowerAsSwitchStatement(
      expression.right,
      placeOf(variableOf(expression.left)!, context),
      (value) => `${target()} = ${value};`,
      context,
    );
    if (asSwitch) return asSwitch;
  }
  return `${lowerWhole(expression, undefined, context)};`;
}

function lowerReturn({ value }: StatementOf<'return'>, context: Context): string {
  if (context.lowerReturn) return context.lowerReturn(context);
  if (!value) return 'return;';
  const place = isVoid(context.routine.result) ? undefined : placeOf(context.routine, context);
  return (
    (place && lowerAsSwitchStatement(value, place, undefined, context)) ??
    `return ${lowerWhole(value, place, context)};`
  );
}

function lowerIf({ test, then, otherwise }: StatementOf<'if'>, context: Context): string {
  const head = `if (${lowerWhole(test, CONDITION, context)})`;
  const early = context.comments.takeText(test.end, then.start);
  if (!otherwise) return `${head} ${lowerBranch(then, context, early)}`;
  const trailing = context.comments.trailingText(then.end);
  const first =
    trailing && then.kind !== 'block'
      ? braces(early, `${lowerContents(then, context)} ${trailing}`)
      : lowerBranch(then, context, joinLines(early, trailing));
  const between = context.comments.takeText(then.end, otherwise.start);
  if (otherwise.kind === 'if')
    return `${head} ${first}${between && `\n${between}\n`} else ${lowerIf(otherwise, context)}`;
  return `${head} ${first} else ${lowerBranch(otherwise, context, between)}`;
}

function lowerStatement(node: Statement, context: Context, endsScope: boolean): string {
  switch (node.kind) {
    case 'block':
      return lowerBody(node, context);
    case 'variables':
      return lowerVariables(node.declarators, context);
    case 'localClass':
      return lowerLocalClass(node.declaration.symbol, context);
    case 'expression':
      return lowerExpressionStatement(node.expression, context);
    case 'if':
      return lowerIf(node, context);
    case 'while':
      return `while (${lowerWhole(node.test, CONDITION, context)}) ${lowerBranch(node.body, context, lowerSpin(node, context))}`;
    case 'do':
      return `do ${braces(lowerSpin(node, context), lowerContents(node.body, context))} while (${lowerWhole(node.test, CONDITION, context)});`;
    case 'for':
      return lowerFor(node, context);
    case 'forEach':
      return lowerForEach(node, context);
    case 'switch':
      return lowerSwitch(node, context);
    case 'labelled':
      return `${node.label}: ${lowerStatement(node.body, context, false)}`;
    case 'break':
    case 'continue':
      return `${node.kind} ${node.label ?? ''};`;
    case 'return':
      return lowerReturn(node, context);
    case 'yield':
      return context.lowerYield!(node.value, context);
    case 'throw':
      return `throw ${lowerWhole(node.value, classOf(node.value.type)?.isMissing ? undefined : { type: node.value.type }, context)};`;
    case 'assert':
      // Java runs without assertions unless it is asked to.
      return asComment(node, context);
    case 'synchronized': {
      const locking = lowerLocking(node, () => lowerWhole(node.lock, undefined, context), context);
      const text = joinLines(locking, lowerStatements(node.body.body, node.body, context));
      const needsScope =
        locking !== '' ||
        node.body.body.some(({ kind }) => kind === 'variables' || kind === 'try' || kind === 'synchronized');
      return needsScope && !endsScope ? braces(text) : text;
    }
    case 'try':
      return lowerTry(node, context, endsScope);
    default:
      return '';
  }
}
