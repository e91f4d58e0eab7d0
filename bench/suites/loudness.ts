// Whole jobs of the command on 5 minutes of 16-bit stereo at 44.1 kHz, with start-up included.
import { execFileSync, spawnSync } from 'node:child_process';
import type { Loudness } from 'sampled/edit';
import { savedAsWav } from '../conversion.js';
import { check, compare, hasProgram, program, type Row, scratchPath, timeAtMost } from '../harness.js';
import { cliPath } from '../large-files.js';
import { music, musicNote } from '../music.js';
import { toPcm16 } from '../signal.js';

const LOUD_LUFS = -12;

const ffmpeg = (path: string, filter: string): string[] => ['-nostats', '-i', path, '-af', filter, '-f', 'null', '-'];
const METER = 'ebur128=framelog=verbose';

/** Checks our figures against ffmpeg's, which it prints to a tenth, and gives them. */
function checkedLoudness(path: string): Loudness {
  const [ours] = JSON.parse(
    String(execFileSync(process.execPath, [cliPath, 'loudness', '--json', path])),
  ) as Loudness[];
  if (!hasProgram('ffmpeg')) return ours;
  const summary = String(spawnSync('ffmpeg', ffmpeg(path, `${METER}:peak=true`)).stderr);
  for (const [label, value] of Object.entries({ I: ours.integratedLufs, LRA: ours.rangeLu, Peak: ours.truePeakDb })) {
    const theirs = Number(new RegExp(` ${label}: +(\\S+)`).exec(summary)?.[1]);
    check(Math.abs(value - theirs) <= 0.1, `${label} is ${value}, and ${theirs} by ffmpeg`);
  }
  return ours;
}

export default async function (): Promise<Row[]> {
  // Reading the certificates adds 50 ms to each start of Node.
  delete process.env.NODE_EXTRA_CA_CERTS;
  const input = savedAsWav('in.wav', toPcm16(music({ seconds: 300 })));
  const output = scratchPath('out.wav');
  const ours = (...args: string[]) => program(process.execPath, [cliPath, ...args])!;

  const meters = {
    ffmpeg: program('ffmpeg', ffmpeg(input, `${METER}:peak=true`)),
    'ffmpeg without the true peak': program('ffmpeg', ffmpeg(input, METER)),
  };
  const measuring = await compare(ours('loudness', input), meters, { rounds: 3, warmUpRounds: 0 });
  const normalizing = await compare(
    ours('normalize', '--lufs', `${LOUD_LUFS}`, input, output),
    { 'ffmpeg loudnorm': program('ffmpeg', ffmpeg(input, `loudnorm=I=${LOUD_LUFS}:TP=-1`)) },
    { rounds: 1, warmUpRounds: 0 },
  );

  const [before, after] = [input, output].map(checkedLoudness);
  check(Math.abs(after.integratedLufs - LOUD_LUFS) <= 0.1 && after.truePeakDb <= -1, 'the result misses its levels');
  const limitedDb = before.truePeakDb + LOUD_LUFS - before.integratedLufs + 1;
  return [
    { task: 'sampled loudness', ...measuring, target: timeAtMost(1, 'ffmpeg'), note: musicNote },
    {
      task: `sampled normalize --lufs ${LOUD_LUFS}`,
      ...normalizing,
      note: `a plain gain would pass the ceiling by ${limitedDb.toFixed(1)} dB`,
    },
  ];
}
