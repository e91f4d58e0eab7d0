import { isBuiltIn } from '@sampled/core/internal';
import { ConsoleHandler, type Handler } from './handlers.js';
import { Level } from './level.js';
import { LogRecord } from './log-record.js';

/** A message, or a function that is called only if the message is logged. */
export type LogMessage = string | null | (() => string);

const loggers = /* @__PURE__ */ new Map<string, Logger>();

/**
 * Logs messages, like `java.util.logging.Logger`. By default, messages of level `INFO` and above go to the console's
 * error output.
 */
export class Logger {
  /** The name of the logger that `getGlobal` gives. */
  static readonly GLOBAL_LOGGER_NAME: string = 'global';

  readonly #name: string | null;
  #handlers: Handler[] = [];
  #level: Level | null = null;
  #useParentHandlers = true;

  private constructor(name: string | null) {
    this.#name = name;
    if (name !== '') return;
    this.#level = Level.INFO;
    this.#handlers = [new ConsoleHandler()];
  }

  /**
   * Returns the logger of that name, creating it if necessary. Dots separate the names of its parents, and "" is the
   * root.
   */
  static getLogger(name: string): Logger {
    const logger = loggers.get(name) ?? new Logger(name);
    loggers.set(name, logger);
    return logger;
  }

  /** The logger named "global". */
  static getGlobal(): Logger {
    return Logger.getLogger(Logger.GLOBAL_LOGGER_NAME);
  }

  /** A new logger without a name. */
  static getAnonymousLogger(): Logger {
    return new Logger(null);
  }

  /** The name, or null. */
  getName(): string | null {
    return this.#name;
  }

  /** The nearest logger whose name is a dotted prefix of this logger's name, or null for the root. */
  getParent(): Logger | null {
    if (this.#name === '') return null;
    const parts = this.#name?.split('.') ?? [];
    do parts.pop();
    while (parts.length > 0 && !loggers.has(parts.join('.')));
    return Logger.getLogger(parts.join('.'));
  }

  /** The least level that it logs, or null for its parent's. */
  getLevel(): Level | null {
    return this.#level;
  }

  /** Sets the least level that it logs, or null for its parent's. */
  setLevel(level: Level | null): void {
    this.#level = level;
  }

  /** Whether records go to its parent's handlers too. */
  getUseParentHandlers(): boolean {
    return this.#useParentHandlers;
  }

  /** Sets whether records go to its parent's handlers too. */
  setUseParentHandlers(useParentHandlers: boolean): void {
    this.#useParentHandlers = useParentHandlers;
  }

  /** Its own handlers. */
  getHandlers(): Handler[] {
    return [...this.#handlers];
  }

  /** Sends records to a handler too. */
  addHandler(handler: Handler): void {
    this.#handlers.push(handler);
  }

  /** Stops sending records to a handler. */
  removeHandler(handler: Handler): void {
    this.#handlers = this.#handlers.filter((each) => each !== handler);
  }

  /** Whether a message of that level would be logged. */
  isLoggable(level: Level): boolean {
    if (!this.#level) return this.getParent()?.isLoggable(level) ?? level.intValue() >= Level.INFO.intValue();
    return this.#level !== Level.OFF && level.intValue() >= this.#level.intValue();
  }

  /** Logs a message, with an exception, a value for `{0}` or an array of values. */
  log(level: Level, message: LogMessage, detail?: unknown): void;
  /** Logs an exception with a message. */
  log(level: Level, thrown: Error, message: () => string): void;
  /** Logs a record. */
  log(record: LogRecord): void;
  log(first: Level | LogRecord, message?: LogMessage | Error, detail?: unknown): void {
    if (!this.isLoggable(first instanceof LogRecord ? first.getLevel() : first)) return;
    if (first instanceof LogRecord) return this.#publish(first);
    if (isBuiltIn(message, Error)) return this.log(first, detail as LogMessage, message);
    const record = new LogRecord(first, typeof message === 'function' ? message() : (message ?? null));
    record.setLoggerName(this.#name);
    if (isBuiltIn(detail, Error)) record.setThrown(detail);
    else if (detail !== undefined) record.setParameters(Array.isArray(detail) ? detail : [detail]);
    this.#publish(record);
  }

  /** Logs a message at the level `SEVERE`. */
  severe(message: LogMessage): void {
    this.log(Level.SEVERE, message);
  }

  /** Logs a message at the level `WARNING`. */
  warning(message: LogMessage): void {
    this.log(Level.WARNING, message);
  }

  /** Logs a message at the level `INFO`. */
  info(message: LogMessage): void {
    this.log(Level.INFO, message);
  }

  /** Logs a message at the level `CONFIG`. */
  config(message: LogMessage): void {
    this.log(Level.CONFIG, message);
  }

  /** Logs a message at the level `FINE`. */
  fine(message: LogMessage): void {
    this.log(Level.FINE, message);
  }

  /** Logs a message at the level `FINER`. */
  finer(message: LogMessage): void {
    this.log(Level.FINER, message);
  }

  /** Logs a message at the level `FINEST`. */
  finest(message: LogMessage): void {
    this.log(Level.FINEST, message);
  }

  #publish(record: LogRecord): void {
    for (const handler of this.#handlers) handler.publish(record);
    const parent = this.#useParentHandlers && this.getParent();
    if (parent) parent.#publish(record);
  }
}
