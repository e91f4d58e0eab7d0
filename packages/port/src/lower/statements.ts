import { variableOf } from '../analyse/flows.js';
import { expressionAt } from '../parse/expressions.js';
import { asStatement } from '../parse/statements.js';
import type { Block, Call, Expression, ExpressionOf, Span, Statement, StatementOf } from '../parse/tree.js';
import { isExpression, isLoop, type Node, nodesIn } from '../parse/walk.js';
import type { ClassSymbol } from '../resolve/symbols.js';
import { classOf, isVoid, PRIMITIVES } from '../resolve/types.js';
import { loopBodyOf } from '../spread/callbacks.js';
import type { Section } from '../spread/locks.js';
import { isIdle, type Loop } from '../spread/spinning.js';
import { lowerClass } from './classes.js';
import { type Context, freshName, Untranslatable } from './context.js';
import { lowerInto, type Place, placeOf } from './conversions.js';
import { lowerValue, requireResolved } from './expressions.js';
import { lowerAsSwitchStatement, lowerSwitch } from './switches.js';
import { braces, joinLines, joinParagraphs, quote } from './syntax.js';
import { lowerTry } from './tries.js';
import { typeText } from './types.js';
import { lowerDeclarator, lowerVariables } from './variables.js';

const BOOLEAN: Place = { type: PRIMITIVES.boolean };

/** Java's text as a comment. */
function asComment({ start, end }: Span, { unit }: Context): string {
  const indent = /^[ \t]*/.exec(unit.source.slice(unit.source.lastIndexOf('\n', start) + 1, start))![0];
  return unit.source
    .slice(start, end)
    .split('\n')
    .map((line) => `// ${line.startsWith(indent) ? line.slice(indent.length) : line}`)
    .join('\n');
}

/** Reports what can't be translated, and gives a call that throws in its place. */
export function giveUp(thrown: unknown, node: Span | undefined, type: string | undefined, context: Context): string {
  // A fault of the translator's own costs one statement, and not the whole program.
  const error =
    thrown instanceof Untranslatable
      ? thrown
      : new Untranslatable(`the translator failed on this (${String(thrown)}); port it by hand`, node?.line ?? 1);
  const { unit, module, comments } = context;
  context.report(unit, error.line, error.message);
  if (node) {
    comments.take(node.start, node.end);
    context.before.push(asComment(node, context));
  }
  return `${module.java('untranslated')}${type ? `<${type}>` : ''}(${quote(`${unit.path.split('/').at(-1)}:${error.line}: ${error.message}`)})`;
}

/** An expression that is no part of another. If some of it can't be translated, all of it throws when it is reached. */
export function lowerWhole(node: Expression, place: Place | undefined, context: Context, lower?: () => string): string {
  try {
    requireResolved(node);
    return lower?.() ?? (place ? lowerInto(node, place, context) : lowerValue(node, context));
  } catch (error) {
    return giveUp(
      error,
      node,
      place && (place.isBig && place.type === PRIMITIVES.long ? 'bigint' : typeText(place.type, context)),
      context,
    );
  }
}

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

function lowerBranch(node: Statement, context: Context, first = ''): string {
  const contents = lowerContents(node, context);
  const isShort =
    ['expression', 'return', 'throw', 'break', 'continue'].includes(node.kind) &&
    !contents.includes('\n') &&
    !contents.includes('//');
  return isShort && !first ? contents : braces(first, contents);
}

/** The declaration that holds a lock until the end of its block. */
export function lowerLocking(section: Section, lock: () => string, context: Context): string {
  const locking = context.waiting.lockingOf(section);
  if (locking === 'none') return '';
  const { module, mode } = context;
  const object = lock();
  const enter = (suffix: string): string => `${module.java(`enterMonitor${suffix}`)}(${object})`;
  const awaited = (): string =>
    mode === 'async'
      ? `await ${enter('')}`
      : `yield* ${module.audio('waitFor')}(() => ${enter('')}, () => ${enter('Sync')})`;
  return `using ${freshName('_lock', context)} = ${locking === 'awaited' && (mode === 'async' || mode === 'steps') ? awaited() : enter('Sync')};`;
}

