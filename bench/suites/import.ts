import { spawnSync } from 'node:child_process';
import { rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { atMost, check, type Row } from '../harness.js';

const ROUNDS = 40;
const programs = {
  bare: '',
  ours: "import 'sampled';",
  firstUse: "import { AudioSystem } from 'sampled'; AudioSystem.getAudioFileTypes();",
  core: "import 'sampled/core';",
  wavefile: "import 'wavefile';",
  'audio-decode': "import 'audio-decode';",
};
type Name = keyof typeof programs;

/** Each program's least wall-clock milliseconds over a bare start, from launch to exit. */
function timeStarts(): Record<Name, number> {
  const names = Object.keys(programs) as Name[];
  // Inside the bench folder, where the packages resolve.
  const pathOf = (name: Name): string => join(import.meta.dirname, `../node_modules/.import-${name}.mjs`);
  const least = Object.fromEntries(names.map((name) => [name, Infinity])) as Record<Name, number>;
  for (const name of names) writeFileSync(pathOf(name), programs[name]);
  for (let round = 0; round < ROUNDS; round++) {
    for (const name of names) {
      const start = performance.now();
      const { status, stderr } = spawnSync(process.execPath, [pathOf(name)]);
      least[name] = Math.min(least[name], performance.now() - start);
      check(status === 0, `${programs[name]} failed: ${stderr}`);
    }
  }
  for (const name of names) rmSync(pathOf(name));
  return Object.fromEntries(names.map((name) => [name, least[name] - least.bare])) as Record<Name, number>;
}

export default async function (): Promise<Row[]> {
  const millis = timeStarts();
  const peers = { wavefile: millis.wavefile, 'audio-decode': millis['audio-decode'] };
  return [
    { task: "import 'sampled', over a bare start", value: millis.ours, unit: 'ms', peers, target: atMost(30) },
    { task: "import 'sampled' and ask the registry once", value: millis.firstUse, unit: 'ms' },
    { task: "import 'sampled/core'", value: millis.core, unit: 'ms' },
  ];
}
