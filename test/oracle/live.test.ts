import { beforeAll, it, expect } from 'vitest';
import { describeWith } from '#support/needs.js';
import { scratchFolder } from '#support/paths.js';
import { compare, firstDisagreements } from './compare.js';
import { AREAS, DIFFERENCES } from './differences/index.js';
import { checkExample } from './examples.js';
import { runOnJdk } from './jdk.js';
import { generate, KINDS } from './programs/index.js';

const seed = process.env.SAMPLED_TEST_SEED ?? 20_011;
/** How many times the size of the recorded run. */
const scale = Number(process.env.SAMPLED_ORACLE_SCALE ?? 0.5);

describeWith(['java', 'javac'], `the JDK, running (seed ${seed})`, () => {
  const folder = scratchFolder();
  const differences = DIFFERENCES.filter((difference) => !AREAS.Lines.includes(difference));
  const programs = { examples: differences.map(({ example }) => example) };
  const outcomes: Record<string, unknown[][]> = {};

  beforeAll(async () => {
    for (const kind of Object.keys(KINDS)) programs[kind] = await generate(kind, seed, scale);
    const all = await runOnJdk(Object.values(programs).flat(), folder);
    for (const [group, { length }] of Object.entries(programs)) outcomes[group] = all.splice(0, length);
  }, 3_600_000);

  it.each(Object.keys(KINDS))('agrees on random programs: %s', async (kind) => {
    const result = await compare(programs[kind], outcomes[kind], folder, 'awaited');
    expect(firstDisagreements(result)).toEqual([]);
    expect(result.agreedCount).toBeGreaterThan(0);
  });

  for (const [index, difference] of differences.entries()) {
    it(`differs as listed: ${difference.name}`, () => checkExample(difference, outcomes.examples[index], folder));
  }
});
