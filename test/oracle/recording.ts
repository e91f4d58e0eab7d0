import { createHash } from 'node:crypto';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { brotliCompressSync, brotliDecompressSync } from 'node:zlib';
import type { Program } from './language.js';

export const RECORDED_SEED = 1;
const path = join(import.meta.dirname, 'recording.json.br');
const digestOf = (programs: Program[]) => createHash('sha256').update(JSON.stringify(programs)).digest('hex');

let recording: { jdk: string; groups: Record<string, { digest: string; outcomes: unknown[][] }> };

/** What the JDK gave for a group of programs. They are made anew from the seed, so only their digest is kept. */
export function recordedOutcomes(group: string, programs: Program[]) {
  recording ??= JSON.parse(brotliDecompressSync(readFileSync(path)).toString());
  if (recording.groups[group]?.digest === digestOf(programs)) return recording.groups[group].outcomes;
  throw new Error(`The programs of "${group}" have changed since they were recorded. Run \`test/oracle/record\`.`);
}

export function writeRecording(jdk: string, groups: [name: string, programs: Program[], outcomes: unknown[][]][]) {
  const entries = groups.map(([name, programs, outcomes]) => [name, { digest: digestOf(programs), outcomes }]);
  writeFileSync(path, brotliCompressSync(JSON.stringify({ jdk, groups: Object.fromEntries(entries) })));
}
