// Turns recorded instructions into a WebAssembly function. The host's compiler makes it fast, and this makes it small.
import { list, unsigned } from './binary.js';
import { control, local } from './opcodes.js';
import type { Instruction, Operand } from './recorder.js';

/** An instruction whose operands may be the instructions that make them, which pass them on the stack. */
interface Tree extends Omit<Instruction, 'operands'> {
  readonly operands: (Operand | Tree)[];
  /** The variables that it reads, at any depth. */
  readonly reads: Operand[];
  readonly readsMemory: boolean;
}

const isTree = (operand: Operand | Tree): operand is Tree => 'code' in operand;

export function functionBody(parameters: Operand[], instructions: Instruction[]): number[] {
  const trees = nest(instructions, parameters);
  const { indexes, declarations } = allocate(trees, parameters);
  const indexOf = (variable: Operand): number[] => unsigned(indexes.get(variable)!);
  const encode = ({ code, operands }: Tree): number[] =>
    operands.flatMap((each) => (isTree(each) ? encode(each) : [...local.get, ...indexOf(each)])).concat(code);
  const code = trees.flatMap((tree) => encode(tree).concat(tree.result ? [...local.set, ...indexOf(tree.result)] : []));
  return list(declarations).concat(code, control.end);
}

/** Moves the making of each value that is used only once to where it is used, unless that could change it. */
function nest(instructions: Instruction[], parameters: Operand[]): Tree[] {
  const mentions = new Map<Operand | undefined, number>(parameters.map((parameter) => [parameter, Infinity]));
  for (const { operands, result } of instructions) {
    if (!operands.every((operand) => mentions.has(operand))) {
      throw new Error('A kernel uses a value that was made in another kernel');
    }
    for (const value of [...operands, result]) mentions.set(value, (mentions.get(value) ?? 0) + 1);
  }

  const trees: Tree[] = [];
  function takeMaker(operand: Operand): Operand | Tree {
    if (mentions.get(operand) !== 2) return operand;
    const index = trees.findLastIndex(({ result }) => result === operand);
    return trees.slice(index + 1).every((later) => mayPass(trees[index], later)) ? trees.splice(index, 1)[0] : operand;
  }
  for (const instruction of instructions) {
    const operands = instruction.operands.map(takeMaker);
    const reads = operands.flatMap((operand) => (isTree(operand) ? operand.reads : operand));
    const readsMemory = instruction.effect === 'read' || operands.some((each) => isTree(each) && each.readsMemory);
    trees.push({ ...instruction, operands, reads, readsMemory });
  }
  return trees;
}

function mayPass(moved: Tree, { effect, result }: Tree): boolean {
  if (effect === 'write') return !moved.readsMemory;
  if (effect === 'assign') return !moved.reads.includes(result!);
  return effect === undefined || effect === 'read';
}

/** For each variable, the position from which its slot is free: its last mention, or the end of a block around that. */
function lifeEnds(trees: Tree[]): Map<Operand, number> {
  const births = new Map<Operand, number>();
  const ends = new Map<Operand, number>();
  const blockStarts: number[] = [];
  trees.forEach(({ effect, reads, result }, position) => {
    if (result && !births.has(result)) births.set(result, position);
    for (const variable of result ? [...reads, result] : reads) ends.set(variable, position);
    if (effect === 'enter') blockStarts.push(position);
    if (effect !== 'leave') return;
    // A loop's next turn needs again what was made before the loop.
    const start = blockStarts.pop()!;
    for (const [variable, end] of ends) if (end > start && births.get(variable)! < start) ends.set(variable, position);
  });
  return ends;
}

/** Gives each variable the lowest free slot of its type. Small indexes that recur compress well. */
function allocate(trees: Tree[], parameters: Operand[]): { indexes: Map<Operand, number>; declarations: number[][] } {
  const ends = lifeEnds(trees);
  const indexes = new Map(parameters.map((parameter, index) => [parameter, index]));
  const declarations: number[][] = [];
  let firstIndex = parameters.length;
  for (const type of new Set([...ends.keys()].map((variable) => variable.type).sort())) {
    const freeFrom: number[] = [];
    trees.forEach(({ result }, position) => {
      if (result?.type !== type || indexes.has(result)) return;
      const free = freeFrom.findIndex((end) => end <= position);
      const slot = free < 0 ? freeFrom.length : free;
      freeFrom[slot] = ends.get(result)!;
      indexes.set(result, firstIndex + slot);
    });
    declarations.push([...unsigned(freeFrom.length), type]);
    firstIndex += freeFrom.length;
  }
  return { indexes, declarations };
}
