/** The root of the Java-named errors. */
export class Exception extends Error {
  /** The Java name of the class. It is stated, because bundlers rename classes. */
  override name = 'Exception';

  /** Takes the cause as Java does, `(message, cause)`, or as JavaScript does, `(message, { cause })`. */
  constructor(message?: string | null, cause?: Error | { cause?: unknown }) {
    super(message ?? undefined, cause instanceof Error ? { cause } : cause);
  }

  /** The message, or null if there is none. */
  getMessage(): string | null {
    return Object.hasOwn(this, 'message') ? this.message : null;
  }

  /** What led to this exception, or null. */
  getCause(): unknown {
    return this.cause ?? null;
  }

  /** Prints the exception and its stack to the console's error output. */
  printStackTrace(): void {
    console.error(this);
  }
}

/** A fault in the calling program, rather than in its data or devices. */
export class RuntimeException extends Exception {
  override name = 'RuntimeException';
}

/** An argument has a value that the call can't use. */
export class IllegalArgumentException extends RuntimeException {
  override name = 'IllegalArgumentException';
}

/** The call is not possible in the object's present state. */
export class IllegalStateException extends RuntimeException {
  override name = 'IllegalStateException';
}

/** A required argument is null or undefined. */
export class NullPointerException extends RuntimeException {
  override name = 'NullPointerException';
}

/** An offset or a length points outside its array. */
export class IndexOutOfBoundsException extends RuntimeException {
  override name = 'IndexOutOfBoundsException';
}

/** An offset or a length points outside its array, in a line's call or `System.arraycopy`. */
export class ArrayIndexOutOfBoundsException extends IndexOutOfBoundsException {
  override name = 'ArrayIndexOutOfBoundsException';
}

/** The user or the platform refused a permission, such as the microphone. */
export class SecurityException extends RuntimeException {
  override name = 'SecurityException';
}

/** The object or the platform doesn't offer this call. */
export class UnsupportedOperationException extends RuntimeException {
  override name = 'UnsupportedOperationException';
}

/**
 * Why a file's content was refused: no reader knows it, it is of a known type or codec that we lack, it breaks the
 * rules of its format, or it is past a stated limit. A server can answer 415, 415, 400 and 413.
 */
export type ContentErrorCode = 'unknown-format' | 'unsupported' | 'malformed' | 'limit';

/** What an exception over a file's content takes after its message. */
export interface ContentErrorOptions {
  /** Why the content was refused. */
  code?: ContentErrorCode;
  /** What led to the exception. */
  cause?: unknown;
}

/** A cause may have a `code` of its own, such as Node's `ENOENT`, which is not this exception's. */
function codeIn(options: Error | ContentErrorOptions | undefined): ContentErrorCode | undefined {
  return options instanceof Error ? undefined : options?.code;
}

/** Reading or writing failed. */
export class IOException extends Exception {
  override name = 'IOException';
  /** Why a file's content was refused. It is absent where the fault lies elsewhere, as with a disk or a network. */
  declare code?: ContentErrorCode;

  /** Takes a cause, or `{ code, cause }`. */
  constructor(message?: string | null, options?: Error | ContentErrorOptions) {
    super(message, options);
    const code = codeIn(options);
    if (code) this.code = code;
  }
}

/** The input ended where more was required. */
export class EOFException extends IOException {
  override name = 'EOFException';
}

/** A file or URL is missing or can't be opened. */
export class FileNotFoundException extends IOException {
  override name = 'FileNotFoundException';
}

/** The input is not audio, or is audio that no reader takes. */
export class UnsupportedAudioFileException extends Exception {
  override name = 'UnsupportedAudioFileException';
  /** Why the content was refused. */
  code: ContentErrorCode;

  /** Takes a cause, or `{ code, cause }`. The code is `'unsupported'` unless it is given. */
  constructor(message?: string | null, options?: Error | ContentErrorOptions) {
    super(message, options);
    this.code = codeIn(options) ?? 'unsupported';
  }
}

/** A line can't be opened, usually because its device is missing or busy. */
export class LineUnavailableException extends Exception {
  override name = 'LineUnavailableException';
}
