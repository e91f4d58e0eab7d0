import type { Level } from './level.js';

/** One logged message, as the handlers receive it, like `java.util.logging.LogRecord`. */
export class LogRecord {
  readonly #level: Level;
  readonly #message: string | null;
  readonly #millis = Date.now();
  #loggerName: string | null = null;
  #parameters: unknown[] | null = null;
  #thrown: Error | null = null;

  /** Creates a record with the current time. */
  constructor(level: Level, message: string | null) {
    this.#level = level;
    this.#message = message;
  }

  /** The level of the message. */
  getLevel(): Level {
    return this.#level;
  }

  /** The message, without its parameters put in. */
  getMessage(): string | null {
    return this.#message;
  }

  /** When it was made, in milliseconds since 1970. */
  getMillis(): number {
    return this.#millis;
  }

  /** The name of its logger. */
  getLoggerName(): string | null {
    return this.#loggerName;
  }

  /** Sets the name of its logger. */
  setLoggerName(loggerName: string | null): void {
    this.#loggerName = loggerName;
  }

  /** The values for `{0}`, `{1}` and so on. */
  getParameters(): unknown[] | null {
    return this.#parameters;
  }

  /** Sets the values for `{0}`, `{1}` and so on. */
  setParameters(parameters: unknown[] | null): void {
    this.#parameters = parameters;
  }

  /** The exception that is logged with the message. */
  getThrown(): Error | null {
    return this.#thrown;
  }

  /** Sets the exception that is logged with the message. */
  setThrown(thrown: Error | null): void {
    this.#thrown = thrown;
  }
}
