import { execFile } from 'node:child_process';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { startSoundServer } from '#support/sound-server.js';
import { encode, type Program } from './language.js';

/** The outcomes of each program on the JDK. Its files go to `folder`, and `env` can name a sound server. */
export async function runOnJdk(programs: Program[], folder: string, env = process.env) {
  const args = ['-XX:TieredStopAtLevel=1', '-XX:+UseSerialGC', join(import.meta.dirname, 'Interpreter.java'), folder];
  const running = promisify(execFile)('java', args, { maxBuffer: 2 ** 28, env });
  // If Java fails early, its own message says more than the broken pipe.
  running.child.stdin.on('error', () => {}).end(programs.map((program) => `${encode(program)}\n`).join(''));
  const lines = (await running).stdout.trimEnd().split('\n');
  return lines.map((line) => JSON.parse(line));
}

/** The outcomes of programs with a line `c`, which play through a sound server of their own. */
export async function runWithSound(programs: Program[], folder: string) {
  const server = await startSoundServer();
  try {
    return await runOnJdk(
      programs.map((program) => [...program, 'c.close()']),
      folder,
      server.env,
    );
  } finally {
    await server.stop();
  }
}
