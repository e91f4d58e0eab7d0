// The time from clip.start() to sound at the sink while another clip loops, and the gaps in that loop. We and the JDK
// play at the same time, each to its own sink of one private PulseAudio, and parec listens to both.
import { once } from 'node:events';
import { writeFileSync } from 'node:fs';
import { createInterface } from 'node:readline';
import { setTimeout as sleep } from 'node:timers/promises';
import { type SoundServer, SOUND_SERVER_NEEDS, startSoundServer, until } from '../../test/support/sound-server.js';
import { atMost, check, hasProgram, type Row, scratchPath } from '../harness.js';

const SECONDS = Number(process.env.SAMPLED_BENCH_PLAY_SECONDS ?? 60);
/** The loop counts from 1 to this on the left channel. The triggered clip is a pulse of 100 ms on the right. */
const LOOP_FRAMES = 24_000;
const PULSE_FRAMES = 4800;

// Both programs start the pulse for each line of input, and print the monotonic clock's reading from just before.
const OURS = `
  import { createInterface } from 'node:readline';
  const { AudioFormat, AudioSystem, Clip } = await import(${JSON.stringify(import.meta.resolve('sampled'))});
  function clipOf(frameCount, channel, valueAt) {
    const samples = new Int16Array(2 * frameCount).map((_, i) => (i % 2 === channel ? valueAt(i >> 1) : 0));
    const clip = AudioSystem.getClip();
    clip.open(new AudioFormat(48000, 16, 2, true, false), new Uint8Array(samples.buffer), 0, 4 * frameCount);
    return clip;
  }
  const loop = clipOf(${LOOP_FRAMES}, 0, (frame) => frame + 1);
  const pulse = clipOf(${PULSE_FRAMES}, 1, () => 10000);
  loop.loop(Clip.LOOP_CONTINUOUSLY);
  createInterface(process.stdin).on('close', () => process.exit()).on('line', () => {
    pulse.setFramePosition(0);
    const now = process.hrtime.bigint();
    pulse.start();
    console.log(String(now));
  });`;

const JDK = `
  import java.nio.*;
  import java.util.function.IntUnaryOperator;
  import javax.sound.sampled.*;
  class Latency {
    static Clip clipOf(int frameCount, int channel, IntUnaryOperator valueAt) throws Exception {
      ByteBuffer bytes = ByteBuffer.allocate(4 * frameCount).order(ByteOrder.LITTLE_ENDIAN);
      for (int frame = 0; frame < frameCount; frame++) bytes.putShort(4 * frame + 2 * channel, (short) valueAt.applyAsInt(frame));
      Clip clip = AudioSystem.getClip();
      clip.open(new AudioFormat(48000, 16, 2, true, false), bytes.array(), 0, 4 * frameCount);
      return clip;
    }
    public static void main(String[] args) throws Exception {
      Clip loop = clipOf(${LOOP_FRAMES}, 0, frame -> frame + 1);
      Clip pulse = clipOf(${PULSE_FRAMES}, 1, frame -> 10000);
      loop.loop(Clip.LOOP_CONTINUOUSLY);
      while (System.in.read() >= 0) {
        pulse.setFramePosition(0);
        long now = System.nanoTime();
        pulse.start();
        System.out.println(now);
      }
      System.exit(0);
    }
  }`;

const nowMillis = (): number => Number(process.hrtime.bigint()) / 1e6;

/** One of the programs, and what is heard of it. */
class Player {
  readonly latenciesMillis: number[] = [];
  silentCount = 0;
  gapCount = 0;
  frameCount = 0;
  readonly #child;
  #startedAtMillis: number | undefined;
  #heardAtMillis: number | undefined;
  #lastCount = 0;

  constructor(server: SoundServer, sink: string, program: string, args: string[]) {
    const format = ['--raw', '--format=s16le', '--rate=48000', '--channels=2'];
    const parec = server.spawn('parec', [`--device=${sink}.monitor`, '--latency-msec=10', ...format]);
    parec.stdout.on('readable', () => {
      for (let bytes; (bytes = parec.stdout.read(parec.stdout.readableLength & ~3 || 4));) this.#hear(bytes);
    });
    this.#child = server.spawn(program, args, { PULSE_SINK: sink });
    this.#child.stderr.pipe(process.stderr);
    createInterface(this.#child.stdout).on('line', (nanos) => (this.#startedAtMillis = Number(nanos) / 1e6));
  }

  async measureOnce(): Promise<void> {
    this.#startedAtMillis = this.#heardAtMillis = undefined;
    this.#child.stdin.write('\n');
    await until(() => this.#startedAtMillis && this.#heardAtMillis, 3000).catch(() => {});
    if (this.#heardAtMillis && this.#startedAtMillis)
      this.latenciesMillis.push(this.#heardAtMillis - this.#startedAtMillis);
    else this.silentCount++;
  }

  async end(): Promise<void> {
    this.#child.stdin.end();
    if (this.#child.exitCode === null) await once(this.#child, 'close');
  }

  #hear(bytes: Buffer): void {
    const arrivedAtMillis = nowMillis();
    for (let at = 0; at < bytes.length; at += 4) {
      const count = bytes.readInt16LE(at);
      if (this.#lastCount !== 0 && count !== (this.#lastCount % LOOP_FRAMES) + 1) this.gapCount++;
      if (count !== 0) this.frameCount++;
      this.#lastCount = count;
      if (bytes.readInt16LE(at + 2) !== 0) this.#heardAtMillis ??= arrivedAtMillis;
    }
  }
}

async function measure(player: Player): Promise<Record<'median' | 'worst' | 'silent' | 'gaps' | 'count', number>> {
  player.gapCount = player.frameCount = 0;
  const endMillis = nowMillis() + 1000 * SECONDS;
  // The pauses vary, so that the starts fall on every phase of the server's cycle.
  for (let round = 0; nowMillis() < endMillis; round++) {
    await player.measureOnce();
    await sleep(400 + ((round * 37) % 101));
  }
  check(player.frameCount > 0.9 * 48_000 * SECONDS, 'the loop did not play throughout');
  const sorted = player.latenciesMillis.sort((a, b) => a - b);
  return {
    median: sorted[sorted.length >> 1],
    worst: sorted.at(-1)!,
    silent: player.silentCount,
    gaps: player.gapCount,
    count: sorted.length,
  };
}

export default async function latency(): Promise<Row[]> {
  if (!SOUND_SERVER_NEEDS.every(hasProgram)) return [];
  const server = await startSoundServer();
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
    await Promise.all(players.map((player) => player.end()));

    const figures = (key: keyof typeof ours): Pick<Row, 'value' | 'peers'> => ({
      value: ours[key],
      peers: jdk && { JDK: jdk[key] },
    });
    const note = `${ours.count} starts, default settings, until parec has the sound`;
    return [
      { task: 'clip.start() to sound, median', ...figures('median'), unit: 'ms', target: atMost(40), note },
      { task: 'clip.start() to sound, worst', ...figures('worst'), unit: 'ms' },
      { task: 'starts that made no sound', ...figures('silent'), unit: 'starts', target: atMost(0) },
      { task: `gaps in ${SECONDS} s of a loop`, ...figures('gaps'), unit: 'gaps', target: atMost(0) },
    ];
  } finally {
    await server.stop();
  }
}
