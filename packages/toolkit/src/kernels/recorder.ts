// While a kernel's function runs, each operation on a value is recorded here as an instruction.

/** What an instruction takes or gives. */
export interface Operand {
  readonly type: number;
}

export interface Instruction {
  readonly code: number[];
  readonly operands: Operand[];
  readonly result?: Operand;
  /** What it does besides giving its result. `enter` starts a loop or a branch, and `leave` ends it. */
  readonly effect?: 'read' | 'write' | 'assign' | 'jump' | 'enter' | 'leave';
}

let recording: Instruction[] | undefined;

/** Adds an instruction to the kernel that is being recorded. */
export function emit(instruction: Instruction): void {
  if (!recording) throw new Error("A kernel's values exist only inside a function that is passed to defineKernels");
  recording.push(instruction);
}

/** Runs `body`, and gives what it did. */
export function record(body: () => void): Instruction[] {
  const instructions: Instruction[] = (recording = []);
  try {
    body();
  } finally {
    recording = undefined;
  }
  return instructions;
}
