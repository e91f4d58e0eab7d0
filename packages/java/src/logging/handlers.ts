import { type Formatter, SimpleFormatter } from './formatters.js';
import { Level } from './level.js';
import type { LogRecord } from './log-record.js';

/** A destination for log records, like `java.util.logging.Handler`. */
export abstract class Handler {
  #level = Level.ALL;
  #formatter: Formatter = new SimpleFormatter();

  /** Takes a record. */
  abstract publish(record: LogRecord): void;

  /** Writes out any buffered records. */
  flush(): void {}

  /** Releases the handler's resources. */
  close(): void {}

  /** The least level that it takes. */
  getLevel(): Level {
    return this.#level;
  }

  /** Sets the least level that it takes. */
  setLevel(level: Level): void {
    this.#level = level;
  }

  /** What turns its records into text. */
  getFormatter(): Formatter {
    return this.#formatter;
  }

  /** Sets what turns its records into text. */
  setFormatter(formatter: Formatter): void {
    this.#formatter = formatter;
  }

  /** Whether the record's level is at least this handler's level. */
  isLoggable(record: LogRecord): boolean {
    return this.#level !== Level.OFF && record.getLevel().intValue() >= this.#level.intValue();
  }
}

/** Prints log records to the console's error output, like `java.util.logging.ConsoleHandler`. */
export class ConsoleHandler extends Handler {
  /** Takes `INFO` and above. */
  constructor() {
    super();
    this.setLevel(Level.INFO);
  }

  /** Prints the record if its level is at least this handler's level. */
  publish(record: LogRecord): void {
    if (this.isLoggable(record))
      console.error(
        this.getFormatter()
          .format(record)
          .replace(/\r?\n$/, ''),
      );
  }
}
