import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { AudioFormat, AudioSystem } from 'sampled';
import { afterAll, beforeAll } from 'vitest';
import { distFolder } from '#support/paths.js';
import { SoundServer } from '#support/sound-server.js';

/** The test server's own format. */
export const FORMAT = new AudioFormat(48000, 16, 2, true, false);

/** Stereo frames that cover the 16-bit range, with no sample 0, and no two frames alike within a second and more. */
export function counting(frameCount: number) {
  const samples = new Int16Array(2 * frameCount).map((_, i) => 1 + (((i >> 1) * (i % 2 ? 7919 : 1)) % 65535));
  return Buffer.from(samples.buffer);
}

/** A server for the enclosing suite, to which this process's own lines go. */
export function useSoundServer(kind?) {
  const server = new SoundServer(kind);
  beforeAll(async () => void (await server.start()).useInThisProcess());
  afterAll(() => server.stop());
  return server;
}

export const mixerNamed = (name: string) => AudioSystem.getMixerInfo().find((info) => info.getName() === name);

export function eventsOf(line) {
  const events: string[] = [];
  line.addLineListener((event) => events.push(String(event.getType())));
  return events;
}

export function openClip(bytes: Uint8Array, mixerName?: string) {
  const clip = mixerName ? AudioSystem.getClip(mixerNamed(mixerName)) : AudioSystem.getClip();
  clip.open(FORMAT, bytes, 0, bytes.length);
  return clip;
}

/** Gives a program `format`, `counting` and `openClip`, and the library's names that they need. */
export function programOf(body: string, library = pathToFileURL(join(distFolder, 'node.js')).href) {
  return `
    import { AudioFormat, AudioSystem } from ${JSON.stringify(library)};
    const format = new AudioFormat(48000, 16, 2, true, false);
    ${counting}
    function openClip(bytes) {
      const clip = AudioSystem.getClip();
      clip.open(format, bytes, 0, bytes.length);
      return clip;
    }
    ${body}`;
}

/** Runs Node until it ends by itself. */
export async function runNode(args: string[], env: NodeJS.ProcessEnv, cwd?: string) {
  const child = spawn(process.execPath, args, { env, cwd, timeout: 60_000 });
  let stdout = '';
  let stderr = '';
  child.stdout.on('data', (text) => (stdout += text));
  child.stderr.on('data', (text) => (stderr += text));
  const [status] = await once(child, 'close');
  return { status, stdout: stdout.trim(), stderr };
}

export const runProgram = (body: string, env: NodeJS.ProcessEnv) =>
  runNode(['--input-type=module', '--eval', programOf(body)], env);

/** Compares without printing megabytes: gives '' or the first difference. */
export function difference(actual: Uint8Array, expected: Uint8Array) {
  const index = expected.findIndex((byte, i) => byte !== actual[i]);
  if (index < 0 && actual.length === expected.length) return '';
  return `${actual.length} bytes for ${expected.length}, first difference at ${index}`;
}
