// Calls of the program's own methods, and what all calls share: arguments, and the way to wait.
import { isMain } from '../analyse/flows.js';
import { isStreamMethod } from '../library/overrides.js';
import type { Call, Expression, Invocation, Span } from '../parse/tree.js';
import type { MethodSymbol } from '../resolve/symbols.js';
import { classOf, elementOf } from '../resolve/types.js';
import type { Mode } from '../spread/index.js';
import { arrayOfValues, lowerIntoElement } from './arrays.js';
import { type Context, objectOf, Untranslatable } from './context.js';
import { lowerInto, placeOf } from './conversions.js';
import { classValue, hasEffects, lowerPresent } from './expressions.js';
import { lowerLibraryCall } from './library-calls.js';
import { lowerStreamCall } from './streams.js';
import { joinArguments } from './syntax.js';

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
  const texts = args.map((arg, index) => {
    if (gathers && index >= last) return lowerIntoElement(arg, element, context);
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

/** Runs a generator from code of any mode. */
export function drive(steps: string, { mode, module }: Context): string {
  if (mode === 'steps') return `(yield* ${steps})`;
  return mode === 'async' ? `(await ${module.audio('runAsync')}(${steps}))` : `${module.audio('runSync')}(${steps})`;
}

/**
 * Waits for a call that gives a promise.
 * @param write - gives the call, or its Sync twin.
 */
export function awaitCall(
  node: Call,
  write: (suffix: '' | 'Sync', context: Context) => string,
  hasTwin: boolean,
  context: Context,
): string {
  if (context.mode === 'async') return `(await ${write('', context)})`;
  if (context.mode !== 'steps') {
    if (hasTwin) return write('Sync', context);
    const cure = 'move the call into a method that can be async, such as a static factory or a plain loop';
    throw new Untranslatable(
      `${node.name}() has to wait, which it can't in a constructor, an initializer or a callback of the library; ${cure}`,
      node.line,
    );
  }
  // Nothing can wait inside the functions that waitFor takes, so what may do so is evaluated first.
  const early = [node.object, ...node.args].filter(
    (part): part is Expression => part !== null && part.kind !== 'super' && hasEffects(part),
  );
  const names = early.map((_, index) => `value${index + 1}`);
  const deferred = {
    ...context,
    isDeferred: true,
    replaced: new Map(early.map((part, index) => [part, names[index]])),
  };
  const steps = `${context.module.audio('waitFor')}(() => ${write('', deferred)}${hasTwin ? `, () => ${write('Sync', deferred)}` : ''})`;
  return `(yield* ${early.length > 0 ? `((${names.join(', ')}) => ${steps})(${early.map((part) => lowerPresent(part, context)).join(', ')})` : steps})`;
}

/** The name of one of the forms in which a method is written. */
export function nameInMode(method: MethodSymbol, mode: Mode, { names, waiting }: Context): string {
  return names.ofMethod(method) + (mode === 'blocking' && waiting.modesOf(method).length > 1 ? 'Sync' : '');
}

/** Calls a method of the program, in the form that suits the caller. */
function callInMode(
  node: Call,
  method: MethodSymbol,
  write: (name: string, context: Context) => string,
  context: Context,
): string {
  const modes = context.waiting.modesOf(method);
  const mode = modes.find((candidate) => candidate === context.mode) ?? modes[0];
  const name = nameInMode(method, mode, context);
  if (mode === 'async') return awaitCall(node, (_, within) => write(name, within), false, context);
  return mode === 'steps' ? drive(write(name, context), context) : write(name, context);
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
