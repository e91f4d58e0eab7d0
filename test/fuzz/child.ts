// A child process. One thread runs the cases, and the main one watches it, so that it can report one that never ends.
import { isMainThread, parentPort, Worker, workerData } from 'node:worker_threads';
import { watchAllocation } from './allocation.js';
import { pickByWeight, randomOf } from './random.js';
import { watchReaders } from './reader-faults.js';
import type { Find, Job, Report } from './run.js';
import { mutantOf, TARGETS } from './targets.js';
import { demand, OUTCOMES } from './verdict.js';

const MIB = 2 ** 20;

/** What both threads see: the case in progress, and the counts so far. */
function sharedState(memory: SharedArrayBuffer) {
  const now = new Float64Array(memory, 0, 4);
  const counts = new Int32Array(memory, 32, TARGETS.length * OUTCOMES.length);
  const input = new Uint8Array(memory, 1024);
  return {
    begin(seed: number, targetIndex: number, bytes: Uint8Array) {
      input.set(bytes);
      now.set([seed, targetIndex, bytes.length]);
    },
    /** Negative before the first case. */
    seed: () => now[0],
    end(outcome: (typeof OUTCOMES)[number], allocatedBytes = 0) {
      counts[now[1] * OUTCOMES.length + OUTCOMES.indexOf(outcome)]++;
      now[3] = Math.max(now[3], allocatedBytes);
    },
    find: (fault: string): Find => ({
      seed: now[0],
      target: TARGETS[now[1]].name,
      fault,
      bytes: input.slice(0, now[2]),
    }),
    totals: () => ({
      largestAllocationBytes: now[3],
      counts: TARGETS.flatMap(({ name }, i) =>
        OUTCOMES.map((outcome, j) => ({ target: name, outcome, count: counts[i * OUTCOMES.length + j] })),
      ),
    }),
  };
}

async function runCases({ job, memory }: { job: Job; memory: SharedArrayBuffer }) {
  const state = sharedState(memory);
  const targets = TARGETS.filter(({ name }) => !job.targets || job.targets.includes(name));
  demand(targets.length > 0, `There is no target ${job.targets}`);
  const originals = new Map();
  for (const target of targets) originals.set(target, await target.originals());
  const takeReaderCrash = watchReaders();
  const faultOf = (error) => ({ fault: String(error?.stack ?? error) });

  for (let seed = job.firstSeed; seed < job.endSeed; seed++) {
    const random = randomOf(seed);
    const target = pickByWeight(random, targets);
    const bytes = mutantOf(originals.get(target), random);
    state.begin(seed, TARGETS.indexOf(target), bytes);
    const stopWatching = watchAllocation();
    const outcome = await target.run(bytes, random).catch(faultOf);
    const crash = takeReaderCrash();
    const result = crash ? faultOf(crash) : outcome;
    const allocatedBytes = stopWatching();
    if (typeof result === 'string' && allocatedBytes <= job.limits.allocationMiB * MIB) {
      state.end(result, allocatedBytes);
      continue;
    }
    state.end('find', allocatedBytes);
    const fault = result.fault ?? `allocation: ${Math.round(allocatedBytes / MIB)} MiB for ${bytes.length} bytes`;
    parentPort.postMessage(state.find(fault));
  }
  parentPort.postMessage(null);
}

function watchCases(job: Job) {
  const { limits } = job;
  const memory = new SharedArrayBuffer(4 * MIB);
  const state = sharedState(memory);
  state.begin(-1, 0, new Uint8Array(0));
  const finds: Find[] = [];
  const cpuSeconds = () => (process.cpuUsage().user + process.cpuUsage().system) / 1e6;
  let hasEnded = false;

  function end(fault?: string, isInterrupted = false) {
    if (hasEnded) return;
    hasEnded = true;
    if (state.seed() < 0) throw new Error(`The fuzzer could not start: ${fault}`);
    if (fault) {
      state.end('find');
      finds.push(state.find(fault));
    }
    const peakRssBytes = process.resourceUsage().maxRSS * 1024;
    const report: Report = {
      ...state.totals(),
      finds,
      isInterrupted,
      nextSeed: state.seed() + 1,
      cpuSeconds: cpuSeconds(),
      peakRssBytes,
    };
    process.send(report);
  }

  const resourceLimits = { maxOldGenerationSizeMb: limits.processMiB / 2, maxYoungGenerationSizeMb: 12 };
  new Worker(new URL(import.meta.url), { workerData: { job, memory }, resourceLimits })
    .on('message', (find) => (find ? finds.push(find) : end()))
    .on('error', (error) => end(`uncaught: ${error?.stack ?? error}`))
    .on('exit', () => end('hang: it waits for something that will never come'));

  // Processor time, because a busy machine makes any case slow by the clock.
  let since = { seed: -1, cpuSeconds: 0, millis: 0 };
  setInterval(() => {
    if (state.seed() !== since.seed)
      since = { seed: state.seed(), cpuSeconds: cpuSeconds(), millis: performance.now() };
    if (since.seed < 0) return;
    if (process.memoryUsage.rss() > limits.processMiB * MIB) end(`memory: the process passed ${limits.processMiB} MiB`);
    if (cpuSeconds() - since.cpuSeconds > limits.cpuSeconds) end(`hang: busy for ${limits.cpuSeconds} s`);
    if (performance.now() - since.millis > limits.waitSeconds * 1000) end(`hang: no end in ${limits.waitSeconds} s`);
  }, 100);
  process.on('SIGINT', () => end(undefined, true));
  process.on('disconnect', () => process.exit());
}

if (isMainThread) watchCases(JSON.parse(process.argv[2]));
else void runCases(workerData);
