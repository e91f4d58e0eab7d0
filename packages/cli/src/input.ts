import { type AudioInputStream, AudioSystem, IOException } from '@sampled/core';
import { UsageError } from './command.js';
import { messageOf } from './terminal.js';

let isStandardInputTaken = false;

/** What an IN operand stands for: `-` is standard input, an http(s) or file URL is itself, all else is a path. */
export function sourceOf(operand: string): string | URL | typeof process.stdin {
  if (operand !== '-') return /^(https?|file):\/\//i.test(operand) ? new URL(operand) : operand;
  if (isStandardInputTaken) throw new UsageError('standard input can be read only once');
  if (process.stdin.isTTY) throw new UsageError('standard input is a terminal: pipe audio into it, or name a file');
  isStandardInputTaken = true;
  return process.stdin;
}

/** Lets the process end although the program before it in a pipe has more to say. */
export function releaseStandardInput(): void {
  if (isStandardInputTaken) process.stdin.destroy();
}

/** Runs `action`, and makes sure that an error's message says which input it is about. */
export async function aboutInput<T>(operand: string, action: () => Promise<T>): Promise<T> {
  try {
    return await action();
  } catch (error) {
    const name = operand === '-' ? 'standard input' : operand;
    if (error instanceof UsageError || messageOf(error).startsWith(`${name} `)) throw error;
    throw new IOException(`${name}: ${messageOf(error)}`, { cause: error });
  }
}

/** Opens an IN operand, in the file's own encoding. */
export function openInput(operand: string): Promise<AudioInputStream> {
  return aboutInput(operand, () => AudioSystem.getAudioInputStream(sourceOf(operand)));
}
