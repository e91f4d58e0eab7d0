export { Formatter, SimpleFormatter } from './formatters.js';
export { ConsoleHandler, Handler } from './handlers.js';
export { Level } from './level.js';
export { LogRecord } from './log-record.js';
export { Logger } from './logger.js';
