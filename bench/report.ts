import { missingPeers, type Row } from './harness.js';

/** A wrong output throws. A missed target is only reported, since a busy machine can cause it. */
export async function report(name: string, suite: () => Promise<Row[]>): Promise<void> {
  console.log(`\n## ${name}\n`);
  const rows = await suite();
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
