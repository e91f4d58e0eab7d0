import { IOException } from '@sampled/core';

/** A thread was interrupted while it waited to read or write a pipe. */
export class InterruptedIOException extends IOException {
  /** @internal */
  static override readonly javaName: string = 'java.io.InterruptedIOException';
  override name = 'InterruptedIOException';
}

/** Unwinds a thread that has called `System.exit`. It is no `Exception`, so that ported catch blocks let it pass. */
export class ProgramExit extends Error {
  constructor(status: number) {
    super(`The program is exiting with status ${status}. A catch block should throw this on.`);
    this.name = 'ProgramExit';
  }
}

/** For the `catch` of code that has no thread to unwind. */
export function ignoreProgramExit(error: unknown): void {
  if (!(error instanceof ProgramExit)) throw error;
}
