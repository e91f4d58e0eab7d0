import * as sampled from 'sampled';
import * as java from 'sampled/java';
import { createHelpers, fromHex, toHex } from './helpers.js';
import { dataHelpers } from './java/helpers.js';
import { type Expression, parse, type Program } from './language.js';
import { createLineHelpers } from './line-helpers.js';

/** Which version of a method a program calls: `await read()` or `readSync()`. */
export type CallStyle = 'awaited' | 'sync';

/** A call of a method, a function or a constructor, as it ran here. */
export interface Call {
  method: string;
  receiver;
  args;
  value?;
}

/**
 * A statement with its outermost call, and its outcome on each side. An outcome is JSON: a value as `show` gives it,
 * `{ throws }` or `{ hangs }`.
 */
export interface Step extends Call {
  source: string;
  ours;
  jdk;
  /** Which part of the outcomes this is, where they are compared part by part. */
  part?: string;
}

const origins = new WeakMap<object, Call>();

/** The calls that went into making a value, outermost first. */
export function historyOf(value): Call[] {
  const call = origins.get(value);
  return call ? [call, ...call.args.flatMap(historyOf)] : [];
}

class NamedLine {
  constructor(readonly name: string) {}

  toString() {
    return this.name;
  }
}

const classes = { ...java, ...sampled, NamedLine, AudioFileFormatSized: sampled.AudioFileFormat };
const classNamed = (name: string) =>
  name.split('.').reduce((outer, part) => outer[part] ?? outer[`Java${part}`], classes);
const { AudioFormat, AudioFileFormat, Control, LineEvent } = sampled;
const NAMED = [AudioFormat.Encoding, AudioFileFormat.Type, Control.Type, LineEvent.Type];

export function show(value) {
  if (typeof value === 'bigint') return Number(value);
  if (typeof value === 'number') return Object.is(value, -0) ? '-0' : Number.isFinite(value) ? value : String(value);
  if (typeof value !== 'object' || value === null) return typeof value === 'function' ? value.name : (value ?? null);
  if (value instanceof Int8Array) return toHex(value);
  if (Array.isArray(value) || ArrayBuffer.isView(value)) return Array.from(value as unknown[], show);
  if (value instanceof java.BigDecimal || value instanceof java.BigInteger) return value.doubleValue();
  if (value instanceof Map || value instanceof java.JavaMap)
    return show([...value].sort(([a], [b]) => (a < b ? -1 : 1)));
  if (value instanceof AudioFormat) {
    const sizes = [value.getSampleSizeInBits(), value.getChannels(), value.getFrameSize()];
    return show([value.getEncoding(), value.getSampleRate(), ...sizes, value.getFrameRate(), value.isBigEndian()]);
  }
  if (value instanceof Control) return show(value.getType());
  if (Object.hasOwn(value, Symbol.hasInstance)) return value.name;
  return NAMED.some((type) => value instanceof type) ? value.toString() : 'object';
}

/** What a string lacks of Java's is a static method that takes the string first. */
function callOnString(text: string, method: string, args) {
  const { JavaString } = classes;
  return Object.hasOwn(JavaString, method) ? JavaString[method](text, ...args) : text[method](...args);
}

/** Runs a program on `sampled`, a statement at a time. `jdk` is what Interpreter.java gave for it. */
export async function* run(program: Program, jdk: unknown[], folder: string, style: CallStyle): AsyncGenerator<Step> {
  const variables = new Map();
  let lastCall;

  function call(receiver, method: string, args) {
    if (receiver === null) throw new sampled.NullPointerException();
    if (typeof receiver === 'string') return callOnString(receiver, method, args);
    // These two wait only with a source, or a stream.
    const waits = method === 'getAudioInputStream' ? args.length === 1 : method !== 'open' || args.length === 1;
    return receiver[style === 'sync' && waits && `${method}Sync` in receiver ? `${method}Sync` : method](...args);
  }
  const helpers = { ...dataHelpers, ...createHelpers(folder, call), ...createLineHelpers() };

  function keepOrigin(value) {
    // A constant is shared by all programs.
    const isConstant = NAMED.some((type) => value instanceof type);
    if (value instanceof Object && !isConstant && !origins.has(value)) origins.set(value, { ...lastCall, value });
    return value;
  }

  async function evaluate({ kind, text: names, receiver: on, args: given = [] }: Expression) {
    if (kind === 's' || kind === 'c') return names;
    const text = names.split('$').at(-1);
    if (kind === '0') return null;
    if (kind === 'z') return text === 'true';
    if ('ilfd'.includes(kind)) return Number(text);
    if (kind === 'b') return BigInt(text);
    if (kind === '$') return variables.get(text);
    if (kind === '#') return classNamed(text);
    const receiver = on && (await evaluate(on));
    if (kind === '@') return receiver[text];
    const args = [];
    for (const argument of given) args.push(await evaluate(argument));
    if (kind === '[') return args;
    lastCall = { method: text, receiver, args };
    if (kind === 'n') return keepOrigin(new (classNamed(text))(...args));
    return keepOrigin(await (kind === 'h' ? helpers[text](...args) : call(receiver, text, args)));
  }

  for (const [index, source] of program.entries()) {
    const { variable, expression } = parse(source);
    lastCall = { method: '', args: [] };
    let value, ours;
    try {
      // `fromJdk(x)` hands bytes over: only the JDK works out x.
      if (expression.text !== 'fromJdk') value = await evaluate(expression);
      else if (typeof jdk[index] === 'string') value = fromHex(jdk[index]);
      else return;
      variables.set(variable, value);
      // A path stands for a File.
      ours = typeof value === 'string' && value.startsWith(folder) ? 'object' : show(value);
    } catch (error) {
      ours = { throws: error instanceof sampled.Exception ? error.name : String(error) };
      if (variable === 'why') ours.message = error.getMessage?.();
    }
    yield { source, ...lastCall, value, ours, jdk: jdk[index] };
    if (ours?.throws && variable !== '_' && variable !== 'why') return;
  }
}
