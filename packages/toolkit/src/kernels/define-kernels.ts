import type { KernelModule } from '../simd/index.js';
import { list, name, sized, unsigned } from './binary.js';
import { exit, times } from './control-flow.js';
import { functionBody } from './function-body.js';
import { VALUE_TYPE } from './opcodes.js';
import { record } from './recorder.js';
import { Int } from './scalars.js';

/** A function of byte addresses and counts. No parameter may have a default or be a rest parameter. */
type Kernel = (...parameters: Int[]) => Int | void;

/** The kernel as JavaScript calls it. */
type Compiled<K> = K extends (...parameters: infer P) => infer R
  ? (...parameters: { [I in keyof P]: number }) => R extends Int ? number : void
  : never;

const HEADER = [0x00, 0x61, 0x73, 0x6d, 1, 0, 0, 0];
const SECTION = { types: 1, imports: 2, functions: 3, exports: 7, code: 10 };
const FUNCTION_TYPE = 0x60;
const KIND = { function: 0, memory: 2 };
const ANY_SIZE = [0, 0];

/** Makes a WebAssembly module of these functions. Make it the default export of a file named `*.kernel.ts`. */
export function defineKernels<K extends Record<string, Kernel>>(
  kernels: K,
): KernelModule<{ [Name in keyof K]: Compiled<K[Name]> }> {
  return () =>
    assemble(kernels)
      .map((byte) => byte.toString(16).padStart(2, '0'))
      .join('');
}

function assemble(kernels: Record<string, Kernel>): number[] {
  const functions = Object.values(kernels).map(compile);
  const section = (id: number, items: number[][]): number[] => [id].concat(sized(list(items)));
  const types = functions.map(({ type }) => type);
  const exports = Object.keys(kernels).map((key, index) => [...name(key), KIND.function, ...unsigned(index)]);
  const bodies = functions.map(({ code }) => sized(code));
  return HEADER.concat(
    section(SECTION.types, types),
    section(SECTION.imports, [[...name('env'), ...name('memory'), KIND.memory, ...ANY_SIZE]]),
    section(SECTION.functions, times(functions.length, unsigned)),
    section(SECTION.exports, exports),
    section(SECTION.code, bodies),
  );
}

function compile(kernel: Kernel): { type: number[]; code: number[] } {
  const parameters = times(kernel.length, () => new Int());
  const resultTypes: number[][] = [];
  const instructions = record(() => {
    const result = kernel(...parameters);
    if (!(result instanceof Int)) return;
    resultTypes.push([VALUE_TYPE.i32]);
    exit(result);
  });
  const code = functionBody(parameters, instructions);
  return { type: [FUNCTION_TYPE, ...list(parameters.map(({ type }) => [type])), ...list(resultTypes)], code };
}
