import { beforeAll, expect, it } from 'vitest';
import { describeWith } from '#support/needs.js';
import { scratchFolder } from '#support/paths.js';
import { SOUND_SERVER_NEEDS } from '#support/sound-server.js';
import { compare, firstDisagreements } from './compare.js';
import { lines } from './differences/lines.js';
import { checkExample } from './examples.js';
import { runWithSound } from './jdk.js';
import { LINE_KINDS } from './programs/lines.js';
import { Random } from './programs/random.js';

const seed = process.env.SAMPLED_TEST_SEED ?? 20_011;
const scale = Number(process.env.SAMPLED_ORACLE_SCALE ?? 1);

describeWith(['java', 'javac', ...SOUND_SERVER_NEEDS], `the JDK's lines, playing (seed ${seed})`, () => {
  const folder = scratchFolder();
  const programs = { examples: lines.map(({ example }) => example) };
  const outcomes: Record<string, unknown[][]> = {};

  beforeAll(async () => {
    for (const [kind, [make, count]] of Object.entries(LINE_KINDS)) {
      programs[kind] = Array.from({ length: count * scale }, (_, i) => make(new Random(`${seed} ${kind} ${i}`)));
    }
    const all = await runWithSound(Object.values(programs).flat(), folder);
    for (const [group, { length }] of Object.entries(programs)) outcomes[group] = all.splice(0, length);
  }, 3_600_000);

  it.each(Object.keys(LINE_KINDS))('agree on random programs: %s', async (kind) => {
    const result = await compare(programs[kind], outcomes[kind], folder, 'awaited');
    expect(firstDisagreements(result)).toEqual([]);
    expect(result.agreedCount).toBeGreaterThan(programs[kind].flat().length / 2);
  });

  for (const [index, difference] of lines.entries()) {
    it(`differ as listed: ${difference.name}`, () => checkExample(difference, outcomes.examples[index], folder));
  }
});
