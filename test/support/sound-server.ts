import { type ChildProcess, execFileSync, spawn } from 'node:child_process';
import { randomUUID } from 'node:crypto';
import { once } from 'node:events';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { createInterface } from 'node:readline';
import { setTimeout as sleep } from 'node:timers/promises';

/** The programs to name in `describeWith`. */
export const SOUND_SERVER_NEEDS = ['pulseaudio', 'pactl', 'parec', 'pacat'];
/** What a server of the kind 'PipeWire' needs besides. */
export const PIPEWIRE_NEEDS = ['pipewire', 'pipewire-pulse', 'wireplumber', 'dbus-daemon'];

/** Raw samples as parec and pacat name them. The default is the sinks' own: s16le, 48 kHz, stereo. */
export interface RawFormat {
  format?: string;
  rate?: number;
  channels?: number;
  channelMap?: string;
}

const script = resolve(import.meta.dirname, '../../scripts/with-sound-server');
const VARIABLES = [
  'PULSE_SERVER',
  'PULSE_COOKIE',
  'PULSE_CLIENTCONFIG',
  'ALSA_CONFIG_PATH',
  'JACK_DEFAULT_SERVER',
  'JACK_NO_START_SERVER',
];

function rawArguments({ format = 's16le', rate = 48000, channels = 2, channelMap }: RawFormat) {
  const map = channelMap ? [`--channel-map=${channelMap}`] : [];
  return ['--raw', `--format=${format}`, `--rate=${rate}`, `--channels=${channels}`, ...map];
}

async function ended(child: ChildProcess) {
  if (child.exitCode === null && child.signalCode === null) await once(child, 'close');
}

/** Polls until `condition` holds, and throws if it never does. */
export async function until(condition: () => unknown, timeoutMillis = 15_000) {
  const deadline = Date.now() + timeoutMillis;
  while (!condition()) {
    if (Date.now() > deadline) throw new Error(`still false after ${timeoutMillis} ms: ${condition}`);
    await sleep(10);
  }
}

/** The frames from the first to the last that is not all zero. */
export function trimSilence(bytes: Uint8Array, frameSize = 4) {
  const first = bytes.findIndex((byte) => byte !== 0);
  if (first < 0) return bytes.subarray(0, 0);
  const last = bytes.findLastIndex((byte) => byte !== 0);
  return bytes.subarray(first - (first % frameSize), last - (last % frameSize) + frameSize);
}

/** What parec hears at one source. */
export class Recording {
  readonly #parec: ChildProcess;
  readonly #chunks: Buffer[] = [];
  byteCount = 0;

  constructor(parec: ChildProcess) {
    this.#parec = parec;
    parec.stdout!.on('data', (chunk: Buffer) => {
      this.#chunks.push(chunk);
      this.byteCount += chunk.length;
    });
  }

