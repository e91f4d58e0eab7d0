// Code that has no translation is reported, and becomes a call that throws.
import type { Expression, Span } from '../parse/tree.js';
import { childrenOf, isExpression, type Node } from '../parse/walk.js';
import { UNKNOWN_VALUE } from '../resolve/expressions.js';
import { PRIMITIVES } from '../resolve/types.js';
import type { Context } from './context.js';
import { lowerInto, type Place } from './conversions.js';
import { lowerValue } from './expressions.js';
import { quote } from './syntax.js';
import { typeText } from './types.js';

/** Thrown for a piece of code that has no translation. The statement around it catches it. */
export class Untranslatable extends Error {
  constructor(
    message: string,
    readonly line: number,
  ) {
    super(message);
  }
}

/** Throws for the first thing in a piece of code that the resolver could not make out. */
export function requireResolved(node: Node): void {
  for (const child of childrenOf(node))
    if (isExpression(child) && (child.kind !== 'lambda' || !('problem' in node))) requireResolved(child);
  if ('problem' in node && node.problem) throw new Untranslatable(node.problem, node.line);
  const isComputed = ['binary', 'unary', 'index', 'step', 'assign'].includes(node.kind);
  if (isComputed && [node, ...childrenOf(node)].some((part) => isExpression(part) && part.type.kind === 'unknown')) {
    throw new Untranslatable(UNKNOWN_VALUE, node.line);
  }
}

/** Java's text as a comment. */
export function asComment({ start, end }: Span, { unit }: Context): string {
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
