import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, describe, expect, it } from 'vitest';
import { projectRoot, scratchFolder } from '#support/paths.js';
import { compare, explains, firstDisagreements } from './compare.js';
import { AREAS, DIFFERENCES } from './differences/index.js';
import { checkExample } from './examples.js';
import { generate, KINDS } from './programs/index.js';
import { RECORDED_SEED, recordedOutcomes } from './recording.js';

const folder = scratchFolder();
const outcomesOf = (area: string) =>
  recordedOutcomes(
    area,
    AREAS[area].map(({ example }) => example),
  );

/** The differences that would also allow a fault of ours, in the place of an outcome that was allowed. */
function tooWide(allowed) {
  const faults = [{ throws: 'IllegalStateException' }, 12_345, '5a'.repeat(1000), ['x']];
  const faulty = allowed.flatMap(({ part, earlier }) => faults.map((ours) => [{ ...part, ours }, earlier]));
  return DIFFERENCES.filter((each) => faulty.some(([step, earlier]) => explains(each, step, earlier))).map(
    ({ name }) => name,
  );
}

describe.each(Object.keys(KINDS))('random programs agree with the recorded JDK: %s', (kind) => {
  let programs, outcomes;
  beforeAll(async () => {
    programs = await generate(kind, RECORDED_SEED);
    outcomes = recordedOutcomes(kind, programs);
  });

  it.each(['awaited', 'sync'] as const)('with the %s methods', async (style) => {
    const result = await compare(programs, outcomes, folder, style);
    expect(firstDisagreements(result)).toEqual([]);
    // Allowances that end programs early must not eat the run.
    expect(result.agreedCount).toBeGreaterThan(programs.flat().length / 2);
    expect(tooWide(result.allowed)).toEqual([]);
  });
});

describe.each(Object.keys(AREAS))('differences from the recorded JDK: %s', (area) => {
  for (const [index, difference] of AREAS[area].entries()) {
    it(difference.name, () => checkExample(difference, outcomesOf(area)[index], folder));
  }
});

describe('the comparison', () => {
  it.each([
    ['a result', ['zeros(1)', 'zeros(2)'], ['00', '0001']],
    ["an exception's class", ['new BufferedInputStream(trickle(zeros(1), 1), 0)'], [{ throws: 'IOException' }]],
    ['a statement that the JDK never reached', ['zeros(1)', 'zeros(1)'], ['00']],
    [
      'a key beside an allowed one',
      ['properties(hex("613d62200a633d64"))'],
      [
        [
          ['a', 'b '],
          ['c', 'e'],
        ],
      ],
    ],
  ])('notices %s', async (_, program, outcomes) => {
    const { disagreements } = await compare([program], [outcomes], folder, 'sync');
    expect(disagreements.map((steps) => steps.at(-1).source)).toEqual([program.at(-1)]);
  });
});

describe('the differences', () => {
  it('are the rows of docs/differences.md, each with both sides and a reason', () => {
    const sections = readFileSync(join(projectRoot, 'docs/differences.md'), 'utf8').split(/^## /m);
    const tables = sections.flatMap((section) => {
      const rows = (section.match(/^\|.*/gm) ?? []).slice(2).map((row) =>
        row
          .split('|')
          .slice(1, -1)
          .map((cell) => cell.trim()),
      );
      expect(rows.filter((cells) => cells.length !== 4 || cells.includes(''))).toEqual([]);
      return rows.length > 0 ? [[section.split('\n')[0], rows.map(([name]) => name)]] : [];
    });
    expect(tables).toEqual(Object.entries(AREAS).map(([area, list]) => [area, list.map(({ name }) => name)]));
  });
});
