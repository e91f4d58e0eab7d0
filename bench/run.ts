// Runs the suites named as arguments, or all of suites/. Each gets a process of its own, so that what one has taught the
// compiler or left on the heap doesn't colour the next.
import { spawnSync } from 'node:child_process';
import { readdirSync } from 'node:fs';
import { cpus } from 'node:os';
import { missingPeers, type Row } from './harness.js';

const known = readdirSync(new URL('suites', import.meta.url))
  .filter((file) => file.endsWith('.ts'))
  .map((file) => file.slice(0, -'.ts'.length));
const asked = process.argv.slice(2);
const unknown = asked.filter((name) => !known.includes(name));

if (unknown.length > 0) {
  console.error(`No suite named ${unknown.join(', ')}. There are: ${known.join(', ')}.`);
  process.exitCode = 2;
} else if (asked.length === 1) {
  await runSuite(asked[0]);
} else {
  console.log(`Node ${process.version} on ${cpus().length} x ${cpus()[0]?.model}. Brackets give peer / sampled.`);
  const failed = (asked.length > 0 ? asked : known).filter((name) => {
    return spawnSync(process.execPath, [...process.execArgv, process.argv[1], name], { stdio: 'inherit' }).status !== 0;
  });
  if (failed.length > 0) {
    console.error(`\nFailed: ${failed.join(', ')}`);
    process.exitCode = 1;
  }
}

/** A wrong output throws. A missed target is only reported, since a busy machine can cause it. */
async function runSuite(name: string): Promise<void> {
  console.log(`\n## ${name}\n`);
  const suite: { default(): Promise<Row[]> } = await import(`./suites/${name}.ts`);
  const rows = await suite.default();
  printTable([['Task', 'sampled', 'Peers', 'Target'], ...rows.map(cellsOf)]);
  const remarks = rows.filter((row) => row.note).map((row) => `${row.task}: ${row.note}`);
  if (missingPeers.size > 0) remarks.push(`Not installed, so left out: ${[...missingPeers].join(', ')}`);
  if (remarks.length > 0) console.log(`\n- ${remarks.join('\n- ')}`);
}

function cellsOf(row: Row): string[] {
  const peers = Object.entries(row.peers ?? {}).map(([name, value]) => {
    const hasRatio = row.value > 0 && !row.unit.startsWith('dB');
    return `${name} ${rounded(value)}${hasRatio ? ` (${rounded(value / row.value)}x)` : ''}`;
  });
  const isMet = row.target?.isMet(row);
  const verdict = isMet === undefined ? 'not judged' : isMet ? 'met' : 'MISSED';
  const target = row.target ? `${verdict}: ${row.target.text}` : '';
  return [row.task, `${rounded(row.value)} ${row.unit}`, peers.join(', '), target];
}

function rounded(value: number): number {
  return Math.abs(value) >= 100 ? Math.round(value) : Number(value.toPrecision(3));
}

function printTable([head, ...body]: string[][]): void {
  const widths = head.map((title, column) => Math.max(title.length, ...body.map((cells) => cells[column].length)));
  for (const cells of [head, widths.map((width) => '-'.repeat(width)), ...body]) {
    console.log(`| ${cells.map((cell, column) => cell.padEnd(widths[column])).join(' | ')} |`);
  }
}
