// The time from a call on a line until the sink has it, while another Clip loops, and the gaps in that loop. We and the
// JDK play at the same time, each to its own sink of one private sound server, and parec listens to both.
import { spawn } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';
import { PIPEWIRE_NEEDS, SOUND_SERVER_NEEDS, SoundServer, until } from '../../test/support/sound-server.js';
import { atMost, check, hasProgram, type Row, scratchPath } from '../harness.js';
import { hasPulse, Player } from '../latency/player.js';
import { JDK, OURS, PULSE_COUNT, PULSE_FRAMES, PULSE_UNIT } from '../latency/programs.js';

const SECONDS = Number(process.env.SAMPLED_BENCH_PLAY_SECONDS ?? 60);
const BUSY_LOOPS = 4;
/** Of the calls other than `start`. */
const ROUNDS = Math.ceil(SECONDS / 4);

type Figures = Record<'start' | 'worstStart' | 'broken' | 'gaps' | 'stop' | 'mute' | 'write' | 'count', number>;

const median = (values: number[]): number => values.toSorted((a, b) => a - b)[values.length >> 1];
/** The pauses vary, so that the calls fall on every phase of the server's cycle. */
const jitter = (round: number): number => ((round * 37) % 23) / 2;

async function measure(player: Player): Promise<Figures> {
  player.gapCount = player.frameCount = 0;
  player.pulseLengths = [];
  const pending: Promise<number>[] = [];
  for (let round = 0; round < 10 * SECONDS; round++) {
    const n = round % PULSE_COUNT;
    pending.push(player.time(`start ${n}`, (value) => hasPulse(value, n)));
    await sleep(94 + jitter(round));
  }
  const starts = await Promise.all(pending);
  await sleep(500);
  check(player.frameCount > 0.9 * 48_000 * SECONDS, 'the loop did not play throughout');
  const broken = starts.length - player.pulseLengths.filter((length) => length === PULSE_FRAMES).length;

  const others = { stop: [] as number[], mute: [] as number[], write: [] as number[] };
  for (let round = 0; round < ROUNDS; round++) {
    for (const verb of ['stop', 'mute'] as const) {
      await player.time('start 0', (value) => value === PULSE_UNIT);
      await sleep(40 + jitter(round));
      others[verb].push(await player.time(`${verb} 0`, (value) => value < PULSE_UNIT));
      await sleep(300);
    }
    others.write.push(await player.time('write 0', (value) => value !== 0));
    await sleep(350 + jitter(round));
  }
  const [start, stop, mute, write] = [starts, others.stop, others.mute, others.write].map(median);
  return {
    start,
    worstStart: Math.max(...starts),
    broken,
    gaps: player.gapCount,
    stop,
    mute,
    write,
    count: starts.length,
  };
}

function rowsOf(setting: string, ours: Figures, jdk: Figures | undefined, mostStartMillis = jdk?.start): Row[] {
  const row = (task: string, key: keyof Figures, unit: string, most?: number): Row => ({
    task: `${setting}: ${task}`,
    value: ours[key],
    unit,
    peers: jdk && { JDK: jdk[key] },
    ...(most !== undefined && { target: atMost(most) }),
  });
  return [
    {
      ...row('clip.start() to sound, median', 'start', 'ms', mostStartMillis),
      note: `${ours.count} starts, ten a second`,
    },
    row('clip.start() to sound, worst', 'worstStart', 'ms'),
    row('starts that lost frames', 'broken', 'starts', 0),
    row('gaps in the loop', 'gaps', 'gaps', 0),
    row('clip.stop() to silence, median', 'stop', 'ms', 15),
    row('MUTE until the level falls, median', 'mute', 'ms', 15),
    row('line.write() to sound, median', 'write', 'ms'),
  ];
}

async function onServer(kind: 'PulseAudio' | 'PipeWire'): Promise<Row[]> {
  const server = await new SoundServer(kind).start();
  const busyLoops: ReturnType<typeof spawn>[] = [];
  try {
    const players: Player[] = [];
    const add = async (sink: string, program: string, args: string[]): Promise<void> => {
      const player = new Player(server, sink, program, args);
      players.unshift(player);
      await until(() => player.frameCount > 48_000, 60_000);
    };
    if (hasProgram('java')) {
      writeFileSync(scratchPath('Latency.java'), JDK);
      await add('sink_b', 'java', [scratchPath('Latency.java')]);
    }
    await add('sink_a', process.execPath, ['--input-type=module', '--eval', OURS]);

    const [ours, jdk] = await Promise.all(players.map(measure));
    const rows = rowsOf(kind, ours, jdk, kind === 'PipeWire' ? 15 : undefined);
    if (kind === 'PulseAudio') {
      for (let i = 0; i < BUSY_LOOPS; i++) busyLoops.push(spawn('sh', ['-c', 'while :; do :; done']));
      const [oursLoaded, jdkLoaded] = await Promise.all(players.map(measure));
      rows.push(...rowsOf(`${kind} beside ${BUSY_LOOPS} busy loops`, oursLoaded, jdkLoaded));
    }
    await Promise.all(players.map((player) => player.end()));
    return rows;
  } finally {
    for (const loop of busyLoops) loop.kill();
    await server.stop();
  }
}

export default async function latency(): Promise<Row[]> {
  if (!SOUND_SERVER_NEEDS.every(hasProgram)) return [];
  return [...(await onServer('PulseAudio')), ...(PIPEWIRE_NEEDS.every(hasProgram) ? await onServer('PipeWire') : [])];
}
