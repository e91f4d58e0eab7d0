import { stringOf } from './objects.js';

/** `java.lang.Error`: a fault that a program is not meant to handle. It is no `Exception`, so such a `catch` lets it by. */
export class JavaError extends Error {
  /** The Java name of the class. */
  override name = 'Error';

  /** Takes a message and a cause, or a cause alone. */
  constructor(message?: unknown, cause: unknown = message instanceof Error ? message : undefined) {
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

/** What the program took for certain is not so. */
export class AssertionError extends JavaError {
  override name = 'AssertionError';
}

/** A program's own refusal to take more memory. JavaScript never throws it. */
export class OutOfMemoryError extends JavaError {
  override name = 'OutOfMemoryError';
}
