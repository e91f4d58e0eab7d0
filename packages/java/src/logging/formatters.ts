import { Exception } from '@sampled/core';
import { MessageFormat } from '../text/message-format.js';
import { SimpleDateFormat } from '../time/date-format.js';
import type { LogRecord } from './log-record.js';

/** Turns a log record into text, like `java.util.logging.Formatter`. */
export abstract class Formatter {
  /** The text of a record, with its line ends. */
  abstract format(record: LogRecord): string;

  /** The message with its parameters put in. */
  formatMessage(record: LogRecord): string {
    const message = String(record.getMessage());
    const parameters = record.getParameters();
    try {
      return parameters?.length && /\{\d/.test(message) ? MessageFormat.format(message, ...parameters) : message;
    } catch {
      // A faulty message is still worth more than none.
      return message;
    }
  }
}

/**
 * The default log format, like `java.util.logging.SimpleFormatter`. It puts the time and the logger on one line, and
 * the level and the message on the next.
 */
export class SimpleFormatter extends Formatter {
  /** The text of a record, with the stack of its exception. */
  format(record: LogRecord): string {
    const time = new SimpleDateFormat('MMM dd, yyyy h:mm:ss a').format(record.getMillis());
    const lines = [
      `${time} ${record.getLoggerName()}`,
      `${record.getLevel().getName()}: ${this.formatMessage(record)}`,
    ];
    const thrown = record.getThrown();
    if (thrown instanceof Exception) thrown.printStackTrace({ println: (line) => lines.push(line) });
    else if (thrown) lines.push(thrown.stack ?? String(thrown));
    return `${lines.join('\n')}\n${thrown ? '\n' : ''}`;
  }
}
