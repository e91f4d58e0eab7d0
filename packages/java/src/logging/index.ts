export { ConsoleHandler, Formatter, Handler, SimpleFormatter } from './handlers.js';
export { Level } from './level.js';
export { LogRecord } from './log-record.js';
export { Logger } from './logger.js';
