// Calls of the program's own methods, and what all calls share: the object and the arguments.
import { isMain } from '../analyse/flows.js';
import { isStreamMethod } from '../library/overrides.js';
import type { Call, Expression, Invocation, Span } from '../parse/tree.js';
import type { MethodSymbol } from '../resolve/symbols.js';
import { classOf, elementOf } from '../resolve/types.js';
import { arrayOfValues, lowerIntoElement } from './arrays.js';
import { type Context, objectOf } from './context.js';
import { lowerInto, placeOf } from './conversions.js';
import { classValue, lowerPresent } from './expressions.js';
import { lowerFormatArguments, takesFormat } from './formats.js';
import { lowerLibraryCall } from './library-calls.js';
import { lowerStreamCall } from './streams.js';
import { joinArguments } from './syntax.js';
import { callInMode } from './waits.js';

/** Whether a varargs parameter becomes a rest parameter. One of a primitive type stays a typed array. */
export function takesRest(method: MethodSymbol, { flows }: Context): boolean {
  const isPlain = method.isVarargs && elementOf(method.parameterTypes.at(-1)!).kind !== 'primitive' && !isMain(method);
  const isAlone =
    method.role !== 'constructor' || (method.owner.members.constructors.length === 1 && method.owner.form !== 'record');
  return isPlain && isAlone && flows.families.membersOf(method).every(({ isVarargs }) => isVarargs);
}

/** The arguments for a method or a constructor of the program. */
export function lowerArguments(
  site: Span & { args: Expression[] },
  { method, parameterTypes, gathers }: Invocation,
  context: Context,
): string {
  const { args } = site;
  const last = parameterTypes.length - 1;
  const element = elementOf(parameterTypes[last] ?? method.result);
  const formatted =
    gathers && takesFormat(method, context.flows)
      ? lowerFormatArguments(args[last - 1], args.slice(last), context)
      : undefined;
  const texts = args.map((arg, index) => {
    if (gathers && index >= last) return formatted?.[index - last] ?? lowerIntoElement(arg, element, context);
    const parameter = method.parameters[index];
    const text = lowerInto(
      arg,
      parameter ? placeOf(parameter, context, parameterTypes[index]) : { type: parameterTypes[index] },
      context,
    );
    return index === last && takesRest(method, context) ? `...${text}` : text;
  });
  if (!gathers || takesRest(method, context)) return context.comments.joinList(args, texts, site);
  return [...texts.slice(0, last), arrayOfValues(texts.slice(last).join(', '), element, context)].join(', ');
}

/** The object of a call of an instance method. */
export function lowerReceiver({ object, within }: Call, context: Context): string {
  return object ? lowerPresent(object, context) : objectOf(within!, context);
}

export function lowerCall(node: Call, context: Context): string {
  const invocation = node.invocation!;
  const { method } = invocation;
  const ofStream = isStreamMethod(method) ? lowerStreamCall(node, context) : undefined;
  if (ofStream) return ofStream;
  if (!method.owner.source) return lowerLibraryCall(node, context);
  if (context.names.isPlainAccessor(method))
    return `${lowerReceiver(node, context)}.${context.names.ofVariable(method.accessed!)}`;
  const write = (name: string, within: Context): string => {
    const args = lowerArguments(node, invocation, within);
    if (method.isStatic) return `${classValue(method.owner, node.line, within)}.${name}(${args})`;
    if (
      node.object?.kind === 'super' &&
      method.owner.form === 'interface' &&
      classOf(node.object.type)?.form === 'interface'
    ) {
      return `${within.module.valueOf(method.owner)}.prototype.${name}.call(${joinArguments('this', args)})`;
    }
    const isFunction = node.object && within.shapes.isFunction(node.object.type);
    return `${lowerReceiver(node, within)}${isFunction ? '' : `.${name}`}(${args})`;
  };
  return callInMode(node, method, write, context);
}