/** Lets other threads run, in a loop that waits for them. */
function lowerSpin(loop: Loop, { waiting, mode, module }: Context): string {
  if (!waiting.spins(loop) || (mode !== 'async' && mode !== 'steps')) return '';
  const call = `${module.java('Thread')}.${isIdle(loop) ? 'yield' : 'onSpinWait'}()`;
  return mode === 'async' ? `await ${call};` : `yield* ${module.audio('waitFor')}(() => ${call});`;
}

function lowerFor(node: StatementOf<'for'>, context: Context): string {
  const [first] = node.init;
  const init =
    first?.kind === 'variables'
      ? `let ${first.declarators.map((declarator) => lowerDeclarator(declarator, context)).join(', ')}`
      : node.init
          .map((statement) => lowerWhole((statement as StatementOf<'expression'>).expression, undefined, context))
          .join(', ');
  const test = node.test ? lowerWhole(node.test, BOOLEAN, context) : '';
  const update = node.update.map((expression) => lowerWhole(expression, undefined, context)).join(', ');
  return `for (${init}; ${test}; ${update}) ${lowerBranch(node.body, context, lowerSpin(node, context))}`;
}

function lowerForEach(node: StatementOf<'forEach'>, context: Context): string {
  const { items, variable, itemType } = node;
  const { symbol } = variable;
  const name = context.names.ofVariable(symbol);
  const keyword = symbol.writes.length > 0 ? 'let' : 'const';
  const isIterable = itemType!.kind !== 'unknown';
  const source = isIterable
    ? lowerWhole(items, { type: items.type }, context)
    : lowerWhole(items, { type: { kind: 'array', element: symbol.type } }, context, () => {
        throw new Untranslatable('the type of the items of this loop is not known; port it by hand', node.line);
      });
  const item = {
    ...expressionAt(items, { kind: 'index', array: items, index: items }),
    type: isIterable ? itemType! : symbol.type,
  };
  const converted = (text: string): string =>
    lowerInto(item, placeOf(symbol, context), { ...context, replaced: new Map([[item, text]]) });
  if (converted(name) === name && !context.nullness.isNullable(symbol))
    return `for (${keyword} ${name} of ${source}) ${lowerBranch(node.body, context)}`;
  const itemName = freshName('item', context);
  const declaration = `${keyword} ${lowerDeclarator(variable, context)} = ${converted(itemName)};`;
  return `for (const ${itemName} of ${source}) ${lowerBranch(node.body, context, declaration)}`;
}

/** `items.forEach(item -> …)` with a body that waits. */
function lowerCallAsLoop(call: Call, { method, body }: ExpressionOf<'lambda'>, around: Context): string {
  const names = method!.parameters.map((parameter) => around.names.ofVariable(parameter));
  const isInLoop = (node: Node): boolean => node.kind === 'return' && around.flows.ancestorsOf(node).some(isLoop);
  const label = nodesIn(body).some(isInLoop) ? freshName('items', around) : '';
  const context = { ...around, lowerReturn: () => `continue ${label};` };
  const statement = isExpression(body) ? asStatement(body) : body;
  const items = lowerWhole(call.object!, { type: call.object!.type }, around);
  return `${label && `${label}: `}for (const ${names.length > 1 ? `[${names.join(', ')}]` : names[0]} of ${items}) ${lowerBranch(statement, context)}`;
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
  const head = `if (${lowerWhole(test, BOOLEAN, context)})`;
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

/** A local class, after the classes that are nested in it. */
export function lowerLocalClass(symbol: ClassSymbol, context: Context): string {
  const nested = symbol.source!.node.members.flatMap((member) =>
    member.kind === 'class' ? [lowerLocalClass(member.symbol, context)] : [],
  );
  return joinParagraphs(symbol.name && lowerClass(symbol, { ...context, around: context }), ...nested);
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
      return `while (${lowerWhole(node.test, BOOLEAN, context)}) ${lowerBranch(node.body, context, lowerSpin(node, context))}`;
    case 'do':
      return `do ${braces(lowerSpin(node, context), lowerContents(node.body, context))} while (${lowerWhole(node.test, BOOLEAN, context)});`;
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
