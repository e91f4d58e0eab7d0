import type { Option } from '../command.js';
import { bar, statusLine } from '../terminal.js';
import { formatSeconds } from '../time.js';

const FLOOR_DB = -60;
const REDRAW_MILLIS = 110;

export const meterOption: Record<string, Option> = {
  quiet: { short: 'q', help: 'show no position and level' },
};

/** The position, the length if it is known, and a peak level from 0 to 1 on a scale of decibels. */
export function describeMeter(seconds: number, totalSeconds: number | undefined, level: number): string {
  const time = formatSeconds(seconds, 1) + (totalSeconds === undefined ? '' : ` / ${formatSeconds(totalSeconds, 1)}`);
  const levelDb = level > 0 ? 20 * Math.log10(level) : -Infinity;
  const figure = levelDb < FLOOR_DB ? '-∞' : String(Math.round(levelDb));
  return `${time}  ${bar(1 - levelDb / FLOOR_DB)} ${figure.padStart(3)} dB`;
}

/** Keeps the status line up to date while `work` runs. */
export async function withMeter(isQuiet: boolean, describe: () => string, work: () => Promise<void>): Promise<void> {
  const timer = isQuiet ? undefined : setInterval(() => statusLine.show(describe()), REDRAW_MILLIS);
  try {
    await work();
  } finally {
    clearInterval(timer);
    statusLine.clear();
  }
}
