// npm run fuzz -- [--cases 1000000] [--seed 1] [--target flac]... [--out out/fuzz]
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { parseArgs } from 'node:util';
import { buildFuzzer, type Find, fuzz, LIMITS, type Report, tally } from './run.js';

const { values } = parseArgs({
  options: {
    cases: { type: 'string', default: '1000000' },
    seed: { type: 'string', default: '1' },
    target: { type: 'string', multiple: true },
    out: { type: 'string', default: 'out/fuzz' },
  },
});
const [caseCount, firstSeed] = [values.cases, values.seed].map(Number);
if (!/^[1-9]\d* \d+$/.test(`${caseCount} ${firstSeed}`)) throw new Error('--cases and --seed take whole numbers');

const knownKinds = new Set<string>();

/** Saves every find, and prints the first of each kind. */
function keep({ seed, target, fault, bytes }: Find) {
  const path = join(values.out, `${target}-${seed}`);
  const options = [`--seed ${seed} --cases 1`, ...(values.target ?? []).map((name) => `--target ${name}`)];
  mkdirSync(values.out, { recursive: true });
  writeFileSync(`${path}.bin`, bytes);
  writeFileSync(`${path}.txt`, `npm run fuzz -- ${options.join(' ')}\n${fault}\n`);
  const kind = `${target}: ${fault.split('\n')[0]}`;
  const pattern = kind.replace(/-?\d[\d.e+-]*/g, '');
  if (!knownKinds.has(pattern)) console.log(`${kind} (${path}.txt)`);
  knownKinds.add(pattern);
}

const folder = mkdtempSync(join(tmpdir(), 'sampled-fuzz-'));
const reports: Report[] = [];
// The child gets Ctrl-C too, and reports what it has.
process.on('SIGINT', () => {});
try {
  const job = { firstSeed, endSeed: firstSeed + caseCount, targets: values.target, limits: LIMITS };
  for await (const report of fuzz(await buildFuzzer(folder), job)) {
    reports.push(report);
    report.finds.forEach(keep);
    console.log(`${report.nextSeed - firstSeed} of ${caseCount} cases`);
  }
} finally {
  rmSync(folder, { recursive: true });
}

const doneCount = reports.flatMap(({ counts }) => counts).reduce((sum, { count }) => sum + count, 0);
const findCount = reports.flatMap(({ finds }) => finds).length;
const cpuSeconds = reports.reduce((sum, report) => sum + report.cpuSeconds, 0);
const mostMiB = (key: string) => (Math.max(...reports.map((report) => report[key])) / 2 ** 20).toFixed(1);
console.table(tally(reports));
console.log(
  `${doneCount} cases from seed ${firstSeed}, ${findCount} finds, ${cpuSeconds.toFixed(1)} s of processor time. ` +
    `The most that a case allocated was ${mostMiB('largestAllocationBytes')} MiB, ` +
    `and the most that a process held was ${mostMiB('peakRssBytes')} MiB.`,
);
process.exitCode = findCount > 0 ? 1 : 0;
