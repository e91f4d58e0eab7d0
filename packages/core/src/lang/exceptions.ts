import { printedTrace, type StackTraceElement, stackTraceOf } from './stack-trace.js';

/** Where a stack trace can be printed, such as a PrintStream or a PrintWriter. */
interface TracePrinter {
  /** Prints one line. */
  println(text: string): unknown;
}

/** Tells `{ cause }` from a cause. Errors are known by their stack, since a test runner's `Error` is another class. */
function isOptions(value: unknown): value is ContentErrorOptions {
  return typeof value === 'object' && value !== null && !('stack' in value) && !(value instanceof Error);
}

/** The arguments for `Error`, from those of any constructor that Java or JavaScript has. */
function errorArguments(first: unknown, second: unknown): [message: string | undefined, options?: ErrorOptions] {
  if (typeof first === 'object' && first !== null && second === undefined)
    return [thrownToString(first), { cause: first }];
  const message = (first ?? undefined) as string | undefined;
  return [message, isOptions(second) || second === undefined ? second : { cause: second }];
}

/** The base class of the library's exceptions. It is an `Error` that also has the methods of a Java exception. */
export class Exception extends Error {
  /** @internal The name with its package, for `thrownToString`. */
  static readonly javaName: string = 'java.lang.Exception';
  /** The Java name of the class. Each class sets it explicitly, because bundlers rename classes. */
  override name = 'Exception';
  readonly #suppressed: unknown[] = [];
  #stackTrace: StackTraceElement[] | undefined;

  /**
   * Creates an exception. Pass the cause as in Java, `(message, cause)`, or as in JavaScript, `(message, { cause })`.
   */
  constructor(message?: string | null, cause?: Error | { cause?: unknown });
  /** Wraps any caught value. Call it as `(message, cause)`, or as `(cause)` to use the cause's text as the message. */
  constructor(messageOrCause: unknown, cause?: unknown);
  constructor(first?: unknown, second?: unknown) {
    super(...errorArguments(first, second));
  }

  /** Returns the message, or null if there is none. */
  getMessage(): string | null {
    return Object.hasOwn(this, 'message') ? this.message : null;
  }

  /** Returns the same as `getMessage`, unless a subclass translates the message. */
  getLocalizedMessage(): string | null {
    return this.getMessage();
  }

  /** Returns the cause of this exception, or null. */
  getCause(): unknown {
    return this.cause ?? null;
  }

  /**
   * Sets the cause of an exception that was created without one.
   * @throws IllegalStateException if the exception already has a cause.
   * @throws IllegalArgumentException if the cause is this exception.
   */
  initCause(cause: unknown): this {
    if (Object.hasOwn(this, 'cause')) {
      throw new IllegalStateException(`Can't overwrite cause with ${thrownToString(cause ?? 'a null')}`, this);
    }
    if (cause === this) throw new IllegalArgumentException('Self-causation not permitted', this);
    return Object.defineProperty(this, 'cause', { value: cause, writable: true, configurable: true });
  }

  /** Records an exception that was dropped in favour of this one, such as that of a failed `close`. */
  addSuppressed(exception: unknown): void {
    if (exception === this) throw new IllegalArgumentException('Self-suppression not permitted', this);
    if (exception === null || exception === undefined)
      throw new NullPointerException('Cannot suppress a null exception.');
    this.#suppressed.push(exception);
  }

