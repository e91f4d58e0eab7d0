import { spawnSync } from 'node:child_process';
import { existsSync, mkdtempSync, rmSync } from 'node:fs';
import { createRequire } from 'node:module';
import { tmpdir } from 'node:os';
import { delimiter, join } from 'node:path';

/** One line of the report. */
export interface Row {
  task: string;
  /** Our figure. */
  value: number;
  /** Such as 'ms', 'MB' or 'dB'. */
  unit: string;
  /** The peers' figures from the same run, in the same unit. */
  peers?: Record<string, number>;
  target?: Target;
  note?: string;
}

export interface Target {
  text: string;
  /** Undefined if the peer that it refers to was left out. */
  isMet(row: Row): boolean | undefined;
}

export function atMost(limit: number): Target {
  return { text: `at most ${limit}`, isMet: (row) => row.value <= limit };
}

export function atLeast(limit: number): Target {
  return { text: `at least ${limit}`, isMet: (row) => row.value >= limit };
}

/** For rows of times. */
export function timesAsFastAs(factor: number, peer: string): Target {
  return { ...timeAtMost(1 / factor, peer), text: `${factor}x the speed of ${peer}` };
}

/** For rows of times. */
export function timeAtMost(factor: number, peer: string): Target {
  return {
    text: `at most ${Number(factor.toPrecision(3))}x the time of ${peer}`,
    isMet: ({ value, peers }) => (peers?.[peer] === undefined ? undefined : value <= factor * peers[peer]),
  };
}

/** Work to be timed in this process, or work that runs elsewhere and gives its own CPU milliseconds. */
export type Contender = (() => unknown) | { measure(): number | Promise<number> };

/**
 * The least CPU milliseconds of each contender, ready to be spread into a row. They take turns, so that a change in the
 * machine's load hits all alike. A peer given as undefined is left out.
 */
export async function compare(
  ours: Contender,
  peers: Record<string, Contender | undefined> = {},
  { rounds = 5, warmUpRounds = 1 } = {},
): Promise<{ value: number; unit: string; peers: Record<string, number> }> {
  const result = { value: Infinity, unit: 'ms', peers: {} as Record<string, number> };
  for (let round = -warmUpRounds; round < rounds; round++) {
    const millis = await measure(ours);
    if (round >= 0) result.value = Math.min(result.value, millis);
    for (const [name, peer] of Object.entries(peers)) {
      if (!peer) continue;
      const peerMillis = await measure(peer);
      if (round >= 0) result.peers[name] = Math.min(result.peers[name] ?? Infinity, peerMillis);
    }
  }
  return result;
}

async function measure(contender: Contender): Promise<number> {
  if (typeof contender !== 'function') return contender.measure();
  const before = process.cpuUsage();
  await contender();
  const { user, system } = process.cpuUsage(before);
  return (user + system) / 1000;
}

/** A program as a contender, start-up included, or undefined if it isn't installed. Its output is discarded. */
export function program(name: string, args: string[]): Contender | undefined {
  return hasProgram(name) ? { measure: () => programCpuMillis(name, args) } : undefined;
}

/** Runs a program to its end. Node can't ask for a child's CPU time, so bash does. */
export function programCpuMillis(name: string, args: string[]): number {
  const script = 'TIMEFORMAT="%3U %3S"; time "$@" >/dev/null';
  const env = { ...process.env, LC_ALL: 'C' };
  const { status, stderr } = spawnSync('bash', ['-c', script, 'bash', name, ...args], { encoding: 'utf8', env });
  check(status === 0, `${name} ${args.join(' ')} failed: ${stderr}`);
  const [user, system] = stderr.trim().split(/\s+/).slice(-2).map(Number);
  return (user + system) * 1000;
}

/** The peers that were asked for and not found. The report names them. */
export const missingPeers = new Set<string>();

export function hasProgram(name: string): boolean {
  const folders = (process.env.PATH ?? '').split(delimiter);
  const found = existsSync(name) || folders.some((folder) => existsSync(join(folder, name)));
  if (!found) missingPeers.add(name);
  return found;
}

/** An npm peer's module, or undefined if it isn't installed. */
export async function importPeer<Module>(name: string): Promise<Module | undefined> {
  try {
    return (await import(name)) as Module;
  } catch (error) {
    if ((error as { code?: string }).code !== 'ERR_MODULE_NOT_FOUND') throw error;
    missingPeers.add(name);
    return undefined;
  }
}

/** The same for a CommonJS peer. */
export function requirePeer<Module>(name: string): Module | undefined {
  try {
    return createRequire(import.meta.url)(name) as Module;
  } catch (error) {
    if ((error as { code?: string }).code !== 'MODULE_NOT_FOUND') throw error;
    missingPeers.add(name);
    return undefined;
  }
}

// On Linux maxRSS starts from the parent's size at the fork, which VmHWM doesn't.
const REPORT_USAGE = `
  import { existsSync, readFileSync, writeSync } from 'node:fs';
  import { isMainThread } from 'node:worker_threads';
  if (isMainThread) process.on('exit', () => {
    const { maxRSS, userCPUTime, systemCPUTime } = process.resourceUsage();
    const status = existsSync('/proc/self/status') ? readFileSync('/proc/self/status', 'utf8') : '';
    const kibibytes = Number(/VmHWM:\\s*(\\d+)/.exec(status)?.[1] ?? maxRSS);
    writeSync(3, JSON.stringify({ peakMegabytes: kibibytes * 1024 / 1e6, cpuMillis: (userCPUTime + systemCPUTime) / 1000 }));
  });`;

/** Runs Node in the bench folder, where 'sampled' resolves, and gives its peak resident memory and CPU time. */
export function runNode(args: string[]): { peakMegabytes: number; cpuMillis: number; stdout: string } {
  const preload = `data:text/javascript,${encodeURIComponent(REPORT_USAGE)}`;
  const { status, stdout, stderr, output } = spawnSync(process.execPath, ['--import', preload, ...args], {
    cwd: import.meta.dirname,
    encoding: 'utf8',
    stdio: ['ignore', 'pipe', 'pipe', 'pipe'],
  });
  check(status === 0, `node ${args.join(' ')} failed: ${stderr}`);
  return { ...JSON.parse(output[3]!), stdout };
}

/** Reads a stream to its end in 64 KiB blocks, as a program would, and gives the byte count. */
export async function readThrough(stream: { read(bytes: Int8Array): Promise<number> }): Promise<number> {
  const block = new Int8Array(0x10000);
  let total = 0;
  for (let count; (count = await stream.read(block)) >= 0;) total += count;
  return total;
}

let scratchFolder: string | undefined;

/** A path in a temporary folder that is removed when the run ends. */
export function scratchPath(name: string): string {
  if (!scratchFolder) {
    const folder = (scratchFolder = mkdtempSync(join(tmpdir(), 'sampled-bench-')));
    process.on('exit', () => rmSync(folder, { recursive: true, force: true }));
  }
  return join(scratchFolder, name);
}

/** Fails the suite: a figure for a wrong result is worth nothing. */
export function check(condition: boolean, problem: string): asserts condition {
  if (!condition) throw new Error(problem);
}
