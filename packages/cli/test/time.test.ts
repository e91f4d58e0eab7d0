import { expect, it } from 'vitest';
import { UsageError } from '../src/command.js';
import { formatSeconds, parseSeconds } from '../src/time.js';

it.each(Object.entries({ 0: 0, 1.5: 1.5, '.5s': 0.5, '250ms': 0.25, '1:30': 90, '90:00.5': 5400.5, '1:02:03': 3723 }))(
  'reads the time %s',
  (text, seconds) => expect(parseSeconds(text, 'T')).toBe(seconds),
);

it.each(['', '-1', '1m', '1:60', '1:60:00', '1:', '1e3', '1,5'])('refuses the time "%s"', (text) => {
  expect(() => parseSeconds(text, 'T')).toThrow(UsageError);
});

it('writes times, and carries when it rounds', () => {
  expect([0.25, 59.9996, 3723].map((seconds) => formatSeconds(seconds))).toEqual([
    '0:00.250',
    '1:00.000',
    '1:02:03.000',
  ]);
  expect(formatSeconds(65.4, 0)).toBe('1:05');
});
