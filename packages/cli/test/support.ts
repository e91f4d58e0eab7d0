import { spawnSync } from 'node:child_process';
import { join } from 'node:path';
import { AudioFileFormat, AudioFormat, AudioSystem } from 'sampled';
import { fromSamples } from 'sampled/edit';
import { distFolder, scratchFolder } from '#support/paths.js';

export const cli = join(distFolder, 'cli.js');
export const silentSuccess = { status: 0, stdout: '', stderr: '' };

/** A scratch folder, and what the tests do in it. */
export function workplace() {
  const folder = scratchFolder();
  const at = (name) => join(folder, name);
  return {
    folder,
    at,
    formatOf: (name) => String(AudioSystem.getAudioFileFormatSync(at(name)).getFormat()),
    /** Runs a shell line in which `sampled` is the built command. */
    shell(line: string) {
      const env = { ...process.env, NODE: process.execPath, CLI: cli, TERM: 'xterm' };
      const script = `set -o pipefail; sampled() { "$NODE" "$CLI" "$@"; }; ${line}`;
      const options = { cwd: folder, env, encoding: 'utf8', maxBuffer: 2 ** 26, timeout: 100_000 };
      const { status, stdout, stderr } = spawnSync('bash', ['-c', script], options);
      return { status, stdout, stderr };
    },
    /** A second of a 1 kHz tone at -20 dB, as a mono WAV at 48 kHz. */
    writeTone(name, { bits = 16, silentFrames = 0, level = 0.1, properties = {} } = {}) {
      const samples = new Float32Array(48_000 + 2 * silentFrames);
      for (let i = 0; i < 48_000; i++) samples[silentFrames + i] = level * Math.cos((2 * Math.PI * i) / 48);
      const stream = fromSamples([samples], new AudioFormat(48_000, bits, 1, true, false));
      AudioSystem.writeSync(stream, AudioFileFormat.Type.WAVE, at(name), { properties });
    },
  };
}
