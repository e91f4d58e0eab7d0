// `for` loops, and the calls of `forEach` that become one.
import { expressionAt } from '../parse/expressions.js';
import { asStatement } from '../parse/statements.js';
import type { Call, ExpressionOf, StatementOf } from '../parse/tree.js';
import { isExpression, isLoop, type Node, nodesIn } from '../parse/walk.js';
import { type Context, freshName } from './context.js';
import { CONDITION, lowerInto, placeOf } from './conversions.js';
import { lowerBranch } from './statements.js';
import { lowerWhole, Untranslatable } from './untranslatable.js';
import { lowerDeclarator } from './variables.js';
import { lowerSpin } from './waits.js';

export function lowerFor(node: StatementOf<'for'>, context: Context): string {
  const [first] = node.init;
  const init =
    first?.kind === 'variables'
      ? `let ${first.declarators.map((declarator) => lowerDeclarator(declarator, context)).join(', ')}`
      : node.init
          .map((statement) => lowerWhole((statement as StatementOf<'expression'>).expression, undefined, context))
          .join(', ');
  const test = node.test ? lowerWhole(node.test, CONDITION, context) : '';
  const update = node.update.map((expression) => lowerWhole(expression, undefined, context)).join(', ');
  return `for (${init}; ${test}; ${update}) ${lowerBranch(node.body, context, lowerSpin(node, context))}`;
}

export function lowerForEach(node: StatementOf<'forEach'>, context: Context): string {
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
export function lowerCallAsLoop(call: Call, { method, body }: ExpressionOf<'lambda'>, around: Context): string {
  const names = method!.parameters.map((parameter) => around.names.ofVariable(parameter));
  const isInLoop = (node: Node): boolean => node.kind === 'return' && around.flows.ancestorsOf(node).some(isLoop);
  const label = nodesIn(body).some(isInLoop) ? freshName('items', around) : '';
  const context = { ...around, lowerReturn: () => `continue ${label};` };
  const statement = isExpression(body) ? asStatement(body) : body;
  const items = lowerWhole(call.object!, { type: call.object!.type }, around);
  return `${label && `${label}: `}for (const ${names.length > 1 ? `[${names.join(', ')}]` : names[0]} of ${items}) ${lowerBranch(statement, context)}`;
}
