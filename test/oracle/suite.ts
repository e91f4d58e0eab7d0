import { beforeAll, expect, it } from 'vitest';
import { describeWith } from '#support/needs.js';
import { scratchFolder } from '#support/paths.js';
import { compare, firstDisagreements } from './compare.js';
import type { Difference } from './differences/difference.js';
import { checkExample } from './examples.js';
import { runOnJdk } from './jdk.js';
import type { Program } from './language.js';
import { generate } from './programs/index.js';
import type { Random } from './programs/random.js';

const seed = process.env.SAMPLED_TEST_SEED ?? 20_011;

/** Each kind of program, and how many of them make one run. */
export type Kinds = Record<string, readonly [make: (random: Random) => Program | Promise<Program>, count: number]>;

interface Options {
  /** The programs that must be installed besides the JDK. */
  needs?: readonly string[];
  runJdk?: typeof runOnJdk;
  /** The differences that a random program may show. By default they are the listed ones. */
  allowed?: Difference[];
  /** How many runs' worth of programs are made, unless SAMPLED_ORACLE_SCALE says so. */
  defaultScale?: number;
  /** More than this share of all statements must agree, so that programs which end early can't empty the run. */
  agreedShare?: number;
}

/** Tests that seeded programs have the same outcomes here and on the running JDK, but for the listed differences. */
export function holdAgainstJdk(title: string, kinds: Kinds, differences: Difference[] = [], options: Options = {}) {
  const { needs = [], runJdk = runOnJdk, allowed = differences, defaultScale = 1, agreedShare = 1 / 2 } = options;
  const scale = Number(process.env.SAMPLED_ORACLE_SCALE ?? defaultScale);

  describeWith(['java', 'javac', ...needs], `${title} on the JDK, running (seed ${seed})`, () => {
    const folder = scratchFolder();
    const programs: Record<string, Program[]> = { examples: differences.map(({ example }) => example) };
    const outcomes: Record<string, unknown[][]> = {};

    beforeAll(async () => {
      for (const kind of Object.keys(kinds)) programs[kind] = await generate(kind, seed, scale, kinds);
      const all = await runJdk(Object.values(programs).flat(), folder);
      for (const [group, { length }] of Object.entries(programs)) outcomes[group] = all.splice(0, length);
    }, 3_600_000);

    it.each(Object.keys(kinds))('agrees on random programs: %s', async (kind) => {
      const result = await compare(programs[kind], outcomes[kind], folder, 'awaited', allowed);
      expect(firstDisagreements(result)).toEqual([]);
      expect(result.agreedCount).toBeGreaterThan(agreedShare * programs[kind].flat().length);
    });

    for (const [index, difference] of differences.entries()) {
      it(`differs as listed: ${difference.name}`, () => checkExample(difference, outcomes.examples[index], folder));
    }
  });
}
