// Lambdas, and anonymous classes that can be written as arrow functions.
import { calleeOf, variableOf } from '../analyse/flows.js';
import type { Block, Expression, ExpressionOf } from '../parse/tree.js';
import { isExpression } from '../parse/walk.js';
import { functionalMethodOf, type MethodSymbol } from '../resolve/symbols.js';
import { classOf, isClass, isVoid, type Type } from '../resolve/types.js';
import { type Context, freshName } from './context.js';
import { placeOf } from './conversions.js';
import { lowerPresent } from './expressions.js';
import { isLine } from './lines.js';
import { lowerBody } from './statements.js';
import { slotTypeText, typeText } from './types.js';
import { lowerWhole } from './untranslatable.js';

function lowerArrow(routine: MethodSymbol, body: Expression | Block, around: Context, isTyped: boolean): string {
  const [mode] = around.waiting.modesOf(routine);
  const context: Context = {
    ...around,
    routine,
    mode,
    before: [],
    isDeferred: false,
    lowerReturn: undefined,
    lowerYield: undefined,
  };
  const parameters = routine.parameters.map((parameter) => {
    const isWritten = isTyped || (routine.role === 'lambda' && parameter.declarator?.typeNode);
    return context.names.ofVariable(parameter) + (isWritten ? `: ${slotTypeText(parameter, context)}` : '');
  });
  // The library hands a callback whatever was thrown.
  for (const parameter of routine.parameters) {
    const isThrown =
      isClass(parameter.type, 'java.lang.Throwable') &&
      routine.overrides.every(({ owner }) => !owner.source) &&
      !isTyped;
    if (isThrown && !context.nullness.isNullable(parameter))
      context.frame.renamed.set(
        parameter,
        `${context.module.java('asThrowable')}(${context.names.ofVariable(parameter)})`,
      );
    else if (isThrown)
      context.frame.renamed.set(
        parameter,
        `(${context.names.ofVariable(parameter)} as ${typeText(parameter.type, context)})`,
      );
  }
  const head = `${mode === 'async' ? 'async ' : ''}(${parameters.join(', ')}) =>`;
  if (!isExpression(body)) return `(${head} ${lowerBody(body, context)})`;
  const givesNothing = isVoid(routine.result);
  const text = lowerWhole(body, givesNothing ? undefined : placeOf(routine, context), context);
  const needsBlock =
    context.before.length > 0 || (givesNothing && !isVoid(body.type) && (mode === 'async' || body.kind !== 'call'));
  return `(${head} ${needsBlock ? `{\n${context.before.join('\n')}\n${givesNothing ? '' : 'return '}${text};\n}` : text})`;
}

/** An arrow function for an interface whose values are objects. */
function asObject(arrow: string, type: Type, context: Context): string {
  const symbol = classOf(type)!;
  if (context.shapes.needsFactory(symbol))
    return `${context.module.valueOf(symbol)}.${context.names.factoryOf(symbol)}(${arrow})`;
  if (symbol.qualifiedName === 'java.lang.Iterable')
    return `({ [Symbol.iterator]: () => ${arrow}()[Symbol.iterator]() })`;
  return `({ ${context.names.ofMethod(functionalMethodOf(symbol)!)}: ${arrow} })`;
}

/** A function that is passed straight to the library, which takes one for any interface with a single method. */
export function lowerFunction(
  routine: MethodSymbol,
  { body, type }: { body: Expression | Block; type: Type },
  context: Context,
  isTyped = false,
): string {
  const arrow = lowerArrow(routine, body, context, isTyped);
  // Our lines take a function for a listener, and the program's own don't.
  const takesFunction = classOf(type)?.name === 'LineListener' && !context.flows.program.classes.some(isLine);
  return context.shapes.isFunction(type) || takesFunction ? arrow : asObject(arrow, type, context);
}

/** The `player` of `player::run`, if it may change before the function is called. Java keeps the value that it had. */
function changingReceiverOf(node: ExpressionOf<'lambda'>, { flows }: Context): Expression | undefined {
  const receiver = node.body.kind === 'call' && node.body.object?.start === node.start ? node.body.object : undefined;
  const variable = receiver ? variableOf(receiver) : undefined;
  if (!variable || variable.writes.length === 0 || (variable.kind === 'field' && variable.isFinal)) return undefined;
  const parent = flows.parentOf(node);
  const taker = parent && calleeOf(parent);
  const isCalledAtOnce = taker && /^java\.(util\.(stream\.)?[A-Z]|lang\.Iterable)/.test(taker.owner.qualifiedName);
  return isCalledAtOnce ? undefined : receiver;
}

export function lowerLambda(node: ExpressionOf<'lambda'>, context: Context): string {
  const { method, body, type } = node;
  const bound = node.bound ?? changingReceiverOf(node, context);
  const name = bound && freshName('target', context);
  const parent = context.flows.parentOf(node);
  const isTyped =
    bound !== undefined ||
    parent?.kind === 'cast' ||
    parent?.kind === 'conditional' ||
    !context.shapes.isFunction(type);
  const arrow = lowerArrow(
    method!,
    body,
    bound ? { ...context, replaced: new Map([[bound, name!]]) } : context,
    isTyped,
  );
  const value = context.shapes.isFunction(type) ? arrow : asObject(arrow, type, context);
  return bound ? `((${name}) => ${value})(${lowerPresent(bound, context)})` : value;
}
