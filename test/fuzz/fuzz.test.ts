import { join } from 'node:path';
import fc from 'fast-check';
import { beforeAll, expect, it } from 'vitest';
import { scratchFolder } from '#support/paths.js';
import { buildFuzzer, fuzz, type Job, LIMITS, type Report, tally } from './run.js';

const folder = scratchFolder();
let fuzzer: string;
beforeAll(async () => {
  fuzzer = await buildFuzzer(folder, [join(import.meta.dirname, 'planted-faults.ts')]);
});

async function run(job: Partial<Job>, env = {}) {
  const reports: Report[] = [];
  for await (const report of fuzz(fuzzer, { firstSeed: 1, endSeed: 2, limits: LIMITS, ...job }, env)) {
    reports.push(report);
  }
  return { table: tally(reports), finds: reports.flatMap(({ finds }) => finds) };
}

it('ends every case in audio or a Java-named exception', { timeout: 600_000 }, async () => {
  const firstSeed = fc.readConfigureGlobal().seed;
  const { table, finds } = await run({ firstSeed, endSeed: firstSeed + 6000 });
  expect(finds.map(({ seed, target, fault }) => `${target}, seed ${seed}: ${fault}`)).toEqual([]);
  // Mutants that were all refused, or all harmless, would prove little.
  for (const [target, { audio, refused }] of Object.entries(table)) {
    expect(audio, target).toBeGreaterThan(20);
    expect(refused, target).toBeGreaterThan(3);
  }
});

it.each([
  ['TypeError', /^TypeError/],
  ['RangeError', /^RangeError/],
  ['wrapped TypeError', /^IOException: It failed/],
  ['stray rejection', /^uncaught: Error: stray/, 5],
  ['NaN', /a codec gave NaN/, 5],
  ['wild length', /bytes state 1099511627776 frames/, 5],
  ['untouched buffer', /^allocation: 6\d MiB/],
  ['passing buffer', /^allocation: \d\d MiB/],
  ['large array', /^allocation: \d{2,3} MiB/],
  ['endless growth', /^memory: the process passed 512 MiB/],
  ['endless loop', /^hang: busy for 2 s/],
  ['endless wait', /^hang: it waits for something/],
])('catches a planted fault: %s', async (fault, message, caseCount = 1) => {
  const { finds } = await run({ targets: ['au'], endSeed: 1 + caseCount }, { PLANTED_FAULT: fault });
  expect(finds[0]?.fault).toMatch(message);
});

it('goes on after a case that never ends, and finds the same bytes again by their seed', async () => {
  const job = { targets: ['au'], endSeed: 3, limits: { ...LIMITS, waitSeconds: 0.3 } };
  const { finds } = await run(job, { PLANTED_FAULT: 'long sleep' });
  expect(finds).toMatchObject([1, 2].map((seed) => ({ seed, fault: 'hang: no end in 0.3 s' })));
  const again = await run({ targets: ['au'], firstSeed: 2, endSeed: 3 }, { PLANTED_FAULT: 'TypeError' });
  expect(again.finds[0].bytes).toEqual(finds[1].bytes);
  expect(again.finds[0].bytes).not.toEqual(finds[0].bytes);
});
