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

/** Reading or writing failed. */
export class IOException extends Exception {
  override name = 'IOException';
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
}

/** A line can't be opened, usually because its device is missing or busy. */
export class LineUnavailableException extends Exception {
  override name = 'LineUnavailableException';
}
