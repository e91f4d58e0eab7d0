// Subclasses of streams. Their `read` and `write` become the generators `readInto` and `writeFrom`.
import { roleOf } from '../library/overrides.js';
import type { Call } from '../parse/tree.js';
import { type ClassSymbol, type MethodSymbol, signatureOf } from '../resolve/symbols.js';
import { classOf } from '../resolve/types.js';
import { onceAndAgain } from './arrays.js';
import { lowerReceiver } from './calls.js';
import type { Context } from './context.js';
import { argumentsText } from './library-calls.js';
import { lowerNumber } from './numbers.js';
import { braces } from './syntax.js';
import { awaitCall, drive } from './waits.js';

interface Direction {
  hook: string;
  byteHelper: string;
  arrayHelper: string;
  /** Our function that serves the hook one byte at a time. */
  each: string;
  result: string;
}

const READING: Direction = {
  hook: 'readInto',
  byteHelper: 'nextByte',
  arrayHelper: 'readArray',
  each: 'readEach',
  result: 'number',
};
const WRITING: Direction = {
  hook: 'writeFrom',
  byteHelper: 'putByte',
  arrayHelper: 'writeArray',
  each: 'writeEach',
  result: 'void',
};

/** The nearest method of the program, in this class or above, that has this role. */
export function methodInRole(symbol: ClassSymbol | undefined, name: string): MethodSymbol | undefined {
  return symbol?.allMethods.find((method) => method.owner.source && roleOf(method)?.name === name);
}

const oneByOne = ({ each, byteHelper }: Direction, args: string, { module }: Context): string =>
  `${module.java(each)}(${byteHelper === 'putByte' ? '(value) => this.putByte(value)' : '() => this.nextByte()'}, ${args})`;

/** A call as a generator. */
function stepsOf(node: Call, context: Context): string {
  const { method } = node.invocation!;
  const { name } = roleOf(method)!;
  const direction = method.name === 'read' ? READING : WRITING;
  const isSuper = node.object?.kind === 'super';
  const receiver = lowerReceiver(node, context);
  if (name === 'nextByte')
    return `${context.module.java('readByte')}(${isSuper ? '(one) => super.readInto(one, 0, 1)' : receiver})`;
  if (name === 'putByte')
    return `${receiver}.writeFrom(Int8Array.of(${lowerNumber(node.args[0], 'int', context).text}), 0, 1)`;
  if (name === direction.arrayHelper) {
    // Java passes the array on to the object's own method with three arguments, unless that is the one that leads here.
    const isVirtual =
      isSuper && (methodInRole(context.self, direction.hook) ?? methodInRole(context.self, direction.byteHelper));
    const [bytes, again] = onceAndAgain(node.args[0], 'bytes', context);
    return `${isVirtual ? 'this' : receiver}.${direction.hook}(${bytes}, 0, ${again}.length)`;
  }
  const args = argumentsText(node, context);
  const loopsInJava =
    isSuper &&
    name === direction.hook &&
    /^(Input|Output|FilterOutput)Stream$/.test(method.owner.name) &&
    methodInRole(context.self, direction.byteHelper);
  return loopsInJava ? oneByOne(direction, args, context) : `${receiver}.${name}(${args})`;
}

/** A call of `read`, `write`, `skip`, `flush` or `close`, or undefined if it is a call like any other. */
export function lowerStreamCall(node: Call, context: Context): string | undefined {
  const { method } = node.invocation!;
  if (method.owner.source && roleOf(method)!.kind === 'helper') return undefined;
  const receiver = classOf(node.object?.type ?? node.within!.type)!;
  const isSynchronous = !method.owner.source && !receiver.supportFor(signatureOf(method))?.waits;
  if (node.object?.kind === 'super' || (context.mode === 'steps' && !isSynchronous))
    return drive(stepsOf(node, context), context);
  if (!method.owner.source) return undefined;
  const write = (suffix: string, within: Context): string =>
    `${lowerReceiver(node, within)}.${node.name}${suffix}(${argumentsText(node, within)})`;
  return awaitCall(node, write, true, context);
}

/** The hook for a class that overrides only the forms for one byte or for a whole array. */
export function lowerStreamHooks(symbol: ClassSymbol, context: Context): string[] {
  return [READING, WRITING].flatMap((direction) => {
    const { hook, byteHelper, arrayHelper, result } = direction;
    const helper = methodInRole(symbol, byteHelper) ?? methodInRole(symbol, arrayHelper);
    if (helper?.owner !== symbol || methodInRole(symbol, hook) || methodInRole(symbol.superclass, roleOf(helper)!.name))
      return [];
    const isBytewise = roleOf(helper)!.name === byteHelper;
    const call = isBytewise
      ? oneByOne(direction, 'bytes, offset, length', context)
      : `this.${arrayHelper}(bytes.subarray(offset, offset + length))`;
    const waits = isBytewise || context.waiting.modesOf(helper)[0] === 'steps';
    const head = `override *${hook}(bytes: Int8Array, offset: number, length: number): ${context.module.audioType('Steps')}<${result}>`;
    return [`${head} ${braces(`${result === 'void' ? '' : 'return '}${waits ? 'yield* ' : ''}${call};`)}`];
  });
}
