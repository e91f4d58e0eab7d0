import { expect, it } from 'vitest';
import { parseArguments } from '../src/arguments.js';

const command = { operands: 'IN [OUT]', options: { gain: { short: 'g', value: 'DB' }, quiet: { short: 'q' } } };
const parse = (line: string) => parseArguments(command, line.split(' '));

it.each(['a --gain -6 -q', '--gain=-6 a --quiet', '-qg -6 a', '-g 3 -q -g-6 -- a'])('parses %s', (line) => {
  const args = parse(line);
  expect([args.operands, args.number('gain'), args.flag('quiet')]).toEqual([['a'], -6, true]);
});

it('takes a dash, and anything after two, as an operand', () => {
  expect(parse('- -- --gain').operands).toEqual(['-', '--gain']);
});

it.each([
  ['-q', 'missing IN'],
  ['a b c', 'unexpected argument "c"'],
  ['a --toString', 'unknown option --toString'],
  ['a --gain', '--gain needs a value'],
  ['a --gain --quiet', '--gain needs a value'],
  ['a --quiet=no', '--quiet takes no value'],
  ['a --gain 0x10', '--gain takes a number, not "0x10"'],
])('refuses %s', (line, message) => expect(() => parse(line).number('gain')).toThrow(message));