  /** All that has arrived so far. */
  bytes() {
    return Buffer.concat(this.#chunks);
  }

  /** Records a little longer, so that what has been played arrives, then gives everything. */
  async stop(tailMillis = 300) {
    await sleep(tailMillis);
    const byteCount = this.byteCount;
    await until(() => this.byteCount > byteCount || this.#parec.exitCode !== null);
    this.#parec.kill();
    await ended(this.#parec);
    return this.bytes();
  }
}

/**
 * A private PulseAudio with the sinks sink_a (the default, "Sink-A") and sink_b, their monitors, and the microphones
 * mic_a (the default, "Mic-A") and mic_b, which hear those sinks. It ends with this process at the latest.
 */
export class SoundServer {
  readonly #folder = mkdtempSync(join(tmpdir(), 'sampled-'));
  readonly #clients = new Set<ChildProcess>();
  #keeper: ChildProcess | undefined;
  #pid = 0;
  readonly #kind: string;

  /** The variables that lead PulseAudio and ALSA clients to this server. They stay the same over a restart. */
  variables: Record<string, string> = {};

  constructor(kind: 'PulseAudio' | 'PipeWire' = 'PulseAudio') {
    this.#kind = kind;
  }

  /** This process's environment, with `variables`: for child processes. */
  get env(): NodeJS.ProcessEnv {
    return { ...process.env, PULSE_SINK: undefined, PULSE_SOURCE: undefined, ...this.variables };
  }

  /** Starts the server, or starts it again at the same address after `kill` or `stop`. */
  async start() {
    if (this.#keeper) return this;
    const report = `echo "$SOUND_SERVER_PID ${VARIABLES.map((name) => `$${name}`).join(' ')}"; exec cat`;
    const keeper = spawn(script, ['sh', '-c', report], {
      env: { ...process.env, SOUND_SERVER_KIND: this.#kind, SOUND_SERVER_FOLDER: join(this.#folder, 'server') },
      stdio: ['pipe', 'pipe', 'pipe'],
    });
    let log = '';
    keeper.stderr.on('data', (text) => (log += text));
    const line = await new Promise<string>((resolve, reject) => {
      createInterface(keeper.stdout).once('line', resolve);
      keeper.once('close', () => reject(new Error(`no sound server: ${log}`))).once('error', reject);
    });
    const [pid, ...values] = line.split(' ');
    this.#keeper = keeper;
    this.#pid = Number(pid);
    this.variables = Object.fromEntries(VARIABLES.map((name, index) => [name, values[index]]));
    return this;
  }

  /** Points this process's own lines at the server. They stay so after `stop`, and never reach the user's server. */
  useInThisProcess() {
    delete process.env.PULSE_SINK;
    delete process.env.PULSE_SOURCE;
    Object.assign(process.env, this.variables);
    return this;
  }

  /** Ends the server without warning, as a crash would. */
  async kill() {
    const keeper = this.#keeper;
    if (!keeper) return;
    this.#keeper = undefined;
    process.kill(this.#pid, 'SIGKILL');
    keeper.stdin!.end();
    await ended(keeper);
  }

  /** Keeps the server from answering, with its sockets open, until `thaw`. */
  freeze() {
    process.kill(this.#pid, 'SIGSTOP');
  }

  thaw() {
    process.kill(this.#pid, 'SIGCONT');
  }

  /** Ends the server and its clients for good. */
  async stop() {
    for (const client of this.#clients) client.kill();
    await this.kill();
    rmSync(this.#folder, { recursive: true, force: true });
  }

  /** Runs pactl, and gives what it printed. */
  pactl(...args: string[]) {
    return execFileSync('pactl', args, { env: { ...this.env, LC_ALL: 'C' }, encoding: 'utf8' }).trim();
  }

  /** Starts parec, and waits until it is recording. */
  async record(source = 'sink_a.monitor', format: RawFormat = {}) {
    const parec = this.spawn('parec', [`--device=${source}`, '--latency-msec=50', ...rawArguments(format)]);
    const recording = new Recording(parec);
    await until(() => recording.byteCount > 0);
    return recording;
  }

  /** Plays raw samples through pacat, to their end. */
  async play(bytes: Uint8Array | Int8Array, sink = 'sink_a', format: RawFormat = {}) {
    // From a file: pacat spins on a pipe that has been closed, and starves whatever records it.
    const file = join(this.#folder, `${randomUUID()}.raw`);
    writeFileSync(file, bytes);
    const pacat = this.spawn('pacat', [`--device=${sink}`, '--latency-msec=500', ...rawArguments(format), file]);
    await ended(pacat);
    if (pacat.exitCode) throw new Error(`pacat ended with status ${pacat.exitCode}`);
  }

  /** Starts a client of this server, which `stop` ends. */
  spawn(program: string, args: string[], env: NodeJS.ProcessEnv = {}) {
    const client = spawn(program, args, { env: { ...this.env, ...env } });
    this.#clients.add(client);
    client.once('close', () => this.#clients.delete(client));
    return client;
  }
}

/** Starts a private server: call it in `beforeAll`, and its `stop` in `afterAll`. */
export function startSoundServer() {
  return new SoundServer().start();
}
