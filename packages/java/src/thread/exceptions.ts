import { IOException } from '@sampled/core';

/** A thread was interrupted while it waited to read or write a pipe. */
export class InterruptedIOException extends IOException {
  /** @internal */
  static override readonly javaName: string = 'java.io.InterruptedIOException';
  override name = 'InterruptedIOException';
}
