// `getResource` and its kin, which become functions that are told the packages.
import type { Call } from '../parse/tree.js';
import { classOf } from '../resolve/types.js';
import type { Context } from './context.js';
import { lowerPresent } from './expressions.js';
import { joinArguments, quote } from './syntax.js';

/** The package that a relative name starts from, or null for a class loader. It goes by the declared type. */
function packageAsked({ object, invocation }: Call, context: Context): string | null {
  if (invocation!.method.owner.name === 'ClassLoader') return null;
  const isGetClass = object?.kind === 'call' && object.name === 'getClass';
  const type = object?.kind === 'classLiteral' ? object.of : isGetClass ? object.object?.type : undefined;
  const [argument] = object?.type.kind === 'class' ? object.type.args : [];
  const known = type ?? argument;
  return ((known && classOf(known)?.source?.unit) ?? context.unit).packageName;
}

export function lowerResourceCall(node: Call, context: Context): string {
  // The code of several files may be in one module, and `import.meta.url` is then that module's.
  const own = context.layout.homeOf(context.unit).packageName;
  const asked = packageAsked(node, context);
  const packages = asked !== own ? [quote(own), asked === null ? 'null' : quote(asked)] : own ? [quote(own)] : [];
  const args = joinArguments(lowerPresent(node.args[0], context), 'import.meta.url', ...packages);
  return `${context.module.java(node.name.replace('System', ''))}(${args})`;
}
