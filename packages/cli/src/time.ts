import { UsageError } from './command.js';

const decimal = String.raw`(\d+\.?\d*|\.\d+)`;
const withUnit = new RegExp(`^${decimal}(s|ms)?$`);
const clock = new RegExp(String.raw`^(?:(\d+):)?(\d+):${decimal}$`);

/** Seconds from `1.5`, `1.5s`, `250ms`, `1:30` or `1:02:03.5`. `label` names the time in the UsageError. */
export function parseSeconds(text: string, label: string): number {
  const [, amount, unit] = withUnit.exec(text) ?? [];
  if (amount) return Number(amount) / (unit === 'ms' ? 1000 : 1);

  const [, hours, minutes, seconds] = clock.exec(text) ?? [];
  if (Number(seconds) < 60 && (hours === undefined || Number(minutes) < 60)) {
    return Number(hours ?? 0) * 3600 + Number(minutes) * 60 + Number(seconds);
  }
  throw new UsageError(`${label} takes a time such as 1.5, 1.5s, 250ms or 1:30, not "${text}"`);
}

/** `1:30.250`, or `1:02:03.000` from an hour up. */
export function formatSeconds(seconds: number, decimals = 3): string {
  // Rounding comes first, so that 59.9996 carries into the minutes.
  const rounded = Number(seconds.toFixed(decimals));
  const hours = Math.floor(rounded / 3600);
  const minutes = Math.floor(rounded / 60) % 60;
  const rest = (rounded % 60).toFixed(decimals).padStart(decimals > 0 ? decimals + 3 : 2, '0');
  return hours > 0 ? `${hours}:${String(minutes).padStart(2, '0')}:${rest}` : `${minutes}:${rest}`;
}
