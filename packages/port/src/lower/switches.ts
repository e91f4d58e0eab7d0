import { isSafe } from '../analyse/intervals.js';
import type { Case, Expression, ExpressionOf, Statement, StatementOf } from '../parse/tree.js';
import { isLoop, type Node, nodesIn } from '../parse/walk.js';
import { primitiveOf, PRIMITIVES, type Type } from '../resolve/types.js';
import type { Context } from './context.js';
import { type Place, placeFor } from './conversions.js';
import { lowerStatements } from './statements.js';
import { braces, joinLines } from './syntax.js';
import { slotTypeText, typeText } from './types.js';
import { lowerWhole } from './untranslatable.js';

type Switch = StatementOf<'switch'> | ExpressionOf<'switchValue'>;

/** Whether the code after a statement may be reached from it. */
function canRunOn(node: Statement | undefined): boolean {
  if (node?.kind === 'block') return canRunOn(node.body.at(-1));
  if (node?.kind === 'if') return !node.otherwise || canRunOn(node.then) || canRunOn(node.otherwise);
  return !['return', 'throw', 'break', 'continue', 'yield'].includes(node?.kind ?? '');
}

/** In Java a variable of one case can be used in the next. Such a variable is declared before the switch. */
function hoistSharedVariables({ body, end }: Case, context: Context): void {
  for (const { symbol } of body.flatMap((statement) => (statement.kind === 'variables' ? statement.declarators : []))) {
    if (symbol.uses.every(({ node }) => node.start < end)) continue;
    const name = context.names.ofVariable(symbol);
    context.before.push(`let ${name}: ${slotTypeText(symbol, context)};`);
    context.frame.renamed.set(symbol, name);
  }
}

export function lowerSwitch(node: Switch, context: Context): string {
  const { subject, cases } = node;
  const primitive = primitiveOf(subject.type);
  const type: Type = primitive ? PRIMITIVES[primitive] : subject.type;
  const head = `switch (${lowerWhole(subject, { type }, context)})`;
  // The compiler can't tell that the constants of an enum are all there.
  const lacksDefault = node.kind === 'switchValue' && !cases.some(({ isDefault }) => isDefault);
  for (const group of cases) hoistSharedVariables(group, context);
  const groups = context.comments.interleave(cases, subject.end, node.end, (group) => {
    const labels = group.labels.map((label) => `case ${lowerWhole(label, { type }, context)}:`);
    if (group.isDefault || (lacksDefault && group === cases.at(-1))) labels.push('default:');
    const statements = lowerStatements(
      group.body,
      { start: group.labels.at(-1)?.end ?? group.start, end: group.end },
      context,
      false,
    );
    const body = joinLines(
      statements,
      group.isArrow && group !== cases.at(-1) && canRunOn(group.body.at(-1)) ? 'break;' : '',
    );
    return `${labels.join('\n')}${/^(const|let|class) /m.test(statements) ? ` ${braces(body)}` : body && `\n${body}`}`;
  });
  return `${head} ${braces(groups)}`;
}

/** A switch expression whose value is returned, or stored by `store`, as a switch statement. */
export function lowerAsSwitchStatement(
  node: Expression,
  place: Place,
  store: ((value: string) => string) | undefined,
  context: Context,
): string | undefined {
  if (node.kind !== 'switchValue' || node.subject.problem) return undefined;
  const isBreakable = (part: Node): boolean =>
    part !== node && part.start > node.start && (isLoop(part) || part.kind === 'switch');
  if (store && nodesIn(node).some((part) => part.kind === 'yield' && context.flows.ancestorsOf(part).some(isBreakable)))
    return undefined;
  const lowerYield = (value: Expression, within: Context): string => {
    const text = lowerWhole(value, place, within);
    return store ? `${store(text)}\nbreak;` : `return ${text};`;
  };
  return lowerSwitch(node, { ...context, lowerYield });
}

/** A switch expression inside another expression, as a function that is called at once. */
export function lowerSwitchValue(node: ExpressionOf<'switchValue'>, around: Context): string {
  const { type } = node;
  const context: Context = { ...around, before: [], isDeferred: true };
  const isBig = type === PRIMITIVES.long && !isSafe(context.ranges.of(node));
  const place = { ...placeFor(type, context), ...(type === PRIMITIVES.long && { isBig }), takesNull: true };
  const statement = lowerAsSwitchStatement(node, place, undefined, context)!;
  const body = braces(...context.before, statement);
  const result = (isBig ? 'bigint' : typeText(type, context)) + (context.nullness.mayBeNull(node) ? ' | null' : '');
  const waits = nodesIn(node).some((part) => context.waiting.waitsAt(part));
  if (waits && context.mode === 'async') return `(await (async (): Promise<${result}> => ${body})())`;
  if (!waits || context.mode !== 'steps') return `((): ${result} => ${body})()`;
  const self = context.routine.isStatic ? 'unknown' : typeText(context.self.type, context);
  return `(yield* (function* (this: ${self}): ${context.module.audioType('Steps')}<${result}> ${body}).call(this))`;
}
