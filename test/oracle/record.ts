// Started by the script `record`, which loads it as the tests load their sources.
import { execFileSync } from 'node:child_process';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { AREAS } from './differences/index.js';
import { runOnJdk, runWithSound } from './jdk.js';
import { generate, KINDS } from './programs/index.js';
import { RECORDED_SEED, writeRecording } from './recording.js';

const groups = Object.entries(AREAS).map(([area, list]) => ({
  name: area,
  programs: list.map(({ example }) => example),
}));
for (const kind of Object.keys(KINDS)) groups.push({ name: kind, programs: await generate(kind, RECORDED_SEED) });

const folder = mkdtempSync(join(tmpdir(), 'sampled-'));
try {
  const programsOf = (hasLines: boolean) =>
    groups.flatMap(({ name, programs }) => ((name === 'Lines') === hasLines ? programs : []));
  const withLines = await runWithSound(programsOf(true), folder);
  const others = await runOnJdk(programsOf(false), folder);
  const [version] = execFileSync('java', ['--version'], { encoding: 'utf8' }).split('\n');
  writeRecording(
    version,
    groups.map(({ name, programs }) => [
      name,
      programs,
      name === 'Lines' ? withLines : others.splice(0, programs.length),
    ]),
  );
  console.log(`Recorded ${groups.flatMap(({ programs }) => programs).length} programs on ${version}`);
} finally {
  rmSync(folder, { recursive: true });
}
