// Makes wrong calls of everything that the types declare, so a new class or method is covered without a new test.
import { setImmediate } from 'node:timers/promises';
import { AudioFormat, IllegalArgumentException, NullPointerException } from 'sampled';
import ts from 'typescript';
import { expect, it } from 'vitest';
import { UNCHECKED } from '../../scripts/argument-checks/special-cases.js';
import { declaredCalls } from './declared-calls.js';

const { TypeFlags } = ts;
const PRIMITIVE_FLAGS = {
  number: TypeFlags.NumberLike,
  boolean: TypeFlags.BooleanLike,
  bigint: TypeFlags.BigIntLike,
  string: TypeFlags.StringLike,
  undefined: TypeFlags.VoidLike,
};
const SAMPLES = [
  1,
  true,
  1n,
  'text',
  new Uint8Array(2),
  () => 0,
  new AudioFormat(8000, 8, 1, true, true),
  Promise.resolve(),
];
/** Plug-ins add to the sources, targets and providers, so those are judged later, with messages of their own. */
const OPEN_TYPES = /AudioSource|AudioTarget|Registration/;

const isRequired = ({ flags }) => !(flags & ts.SymbolFlags.Optional);
const isOptions = (type) => type.flags & TypeFlags.Object && !type.getProperties().some(isRequired);
const keyOf = ({ name }) => (name.startsWith('__@') ? Symbol[/\w+/.exec(name.slice(3))[0]] : name);

/** Whether a value may be of a type, whatever the type's parameters are. */
function fits(value, type) {
  if (type.flags & (TypeFlags.Any | TypeFlags.Unknown | PRIMITIVE_FLAGS[typeof value])) return true;
  if (type.isUnion()) return type.types.some((part) => fits(value, part));
  if (type.isIntersection()) return type.types.every((part) => isOptions(part) || fits(value, part));
  if (type.flags & TypeFlags.Instantiable) return !type.getConstraint() || fits(value, type.getConstraint());
  if (value === null)
    return !!(type.flags & (TypeFlags.Object | TypeFlags.NonPrimitive | TypeFlags.StringLike | TypeFlags.Null));
  if (type.flags & TypeFlags.NonPrimitive) return Object(value) === value;
  if (value === undefined || !(type.flags & TypeFlags.Object)) return false;
  if (type.getCallSignatures().length + type.getConstructSignatures().length > 0) return typeof value === 'function';
  if (/^(Int|Uint)8Array$/.test(type.symbol?.name)) return value instanceof Uint8Array;
  if (type.symbol?.name === 'Line') return typeof value === 'object' && !(value instanceof Promise);
  if (type.symbol?.name === 'AudioFormat') return value instanceof AudioFormat;
  const members = type.getProperties().filter(isRequired);
  return members.length > 0 && members.every((member) => keyOf(member) in Object(value));
}

function isAllowed(args, { name, forms, isConstructor }) {
  const width = Math.max(...forms.map(({ parameters }) => parameters.length));
  // `Array.from(streams, toPcm)` passes an index where the options stand, and other callers pass a key.
  const isKeyAt = (at) =>
    /number|string/.test(typeof args[at]) &&
    forms.some(({ parameters }) => parameters.length === at) &&
    (/InputStreamSync$/.test(name) || forms.some(({ parameters }) => /^(options|system)$/.test(parameters[at]?.name)));
  if (isKeyAt(1) || isKeyAt(2)) return true;
  return forms.some(({ parameters, rest }) => {
    const lacksOne = parameters
      .slice(args.length)
      .some(({ isOptional, type }) => !isOptional && !(type.isUnion() && fits(undefined, type)));
    const fitsAt = (value, i) => {
      const parameter = parameters[i] ?? rest;
      if (!parameter) return i >= width && !isConstructor;
      return (
        OPEN_TYPES.test(parameter.label) || (parameter.isOptional && value === undefined) || fits(value, parameter.type)
      );
    };
    return !lacksOne && args.every(fitsAt);
  });
}

/** Lists of arguments that are one slip away from a right one. Null stands in for the objects that have no sample. */
function* nearMisses({ forms, isConstructor }) {
  for (const { parameters, rest } of forms) {
    const right = [...parameters, ...(rest ? [rest] : [])].map(
      ({ type }) => SAMPLES.find((each) => fits(each, type)) ?? null,
    );
    for (let i = 0; i < right.length; i++) {
      yield right.slice(0, i);
      for (const sample of SAMPLES) yield right.with(i, sample);
      if (i > 0) yield right.with(i, right[i - 1]).with(i - 1, right[i]);
    }
    if (isConstructor && parameters.length > 0) yield [...right, 1];
  }
}

async function failureOf(call, args) {
  try {
    const result = call.make(args);
    // The body of a generator runs when its first step is asked for.
    if (result?.[Symbol.toStringTag] === 'Generator') result.next();
    if (result instanceof Promise) await Promise.race([result, setImmediate()]);
  } catch (error) {
    return error;
  }
}

it('refuses every call that fits no overload, and says what it takes', async () => {
  const calls = declaredCalls();
  const gaps = new Map();
  let count = 0;
  for (const call of calls.filter(({ name }) => !(name in UNCHECKED))) {
    for (const args of nearMisses(call)) {
      if (isAllowed(args, call)) continue;
      count++;
      const error = await failureOf(call, args);
      const isOfRightClass = error instanceof IllegalArgumentException || error instanceof NullPointerException;
      if (isOfRightClass && /^Wrong arguments in .+\. It takes \(/.test(error.message)) continue;
      gaps.set(
        call.name,
        `${call.name}(${args.map((each) => (each === null ? each : typeof each)).join(', ')}): ${error}`,
      );
    }
  }
  expect([...gaps.values()]).toEqual([]);
  expect(calls.map(({ name }) => name)).toEqual(
    expect.arrayContaining(['new DataLine.Info', 'Clip.loop', 'gain', ...Object.keys(UNCHECKED)]),
  );
  expect(count).toBeGreaterThan(10_000);
});
