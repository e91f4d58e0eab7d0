const BYTE_UNITS = [
  ['GiB', 2 ** 30],
  ['MiB', 2 ** 20],
  ['KiB', 2 ** 10],
] as const;

/** A number with commas between its thousands. */
export const count = (value: number): string => value.toLocaleString('en-US');

/** A size in the largest unit that gives a whole number, or one byte less than a whole number of GiB. */
export function bytes(value: number): string {
  if (value === 0) return '0';
  if ((value + 1) % 2 ** 30 === 0) return `${bytes(value + 1)} less 1 byte`;
  const unit = BYTE_UNITS.find(([, size]) => value % size === 0);
  return unit ? `${count(value / unit[1])} ${unit[0]}` : `${count(value)} ${value === 1 ? 'byte' : 'bytes'}`;
}
