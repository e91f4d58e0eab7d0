/** One call in a stack trace. */
export class StackTraceElement {
  readonly #className: string;
  readonly #methodName: string;
  readonly #fileName: string | null;
  readonly #lineNumber: number;

  /**
   * Describes a call.
   * @param lineNumber - the line, or a negative number if it is unknown.
   */
  constructor(className: string, methodName: string, fileName: string | null, lineNumber: number) {
    this.#className = className;
    this.#methodName = methodName;
    this.#fileName = fileName;
    this.#lineNumber = lineNumber;
  }

  /** Returns the name of the class, or an empty string for a plain function. */
  getClassName(): string {
    return this.#className;
  }

  /** Returns the name of the method or function. */
  getMethodName(): string {
    return this.#methodName;
  }

  /** Returns the path or URL of the module, or null. */
  getFileName(): string | null {
    return this.#fileName;
  }

  /** Returns the line number, counted from 1, or a negative number if it is unknown. */
  getLineNumber(): number {
    return this.#lineNumber;
  }

  /** Returns the call as a stack trace prints it: `Player.run(player.js:12)`. */
  toString(): string {
    const place = this.#lineNumber < 0 ? this.#fileName : `${this.#fileName}:${this.#lineNumber}`;
    const call = this.#className ? `${this.#className}.${this.#methodName}` : this.#methodName;
    return `${call}(${this.#fileName === null ? 'Unknown Source' : place})`;
  }
}

/** Reads a line of V8's stack, `at call (file:line:column)`, or of Firefox's and Safari's, `call@file:line:column`. */
function parseFrame(line: string): StackTraceElement | null {
  const match = /^ +at (?:async )?(?:(.+?) \()?(.+):(\d+):\d+\)?$/.exec(line) ?? /^([^@]*)@(.+):(\d+):\d+$/.exec(line);
  if (!match) return null;
  const call = match[1] || '<anonymous>';
  const dot = call.lastIndexOf('.');
  return new StackTraceElement(call.slice(0, Math.max(0, dot)), call.slice(dot + 1), match[2], Number(match[3]));
}

/** The calls in an error's `stack`. */
export function stackTraceOf(error: { stack?: unknown; message?: unknown }): StackTraceElement[] {
  // V8 starts the stack with the message, which may itself look like a stack.
  const stack = String(error.stack ?? '');
  const message = String(error.message ?? '');
  const frames = message.includes('\n') ? stack.replace(message, '') : stack;
  return frames.split('\n').flatMap((line) => parseFrame(line) ?? []);
}

/** An Exception has these methods, and anything else that was thrown may not. */
interface Thrown {
  stack?: unknown;
  cause?: unknown;
  getCause?(): unknown;
  getSuppressed?(): unknown[];
  getStackTrace?(): StackTraceElement[];
}

/** The lines that Java's `printStackTrace` prints: the stack, then what was suppressed, then the causes. */
export function printedTrace(thrown: unknown, toText: (thrown: unknown) => string): string[] {
  const lines: string[] = [];
  const seen = new Set<unknown>();

  function add(value: unknown, caption: string, indent: string, outerFrames: readonly string[]): void {
    if (seen.has(value)) {
      lines.push(`${indent}${caption}[CIRCULAR REFERENCE: ${toText(value)}]`);
      return;
    }
    seen.add(value);
    const error = Object(value) as Thrown;
    const frames = (error.getStackTrace?.() ?? stackTraceOf(error)).map(String);
    let sharedCount = 0;
    while (sharedCount < frames.length && frames.at(-1 - sharedCount) === outerFrames.at(-1 - sharedCount))
      sharedCount++;

    lines.push(`${indent}${caption}${toText(value)}`);
    for (const frame of frames.slice(0, frames.length - sharedCount)) lines.push(`${indent}\tat ${frame}`);
    if (sharedCount > 0) lines.push(`${indent}\t... ${sharedCount} more`);
    for (const suppressed of error.getSuppressed?.() ?? []) add(suppressed, 'Suppressed: ', `${indent}\t`, frames);
    const cause = error.getCause ? error.getCause() : error.cause;
    if (cause !== null && cause !== undefined) add(cause, 'Caused by: ', indent, frames);
  }

  add(thrown, '', '', []);
  return lines;
}
