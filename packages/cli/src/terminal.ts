import { withoutUrlSecrets } from '@sampled/toolkit/streams';

const barWidth = 30;
const redrawMillis = 100;
const clearLine = '\r\x1b[K';

/** Control characters, line separators, and the two marks that make text run backwards. */
const steering = /[\p{Cc}\u2028\u2029\u202d\u202e]/gu;

/** One line without control characters: names and tags come from files, and must not steer the terminal. */
export function printable(text: string): string {
  return text.replace(/\s+/g, (spaces) => (/[\r\n]/.test(spaces) ? ' ' : spaces)).replace(steering, '\ufffd');
}

/** Writes a line to standard output. */
export function print(text: string): void {
  process.stdout.write(`${text}\n`);
}

/** JSON.stringify escapes only the first 32 control characters. */
export function printJson(value: unknown): void {
  const escape = (character: string): string =>
    character === '\n' ? character : `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`;
  print(JSON.stringify(value, null, 2).replace(steering, escape));
}

export function messageOf(error: unknown): string {
  return withoutUrlSecrets(error instanceof Error ? error.message || error.name : String(error));
}

/** Writes one line to standard error. */
export function printError(message: string): void {
  statusLine.clear();
  process.stderr.write(`sampled: ${printable(message)}\n`);
}

/** A bar that is filled to `fraction`. */
export function bar(fraction: number): string {
  const filled = Math.round(Math.min(Math.max(fraction, 0), 1) * barWidth);
  return '█'.repeat(filled) + '░'.repeat(barWidth - filled);
}

let drawnAtMillis: number | null = null;

/** The one line of standard error that is redrawn in place. It shows only on a terminal. */
export const statusLine = {
  isVisible: (): boolean => process.stderr.isTTY === true && process.env.TERM !== 'dumb',

  /** May be called at any rate: it draws ten times a second at most. */
  show(text: string): void {
    const now = performance.now();
    if (!statusLine.isVisible() || (drawnAtMillis !== null && now - drawnAtMillis < redrawMillis)) return;
    drawnAtMillis = now;
    process.stderr.write(clearLine + printable(text).slice(0, (process.stderr.columns || 80) - 1));
  },

  clear(): void {
    if (drawnAtMillis !== null) process.stderr.write(clearLine);
    drawnAtMillis = null;
  },
};
