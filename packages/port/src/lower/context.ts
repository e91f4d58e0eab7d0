// What the lowering of any piece of code has at hand. Each piece becomes text that can stand as an operand: whatever has
// an operator is put in parentheses, and the formatter removes those that are not needed.
import type { Analysis } from '../analyse/index.js';
import type { Expression, Unit } from '../parse/tree.js';
import type { Comments } from '../print/comments.js';
import type { Layout } from '../print/layout.js';
import type { Module } from '../print/module.js';
import type { ClassSymbol, MethodSymbol, VariableSymbol } from '../resolve/symbols.js';
import type { Mode, Waiting } from '../spread/index.js';
import { lowerFirst, type Names, unusedName } from './names.js';

/** What is known of the whole program. */
export interface Translation extends Analysis {
  waiting: Waiting;
  names: Names;
  layout: Layout;
  report(unit: Unit, line: number, message: string): void;
}

/** What a method shares with the arrow functions in it. */
export interface Frame {
  /** The names that a new variable must not have. */
  taken: Set<string>;
  /** The constant that holds `this` for the classes that are written in the method. */
  alias?: string;
  /** The text that stands for a variable, where that is not its name. */
  renamed: Map<VariableSymbol, string>;
}

export interface Context extends Translation {
  module: Module;
  unit: Unit;
  comments: Comments;
  /** The class that `this` is an object of. */
  self: ClassSymbol;
  /** Where `self` is written, if it is anonymous or local. */
  around?: Context;
  routine: MethodSymbol;
  mode: Mode;
  frame: Frame;
  /** The declarations that have to come before the statement. */
  before: string[];
  /** The text for expressions that have been evaluated already. */
  replaced?: Map<Expression, string>;
  /** A long that is wanted as a number, so that the library needn't give it as a bigint. */
  asNumber?: Expression;
  /** Set inside a function that the translator has added, where the compiler forgets what it knew about null. */
  isDeferred?: boolean;
  /** What a `return` becomes in a lambda that is now a loop's body, and what a `yield` becomes. */
  lowerReturn?: (context: Context) => string;
  lowerYield?: (value: Expression, context: Context) => string;
}

export function freshName(base: string, { frame }: Context): string {
  const name = unusedName(base, (candidate) => frame.taken.has(candidate));
  frame.taken.add(name);
  return name;
}

/** Declares a variable before the statement, for a value that is used twice. */
export function temporary(base: string, type: string, context: Context): string {
  const name = freshName(base, context);
  context.before.push(`let ${name}: ${type};`);
  return name;
}

/** The context of one of a class's routines. */
export function enterRoutine(routine: MethodSymbol, mode: Mode, context: Context): Context {
  const taken = new Set([...context.names.localsIn(routine), ...(context.around?.frame.taken ?? [])]);
  const frame = { taken, renamed: new Map(context.around?.frame.renamed) };
  return {
    ...context,
    routine,
    mode,
    frame,
    before: [],
    replaced: undefined,
    isDeferred: false,
    lowerReturn: undefined,
    lowerYield: undefined,
  };
}

/** The object of a class around this place. With `isSubclassEnough`, that of the nearest one that extends it. */
export function objectOf(wanted: ClassSymbol, context: Context, isSubclassEnough = false): string {
  const isIt = (symbol: ClassSymbol): boolean =>
    symbol === wanted || (isSubclassEnough && symbol.ancestors.includes(wanted));
  let [text, place, symbol] = ['this', context, context.self];
  while (!isIt(symbol) && symbol.outer) {
    if (symbol.enclosing && place.around) {
      place = place.around;
      symbol = place.self;
      text =
        isIt(symbol) || !symbol.enclosing
          ? (place.frame.alias ??= freshName(lowerFirst(symbol.name || 'self'), place))
          : '';
    } else {
      const link = context.names.outerLinkOf(symbol);
      const isParameter = text === 'this' && context.routine.role === 'constructor';
      text = isParameter ? link : `${text}.${link}`;
      symbol = symbol.outer;
    }
  }
  return text;
}

export const aliasDeclaration = ({ frame }: Context): string => (frame.alias ? `const ${frame.alias} = this;\n` : '');
