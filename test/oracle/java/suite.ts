import { beforeAll, expect, it } from 'vitest';
import { describeWith } from '#support/needs.js';
import { scratchFolder } from '#support/paths.js';
import { compare, firstDisagreements } from '../compare.js';
import type { Difference } from '../differences/difference.js';
import { checkExample } from '../examples.js';
import { runOnJdk } from '../jdk.js';
import type { Program } from '../language.js';
import { Random } from '../programs/random.js';

const seed = process.env.SAMPLED_TEST_SEED ?? 20_011;
const scale = Number(process.env.SAMPLED_ORACLE_SCALE ?? 1);

/** Each kind of program, and how many of them make one run. */
export type Kinds = Record<string, [make: (random: Random) => Program, count: number]>;

/** Tests that seeded programs have the same outcomes here and on the running JDK, but for the listed differences. */
export function holdAgainstJdk(title: string, kinds: Kinds, differences: Difference[] = []) {
  describeWith(['java', 'javac'], `${title} on the JDK, running (seed ${seed})`, () => {
    const folder = scratchFolder();
    const programs: Record<string, Program[]> = { examples: differences.map(({ example }) => example) };
    const outcomes: Record<string, unknown[][]> = {};

    beforeAll(async () => {
      for (const [kind, [make, count]] of Object.entries(kinds)) {
        programs[kind] = Array.from({ length: Math.ceil(count * scale) }, (_, i) =>
          make(new Random(`${seed} ${kind} ${i}`)),
        );
      }
      const all = await runOnJdk(Object.values(programs).flat(), folder);
      for (const [group, { length }] of Object.entries(programs)) outcomes[group] = all.splice(0, length);
    }, 3_600_000);

    it.each(Object.keys(kinds))('agrees on random programs: %s', async (kind) => {
      const result = await compare(programs[kind], outcomes[kind], folder, 'awaited', differences);
      expect(firstDisagreements(result)).toEqual([]);
      // Exceptions and allowances that end programs early must not eat the run.
      expect(result.agreedCount).toBeGreaterThan(programs[kind].flat().length / 2);
    });

    for (const [index, difference] of differences.entries()) {
      it(`differs as listed: ${difference.name}`, () => checkExample(difference, outcomes.examples[index], folder));
    }
  });
}
