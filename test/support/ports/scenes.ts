// What each program is given, and what is seen of its run. The Java original and the port go through the same scene.
import { execFileSync } from 'node:child_process';
import { readFileSync, rmSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { sha256 } from '../audio.js';
import { type SoundServer, until } from '../sound-server.js';
import type { Program } from './programs.js';

export const RATE = 48_000;
export const SHOT = { level: 8000, frames: 3 * RATE };
const RAW = ['-t', 'raw', '-r', String(RATE), '-e', 'signed', '-b', '16', '-c', '2', '-L'];

interface Stage {
  folder: string;
  server: SoundServer;
}

/** 16-bit stereo, where a frame is one number: the left sample in its low half. */
const audioOf = (length: number, frameAt: (index: number) => number) =>
  new Uint8Array(Int32Array.from({ length }, (_, index) => frameAt(index)).buffer);
const framesIn = (bytes: Uint8Array) => new Int32Array(new Uint8Array(bytes).buffer, 0, bytes.length >> 2);
const leftOf = (frame: number) => (frame << 16) >> 16;
const writeWav = (path: string, input: Uint8Array) => execFileSync('sox', [...RAW, '-', path], { input });

/** Each frame holds its own number, from 1, so that a recording tells where it came from. */
const numbered = (frameCount: number) => audioOf(frameCount, (index) => index + 1);

/** The stretches of a numbered signal in a recording, as [first, last]. Silence doesn't end one. */
function stretchesIn(frames: Int32Array) {
  const stretches: [number, number][] = [];
  for (const frame of frames.filter(Boolean)) {
    if (stretches.at(-1)?.[1] === frame - 1) stretches.at(-1)![1] = frame;
    else stretches.push([frame, frame]);
  }
  return stretches;
}

/** The longest silence between two sounds. */
function longestPause(frames: Int32Array) {
  let [longest, previous] = [0, frames.findIndex(Boolean)];
  frames.forEach((frame, index) => {
    if (frame !== 0) [longest, previous] = [Math.max(longest, index - previous), index];
  });
  return longest / RATE;
}

/** The median amplitude of one frequency, over the stretches of 5 ms that have no gap. */
function amplitudeAt(frames: Int32Array, hertz: number) {
  const width = RATE / 200;
  const amplitudes = [];
  for (let start = 0; start + width <= frames.length; start += width) {
    const block = [...frames.subarray(start, start + width)].map(leftOf);
    if (block.some((sample, i) => sample === 0 && block[i + 1] === 0)) continue;
    const along = (wave: (angle: number) => number) =>
      block.reduce((sum, sample, i) => sum + sample * wave((2 * Math.PI * hertz * i) / RATE), 0);
    amplitudes.push((2 * Math.hypot(along(Math.sin), along(Math.cos))) / width);
  }
  return amplitudes.sort((a, b) => a - b)[amplitudes.length >> 1] ?? 0;
}

/** Runs a program that plays to sink_b, so that its microphone doesn't hear it. */
async function listenTo(program: Program, args: string[], server: SoundServer, atFirstSound = () => {}) {
  const recording = await server.record('sink_b.monitor');
  let hasEnded = false;
  const running = program(args, { ...server.env, PULSE_SINK: 'sink_b' }).finally(() => (hasEnded = true));
  await until(() => hasEnded || recording.bytes().subarray(-20_000).some(Boolean), 60_000);
  atFirstSound();
  return { run: await running, frames: framesIn(await recording.stop(200)) };
}

/** Keeps a signal in the default microphone for as long as a job runs. */
async function whileFeeding<T>(server: SoundServer, signal: Uint8Array, job: () => Promise<T>) {
  const monitor = await server.record('mic_a');
  const pacat = server.spawn('pacat', ['--raw', '--device=sink_a', `--rate=${RATE}`, '--latency-msec=1000']);
  pacat.stdin.on('error', () => {}).end(signal); // It is ended before it has taken all.
  try {
    await until(() => monitor.bytes().subarray(-400).some(Boolean));
    await monitor.stop(0);
    return await job();
  } finally {
    pacat.kill();
  }
}

export async function gameSound(program: Program, { folder, server }: Stage) {
  writeWav(
    join(folder, 'shot.wav'),
    audioOf(SHOT.frames, () => SHOT.level * 0x10001),
  );
  const { run, frames } = await listenTo(program, [], server);
  const samples = frames.map(leftOf);
  return {
    ...run,
    // The sum of all samples is the same wherever the shots fall, and whatever gaps they have.
    totalVolume: samples.reduce((sum, sample) => sum + sample, 0) / SHOT.level / SHOT.frames,
    peakVolume: samples.reduce((peak, sample) => Math.max(peak, sample), 0) / SHOT.level,
    lastVolume: (samples.findLast(Boolean) ?? 0) / SHOT.level,
  };
}

export async function emulator(program: Program, { server }: Stage) {
  const { run, frames } = await listenTo(program, [], server);
  const sound = frames.filter(Boolean);
  return {
    ...run,
    millis: Number(/(\d+) ms/.exec(run.stdout)?.[1]),
    frameCount: sound.length,
    soundHash: sha256(sound),
  };
}

export async function recorder(program: Program, { folder, server }: Stage) {
  const path = join(folder, 'take.wav');
  rmSync(path, { force: true });
  const run = await whileFeeding(server, numbered(30 * RATE), () => program([path, '1500'], server.env));
  const audio = execFileSync('sox', [path, ...RAW, '-'], { maxBuffer: 2 ** 26 });
  const frames = framesIn(audio);
  const headerBytes = statSync(path).size - audio.length;
  const unstatedFrames = frames.length - Number(/(\d+) frames/.exec(run.stdout)?.[1]);
  return { ...run, headerBytes, unstatedFrames, frameCount: frames.length, stretches: stretchesIn(frames) };
}

export async function stereoToMono(program: Program, { folder }: Pick<Stage, 'folder'>) {
  const extremes = [0x7fff7fff, 0x80008000, 0x80007fff, 0xffff0000];
  // An odd length, and more than one block of any buffer on the way.
  const stereo = audioOf(100_003, (index) => extremes[index] ?? Math.imul(index, 0x9e3779b1));
  writeWav(join(folder, 'stereo.wav'), stereo);
  const outputs = ['mono.wav', 'mono.au'].map((name) => join(folder, name));
  for (const path of outputs) rmSync(path, { force: true });
  const run = await program(['stereo.wav', ...outputs]);
  return { ...run, files: run.status === 0 ? outputs.map((path) => sha256(readFileSync(path))) : [] };
}

export async function player(program: Program, { folder, server }: Stage) {
  writeWav(join(folder, 'song.wav'), numbered(4 * RATE));
  const { run, frames } = await listenTo(program, ['song.wav'], server);
  return { ...run, stretches: stretchesIn(frames), pauseSeconds: longestPause(frames) };
}

export async function phoneBridge(program: Program, { server }: Stage) {
  const tone = (hertz: number, index: number) => 8000 * Math.sin((2 * Math.PI * hertz * index) / RATE);
  // A telephone carries the first tone and not the second, which folds to 2200 Hz unless it is filtered out.
  const signal = audioOf(30 * RATE, (index) => ((tone(1000, index) + tone(5800, index)) & 0xffff) * 0x10001);
  const micNumber = /^(\d+)\tmic_a\t/m.exec(server.pactl('list', 'short', 'sources'))![1];
  let wasLive = false;
  const checkMic = () => void (wasLive = server.pactl('list', 'source-outputs').includes(`Source: ${micNumber}\n`));
  const { run, frames } = await whileFeeding(server, signal, () => listenTo(program, ['100'], server, checkMic));
  return {
    ...run,
    wasLive,
    seconds: frames.filter((frame, i) => frame || frames[i + 1]).length / RATE,
    voice: amplitudeAt(frames, 1000) / 8000,
    alias: amplitudeAt(frames, 2200) / 8000,
  };
}
