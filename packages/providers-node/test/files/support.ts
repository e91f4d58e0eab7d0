import { spawn, spawnSync } from 'node:child_process';
import { mkdtempSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import {
  AudioFileFormat,
  AudioFormat,
  AudioInputStream,
  AudioSystem,
  ByteArrayOutputStream,
  InputStream,
} from 'sampled';
import { streamOf } from '#support/audio.js';
import { distFolder, scratchFolder } from '#support/paths.js';

export const { WAVE } = AudioFileFormat.Type;
export const format = new AudioFormat(8000, 16, 2, true, false);
export const counting = (length: number) => Buffer.from(Uint8Array.from({ length }, (_, i) => i % 251));
export const audio = (byteCount = 4000) => streamOf(counting(byteCount), format);
export const bufferOf = (bytes) => Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);
export const audioIn = async (source) => bufferOf(await (await AudioSystem.getAudioInputStream(source)).readAllBytes());

export function wavBytes(byteCount = 4000) {
  const output = new ByteArrayOutputStream();
  AudioSystem.writeSync(audio(byteCount), WAVE, output);
  return bufferOf(output.toByteArray());
}

/** Silence for three reads, and then `error`. */
export function failingAudio(error: Error) {
  class Failing extends InputStream {
    readCount = 0;
    *readInto(_bytes, _offset, length) {
      if (++this.readCount > 3) throw error;
      return length;
    }
  }
  return new AudioInputStream(new Failing(), format, -1);
}

/** Gives a function that makes a new empty folder. */
export function folderMaker() {
  const root = scratchFolder();
  return () => mkdtempSync(join(root, 'case-'));
}

function commandFor(body: string, limits: string) {
  const program = `
    import fs from 'node:fs';
    import * as sampled from '${pathToFileURL(join(distFolder, 'node.js'))}';
    const { AudioSystem, AudioInputStream, AudioFormat, System } = sampled;
    const { WAVE } = sampled.AudioFileFormat.Type;
    const format = new AudioFormat(8000, 16, 2, true, false);
    const silence = (frames) => new AudioInputStream(new sampled.ByteArrayInputStream(new Int8Array(4 * frames)), format, frames);
    const tryWrite = (stream, path) => AudioSystem.write(stream, WAVE, path).then(() => console.log('written'), (error) => console.log(error.name + ': ' + error.message));
    ${body}`;
  return ['sh', ['-c', `${limits}\nexec "$@"`, 'sh', process.execPath, '--input-type=module', '-e', program]];
}

/** Runs a program against the built library in a process of its own, after any `ulimit` commands. */
export function runProgram(cwd: string, body: string, { limits = '', env = {} } = {}) {
  const options = { cwd, encoding: 'utf8', env: { ...process.env, ...env }, timeout: 100_000 };
  const { stdout, stderr } = spawnSync(...commandFor(body, limits), options);
  return (stdout + stderr).trim();
}

export const startProgram = (cwd: string, body: string) => spawn(...commandFor(body, ''), { cwd });
