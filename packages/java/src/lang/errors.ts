import { isBuiltIn } from '@sampled/core/internal';
import { stringOf } from './objects.js';

/**
 * A fault that a program is not meant to handle, like `java.lang.Error`. It doesn't extend `Exception`, so a translated
 * `catch (Exception e)` doesn't catch it.
 */
export class JavaError extends Error {
  /** The Java name of the class. */
  override name = 'Error';

  /** Takes a message and a cause, or a cause alone. */
  constructor(message?: unknown, cause: unknown = isBuiltIn(message, Error) ? message : undefined) {
    super(
      message === undefined || message === null ? undefined : stringOf(message),
      cause === undefined ? {} : { cause },
    );
  }

  /** The message, or null if there is none. */
  getMessage(): string | null {
    return Object.hasOwn(this, 'message') ? this.message : null;
  }

  /** What led to this error, or null. */
  getCause(): unknown {
    return this.cause ?? null;
  }

  /** Prints the error and its stack to the console's error output. */
  printStackTrace(): void {
    console.error(this);
  }

  /** The class and the message, as Java prints them. */
  override toString(): string {
    return `java.lang.${this.name}${this.getMessage() === null ? '' : `: ${this.message}`}`;
  }
}

/** An assertion in the program is false. */
export class AssertionError extends JavaError {
  override name = 'AssertionError';
}

/** An error that a program can throw to refuse to use more memory. JavaScript itself never throws it. */
export class OutOfMemoryError extends JavaError {
  override name = 'OutOfMemoryError';
}