  /** Returns the exceptions that were given to `addSuppressed`. */
  getSuppressed(): unknown[] {
    return [...this.#suppressed];
  }

  /** Returns the calls that were in progress when the exception was created, the innermost first. */
  getStackTrace(): StackTraceElement[] {
    return [...(this.#stackTrace ?? stackTraceOf(this))];
  }

  /** Replaces the stack trace that `getStackTrace` returns and `printStackTrace` prints. */
  setStackTrace(stackTrace: readonly StackTraceElement[]): void {
    this.#stackTrace = [...stackTrace];
  }

  /** Replaces the stack trace with the calls that are in progress now. */
  fillInStackTrace(): this {
    this.setStackTrace(stackTraceOf(new Error()).slice(1));
    return this;
  }

  /** Prints the exception, its stack and its causes in Java's layout, to the console's error output. */
  printStackTrace(): void;
  /** Prints the exception, its stack and its causes to a PrintStream or a PrintWriter. */
  printStackTrace(printer: TracePrinter): void;
  printStackTrace(printer?: TracePrinter): void {
    const lines = printedTrace(this, thrownToString);
    if (printer?.println) for (const line of lines) printer.println(line);
    else console.error(lines.join('\n'));
  }

  /** Returns the class name, without a package, and the message: `IOException: Stream closed`. */
  override toString(): string {
    const className = classNameOf(this).replace(/^javax?\..*\./, '');
    const message = this.getLocalizedMessage() ?? this.message;
    return message ? `${className}: ${message}` : className;
  }
}

/** What was thrown, as Java prints it: `java.io.IOException: Stream closed`. A subclass's own `toString` comes first. */
export function thrownToString(thrown: unknown): string {
  if (!(thrown instanceof Exception) || thrown.toString !== Exception.prototype.toString) return String(thrown);
  const message = thrown.getLocalizedMessage();
  return message === null ? classNameOf(thrown) : `${classNameOf(thrown)}: ${message}`;
}

/** A class of the library has a `javaName`. A user's subclass goes by the `name` that it sets, or else by its own. */
function classNameOf(exception: Exception): string {
  const type = exception.constructor as typeof Exception;
  const isNameInherited = type.javaName.endsWith(`.${exception.name}`);
  if (!isNameInherited) return exception.name;
  return Object.hasOwn(type, 'javaName') || !type.name ? type.javaName : type.name;
}

/** The base class of exceptions for a mistake in the calling program, rather than a fault in its data or devices. */
export class RuntimeException extends Exception {
  /** @internal */
  static override readonly javaName: string = 'java.lang.RuntimeException';
  override name = 'RuntimeException';
}

/** An argument has a value that the call can't use. */
export class IllegalArgumentException extends RuntimeException {
  /** @internal */
  static override readonly javaName: string = 'java.lang.IllegalArgumentException';
  override name = 'IllegalArgumentException';
}

/** The call is not possible in the object's present state. */
export class IllegalStateException extends RuntimeException {
  /** @internal */
  static override readonly javaName: string = 'java.lang.IllegalStateException';
  override name = 'IllegalStateException';
}

/** A required argument is null or undefined. */
export class NullPointerException extends RuntimeException {
  /** @internal */
  static override readonly javaName: string = 'java.lang.NullPointerException';
  override name = 'NullPointerException';
}

/** An offset or a length points outside its array. */
export class IndexOutOfBoundsException extends RuntimeException {
  /** @internal */
  static override readonly javaName: string = 'java.lang.IndexOutOfBoundsException';
  override name = 'IndexOutOfBoundsException';

  /** Takes a message and a cause, or the index that was out of range. */
  constructor(messageOrIndex?: unknown, cause?: unknown) {
    super(typeof messageOrIndex === 'number' ? `Index out of range: ${messageOrIndex}` : messageOrIndex, cause);
  }
}

/** An offset or a length points outside its array, in a line's call or `System.arraycopy`. */
export class ArrayIndexOutOfBoundsException extends IndexOutOfBoundsException {
  /** @internal */
  static override readonly javaName: string = 'java.lang.ArrayIndexOutOfBoundsException';
  override name = 'ArrayIndexOutOfBoundsException';

  /** Takes a message and a cause, or the index that was out of range. */
  constructor(messageOrIndex?: unknown, cause?: unknown) {
    super(typeof messageOrIndex === 'number' ? `Array index out of range: ${messageOrIndex}` : messageOrIndex, cause);
  }
}

/** The user or the platform refused a permission, such as the microphone. */
export class SecurityException extends RuntimeException {
  /** @internal */
  static override readonly javaName: string = 'java.lang.SecurityException';
  override name = 'SecurityException';
}

/** The object or the platform doesn't offer this call. */
export class UnsupportedOperationException extends RuntimeException {
  /** @internal */
  static override readonly javaName: string = 'java.lang.UnsupportedOperationException';
  override name = 'UnsupportedOperationException';
}

/**
 * Why a file's content was refused. Each code suggests the HTTP status with which a server can answer:
 *
 * - `unknown-format` (415): no reader recognizes the file.
 * - `unsupported` (415): the file type or codec is recognized, but the library can't read it.
 * - `malformed` (400): the file breaks the rules of its format.
 * - `limit` (413): the file exceeds one of the library's limits.
 */
export type ContentErrorCode = 'unknown-format' | 'unsupported' | 'malformed' | 'limit';

/** The second argument of an exception about a file's content. */
export interface ContentErrorOptions {
  /** Why the content was refused. */
  code?: ContentErrorCode;
  /** The cause of the exception. */
  cause?: unknown;
}

/** A cause may have a `code` of its own, such as Node's `ENOENT`, which is not this exception's. */
function codeIn(options: unknown): ContentErrorCode | undefined {
  return isOptions(options) ? options.code : undefined;
}

/** Reading or writing failed. */
export class IOException extends Exception {
  /** @internal */
  static override readonly javaName: string = 'java.io.IOException';
  override name = 'IOException';
  /** Why a file's content was refused. It is absent if the content isn't at fault, as after a disk or network error. */
  declare code?: ContentErrorCode;

  /** Creates an exception. The second argument is a cause, or `{ code, cause }`. */
  constructor(message?: string | null, options?: Error | ContentErrorOptions);
  /** Wraps any caught value. Call it as `(message, cause)`, or as `(cause)` to use the cause's text as the message. */
  constructor(messageOrCause: unknown, cause?: unknown);
  constructor(message?: unknown, options?: unknown) {
    super(message, options);
    const code = codeIn(options);
    if (code) this.code = code;
  }
}

/** The input ended where more was required. */
export class EOFException extends IOException {
  /** @internal */
  static override readonly javaName: string = 'java.io.EOFException';
  override name = 'EOFException';
}

/** A file or URL is missing or can't be opened. */
export class FileNotFoundException extends IOException {
  /** @internal */
  static override readonly javaName: string = 'java.io.FileNotFoundException';
  override name = 'FileNotFoundException';
}

/** The input is not audio, or is a kind of audio that no reader supports. */
export class UnsupportedAudioFileException extends Exception {
  /** @internal */
  static override readonly javaName: string = 'javax.sound.sampled.UnsupportedAudioFileException';
  override name = 'UnsupportedAudioFileException';
  /** Why the content was refused. */
  code: ContentErrorCode;

  /**
   * Creates an exception. The second argument is a cause, or `{ code, cause }`. The default code is `'unsupported'`.
   */
  constructor(message?: string | null, options?: Error | ContentErrorOptions);
  /** Wraps any caught value. Call it as `(message, cause)`, or as `(cause)` to use the cause's text as the message. */
  constructor(messageOrCause: unknown, cause?: unknown);
  constructor(message?: unknown, options?: unknown) {
    super(message, options);
    this.code = codeIn(options) ?? 'unsupported';
  }
}

/** A line can't be opened, usually because its device is missing or busy. */
export class LineUnavailableException extends Exception {
  /** @internal */
  static override readonly javaName: string = 'javax.sound.sampled.LineUnavailableException';
  override name = 'LineUnavailableException';
}
