// `try`, with its resources and its catch clauses.
import type { Catch, Resource, StatementOf } from '../parse/tree.js';
import type { ClassSymbol } from '../resolve/symbols.js';
import { classOf } from '../resolve/types.js';
import { type Context, freshName } from './context.js';
import { placeOf } from './conversions.js';
import { lowerBody, lowerStatements } from './statements.js';
import { braces, joinLines } from './syntax.js';
import { lowerWhole } from './untranslatable.js';
import { lowerDeclarator } from './variables.js';

/** The keyword that closes a resource as Java would, if its class is disposable. */
function usingKeywordOf({ close, variable, value }: Resource, context: Context): string | undefined {
  const ancestors = classOf(variable?.symbol.type ?? value.type)?.ancestors ?? [];
  const disposal = ancestors.find(({ source, binding }) => !source && binding)?.binding?.disposal;
  if (!disposal || !close?.invocation) return undefined;
  if (!context.waiting.waitsAt(close) || context.mode === 'blocking') return 'using';
  return disposal === 'async' && context.mode === 'async' ? 'await using' : undefined;
}

/** The statements that open the resources, run the body and close them. */
function lowerResources([resource, ...rest]: Resource[], node: StatementOf<'try'>, around: Context): string {
  if (!resource) return lowerStatements(node.body.body, node.body, around);
  const { variable, value, close } = resource;
  const context = { ...around, before: [] };
  const keyword = usingKeywordOf(resource, context);
  if (keyword) {
    const name = variable ? context.names.ofVariable(variable.symbol) : freshName('_resource', context);
    const declaration = `${keyword} ${name} = ${lowerWhole(value, variable ? placeOf(variable.symbol, context) : undefined, context)};`;
    return [...context.before, declaration, lowerResources(rest, node, around)].join('\n');
  }
  const declaration = variable ? `const ${lowerDeclarator(variable, context)};` : '';
  const body = lowerResources(rest, node, around);
  const mayBeNull = variable && context.nullness.mayBeNull(value);
  const closing = close!.invocation
    ? `${mayBeNull ? `if (${context.names.ofVariable(variable.symbol)} != null) ` : ''}${lowerWhole(close!, undefined, context)};`
    : '';
  return joinLines(...context.before, declaration, `try ${braces(body)} finally ${braces(closing)}`);
}

/** A class that is unknown can't be thrown here, since its `new` is reported. */
const caughtBy = ({ types }: Catch): ClassSymbol[] =>
  types.flatMap((type) => classOf(type) ?? []).filter(({ source, binding }) => source ?? binding?.isValue);

const TAKES_ALL = /^java\.lang\.(Exception|Throwable)$/;
/** These also catch what JavaScript itself throws, such as a TypeError for the use of null. */
const TAKES_NATIVE =
  /^java\.lang\.(Exception|Throwable|RuntimeException|NullPointerException|NegativeArraySizeException)$/;

function lowerCatches(clauses: Catch[], context: Context): string {
  const { module, names } = context;
  const name = names.ofVariable(clauses[0].parameter.symbol);
  const catches = (pattern: RegExp): boolean =>
    clauses.flatMap(caughtBy).some(({ qualifiedName }) => pattern.test(qualifiedName));
  const handlers = clauses.map((clause) => {
    const { symbol } = clause.parameter;
    const alias =
      names.ofVariable(symbol) !== name && symbol.uses.length > 0 ? `const ${names.ofVariable(symbol)} = ${name};` : '';
    const classes = caughtBy(clause);
    const test = classes.some(({ qualifiedName }) => TAKES_ALL.test(qualifiedName))
      ? ''
      : classes.map((symbol) => `${name} instanceof ${module.valueOf(symbol)}`).join(' || ');
    return { test, body: joinLines(alias, lowerStatements(clause.body.body, clause.body, context)) };
  });
  const [first] = handlers;
  const branches = handlers.map(({ test, body }) => `${test && `if (${test}) `}${braces(body)}`);
  const body =
    handlers.length === 1
      ? [first.test && `if (!(${first.test})) throw ${name};`, first.body]
      : [[...branches, ...(handlers.at(-1)!.test ? [`throw ${name};`] : [])].join(' else ')];
  if (!catches(TAKES_NATIVE)) return `catch (${name}) ${braces(...body)}`;
  const thrown = ['thrown', 'error'].find((word) => !context.frame.taken.has(word)) ?? freshName('thrown', context);
  const converted = `${module.java(catches(/Throwable$/) ? 'asThrowable' : 'asException')}(${thrown})`;
  const isUsed = first.test !== '' || clauses[0].parameter.symbol.uses.length > 0;
  const isWritten = clauses.some(({ parameter }) => parameter.symbol.writes.length > 0);
  return `catch (${thrown}) ${braces(isUsed ? `${isWritten ? 'let' : 'const'} ${name} = ${converted};` : `${converted};`, ...body)}`;
}

export function lowerTry(node: StatementOf<'try'>, context: Context, endsScope: boolean): string {
  const body = lowerResources(node.resources, node, context);
  const clauses = node.catches.filter((clause) => caughtBy(clause).length > 0);
  if (clauses.length === 0 && !node.finalizer) return endsScope ? body : braces(body);
  const handler = clauses.length > 0 ? lowerCatches(clauses, context) : '';
  return `try ${braces(body)} ${handler} ${node.finalizer ? `finally ${lowerBody(node.finalizer, context)}` : ''}`;
}
