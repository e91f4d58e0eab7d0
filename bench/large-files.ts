import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import {
  AudioFileFormat,
  AudioFormat,
  AudioInputStream,
  AudioSystem,
  ByteArrayInputStream,
  SequenceInputStream,
} from 'sampled';
import { check, hasProgram } from './harness.js';
import { testSignal, toPcm16 } from './signal.js';

export const RATE = 44_100;
export const SEED_SECONDS = 20;
export const SEED_BYTES = SEED_SECONDS * RATE * 4;
export const cliPath = join(import.meta.dirname, '../dist/cli.js');

/** Writes the test signal so many times over as 16-bit stereo, and returns the number of frames. */
export function writeLongWav(path: string, repeats: number): number {
  const pcm = toPcm16(testSignal({ seconds: SEED_SECONDS }));
  const parts = Array.from({ length: repeats }, () => new ByteArrayInputStream(pcm));
  const frameCount = repeats * SEED_SECONDS * RATE;
  const stream = new AudioInputStream(
    new SequenceInputStream(parts),
    new AudioFormat(RATE, 16, 2, true, false),
    frameCount,
  );
  AudioSystem.writeSync(stream, AudioFileFormat.Type.WAVE, path);
  return frameCount;
}

/** A program's peak megabytes, as a row's peers. Linux keeps a process's peak only while it lives, so it is read over and over. */
export async function programPeak(name: string, args: string[]): Promise<Record<string, number>> {
  if (!hasProgram(name) || !existsSync('/proc/self/status')) return {};
  const child = spawn(name, args, { stdio: 'ignore' });
  let kibibytes = 0;
  const timer = setInterval(() => {
    kibibytes = Number(/VmHWM:\s*(\d+)/.exec(readFileSync(`/proc/${child.pid}/status`, 'utf8'))?.[1] ?? kibibytes);
  }, 20);
  const [code] = await once(child, 'exit').finally(() => clearInterval(timer));
  check(code === 0, `${name} failed`);
  return { [name]: (kibibytes * 1024) / 1e6 };
}
