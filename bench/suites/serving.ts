// A server with 100 conversions at once. The peer is the same work, done one job after another.
import { AudioFileFormat, AudioInputStream, AudioSystem, OutputStream } from 'sampled';
import { formatOf } from '../conversion.js';
import { atLeast, atMost, check, compare, type Row, timeAtMost } from '../harness.js';
import { music } from '../music.js';
import { toPcm16 } from '../signal.js';

const JOBS = 100;
/** Long enough for each job to need several turns. */
const SECONDS = 40;
const TARGET_RATE = 48000;

const pcm = toPcm16(music({ seconds: SECONDS }));
const turn = (): Promise<void> => new Promise((resolve) => setImmediate(resolve));

function cpuMillis(): number {
  const { user, system } = process.cpuUsage();
  return (user + system) / 1000;
}

async function convert(onFrames?: (frameCount: number) => void, signal?: AbortSignal): Promise<void> {
  const source = new AudioInputStream(pcm, formatOf(), pcm.length / 4);
  const stream = AudioSystem.getAudioInputStream(formatOf({ rate: TARGET_RATE }), source);
  const byteCount = await AudioSystem.write(stream, AudioFileFormat.Type.WAVE, OutputStream.nullOutputStream(), {
    onProgress: ({ frameCount }) => onFrames?.(frameCount),
    signal,
  });
  check(byteCount === 44 + 4 * SECONDS * TARGET_RATE, `a job wrote ${byteCount} bytes`);
}

async function oneAfterAnother(): Promise<void> {
  for (let job = 0; job < JOBS; job++) await convert();
}

/** The longest turn of the event loop, and how far the slowest job is behind when half of all the work is done. */
async function watchJobs(): Promise<{ longestMillis: number; slowestShare: number }> {
  const frameCounts = Array<number>(JOBS).fill(0);
  let isRunning = true;
  // Making the converters is the caller's own work, so it comes before the turns that are timed.
  const jobs = frameCounts.map((_, job) => convert((count) => (frameCounts[job] = count)));
  const all = Promise.all(jobs).finally(() => (isRunning = false));
  let longestMillis = 0;
  let slowestShare = 0;
  while (isRunning) {
    const start = cpuMillis();
    await turn();
    longestMillis = Math.max(longestMillis, cpuMillis() - start);
    const mean = frameCounts.reduce((sum, count) => sum + count) / JOBS;
    if (mean >= (SECONDS * TARGET_RATE) / 2) slowestShare ||= Math.min(...frameCounts) / mean;
  }
  await all;
  return { longestMillis, slowestShare };
}

/** The time from an abort to the rejection of the job that is last in the queue. */
async function abortMillis(): Promise<number> {
  const [last, others] = [new AbortController(), new AbortController()];
  const jobs = Array.from({ length: JOBS }, (_, job) => convert(undefined, (job < JOBS - 1 ? others : last).signal));
  const start = performance.now();
  last.abort();
  const [outcome] = await Promise.allSettled(jobs.slice(-1));
  const millis = performance.now() - start;
  check(outcome.status === 'rejected', 'the aborted job went on');
  others.abort();
  await Promise.allSettled(jobs);
  return millis;
}

export default async function serving(): Promise<Row[]> {
  const atOnce = (): Promise<unknown> => Promise.all(Array.from({ length: JOBS }, () => convert()));
  const times = await compare(atOnce, { 'one after another': oneAfterAnother }, { rounds: 1 });
  const { longestMillis, slowestShare } = await watchJobs();
  return [
    { task: `${JOBS} jobs of ${SECONDS} s, to 48 kHz`, ...times, target: timeAtMost(1.1, 'one after another') },
    { task: 'longest turn of the event loop', value: longestMillis, unit: 'ms', target: atMost(50) },
    { task: 'slowest job at half time', value: 100 * slowestShare, unit: '% of the mean', target: atLeast(50) },
    { task: 'from an abort to its rejection', value: await abortMillis(), unit: 'ms', target: atMost(100) },
  ];
}
