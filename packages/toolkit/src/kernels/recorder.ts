// While a kernel's function runs, each operation on a value is recorded here as an instruction.
import { list, unsigned } from './binary.js';
import { control, local } from './opcodes.js';

/** What an instruction takes or gives. */
export interface Operand {
  readonly type: number;
}

interface Instruction {
  code: number[];
  operands: Operand[];
  result?: Operand;
}

let recording: Instruction[] | undefined;

/** Adds an instruction to the kernel that is being recorded. */
export function emit(code: number[], operands: Operand[] = [], result?: Operand): void {
  if (!recording) throw new Error("A kernel's values exist only inside a function that is passed to defineKernels");
  recording.push({ code, operands, result });
}

/** Runs `body`, and gives what it did as the code of a WebAssembly function. */
export function record(parameters: Operand[], body: () => void): number[] {
  const instructions: Instruction[] = (recording = []);
  try {
    body();
  } finally {
    recording = undefined;
  }
  const { trees, variables } = nest(instructions, parameters);
  const locals = variables.sort((a, b) => a.type - b.type);
  const indexes = new Map([...parameters, ...locals].map((operand, index) => [operand, index]));
  const indexOf = (operand: Operand): number[] => {
    const index = indexes.get(operand);
    if (index === undefined) throw new Error('A kernel uses a value that was made in another kernel');
    return unsigned(index);
  };
  const encode = ({ code, operands }: Tree): number[] =>
    operands
      .flatMap((operand) => ('code' in operand ? encode(operand) : [...local.get, ...indexOf(operand)]))
      .concat(code);

  const types = [...new Set(locals.map(({ type }) => type))];
  const declarations = types.map((type) => [...unsigned(locals.filter((each) => each.type === type).length), type]);
  const code = trees.flatMap((tree) => encode(tree).concat(tree.result ? [...local.set, ...indexOf(tree.result)] : []));
  return list(declarations).concat(code, control.end);
}

/** An instruction with the instructions that make its operands. */
interface Tree {
  code: number[];
  operands: (Operand | Tree)[];
  result?: Operand;
}

/**
 * Leaves a result on the stack if the next instruction alone needs it, which halves the size of the code.
 * Nothing changes order. Every other result needs a variable.
 */
function nest(instructions: Instruction[], parameters: Operand[]): { trees: Tree[]; variables: Operand[] } {
  const mentions = new Map<Operand | undefined, number>();
  for (const operand of [...parameters, ...instructions.flatMap(({ operands, result }) => [...operands, result])]) {
    mentions.set(operand, (mentions.get(operand) ?? 0) + 1);
  }
  const trees: Tree[] = [];
  for (const instruction of instructions) {
    const operands: Tree['operands'] = [...instruction.operands];
    for (let i = operands.length - 1; i >= 0; i--) {
      const operand = instruction.operands[i];
      if (trees.at(-1)?.result === operand && mentions.get(operand) === 2) operands[i] = trees.pop()!;
    }
    trees.push({ ...instruction, operands });
  }
  const results = new Set(trees.flatMap(({ result }) => result ?? []));
  return { trees, variables: [...results].filter((result) => !parameters.includes(result)) };
}
