// Holds translated programs against the JDK: each must compile under `strict`, and print and write the same bytes.
import { cpSync, mkdirSync, readdirSync, statSync } from 'node:fs';
import { basename, join } from 'node:path';
import { AudioFileFormat, AudioFormat, AudioSystem } from 'sampled';
import { fromSamples } from 'sampled/edit';
import { beforeAll, expect, it } from 'vitest';
import { scratchFolder } from '#support/paths.js';
import { readSources } from '../src/index.js';
import { Workshop } from './workshop.js';

const sourceTextOf = (path) =>
  readSources([path])
    .files.map(({ text }) => text)
    .join('\n');

/** The programs in a folder: each Java file, and each folder that has one `main`. */
export function programsIn(folder) {
  const isProgram = (path) => path.endsWith('.java') || (statSync(path).isDirectory() && basename(path) !== 'unseen');
  return readdirSync(folder)
    .map((name) => join(folder, name))
    .filter(isProgram);
}

export const ownPrograms = () =>
  ['programs', 'programs/unseen']
    .map((name) => join(import.meta.dirname, name))

    .flatMap(programsIn);

export const needsDevice = (path) =>
  /AudioSystem\s*\.get(Clip|Line|Mixer|SourceDataLine|TargetDataLine)\(/.test(sourceTextOf(path));

/** The three files that the programs read: a tone that swells, with some noise. */
function writeInputs(folder) {
  mkdirSync(folder);
  const { WAVE, AU } = AudioFileFormat.Type;
  for (const [name, rate, channels, type] of [
    ['in.wav', 44_100, 2, WAVE],
    ['mono.wav', 22_050, 1, WAVE],
    ['in.au', 8000, 1, AU],
  ]) {
    const sample = (i, channel) =>
      0.5 * Math.sin((Math.PI * i) / rate) * Math.sin((2 * Math.PI * (440 + 220 * channel) * i) / rate) +
      0.01 * Math.sin(i * i);
    const samples = Array.from({ length: channels }, (_, channel) =>
      Float32Array.from({ length: rate }, (_, i) => sample(i, channel)),
    );
    const pcm = fromSamples(samples, new AudioFormat(rate, 16, channels, true, false));
    AudioSystem.writeSync(
      type === AU ? AudioSystem.getAudioInputStream(AudioFormat.Encoding.ULAW, pcm) : pcm,
      type,
      join(folder, name),
    );
  }
}

/**
 * Declares a test for each program.
 * @param options - `inputsFrom` is a folder with the three input files, and `environment` gives the variables for a device.
 */
export function holdAgainstJdk(paths, { inputsFrom, environment }: { inputsFrom?; environment? } = {}) {
  const workshop = new Workshop(scratchFolder());
  const inputs = join(workshop.folder, 'inputs');
  const programs = new Map();
  let complaintsAbout;
  let outcomes;

  beforeAll(async () => {
    if (inputsFrom)
      for (const name of ['in.wav', 'mono.wav', 'in.au']) cpSync(join(inputsFrom, name), join(inputs, name));
    else writeInputs(inputs);
    for (const path of paths) programs.set(path, await workshop.translate(path));
    await workshop.javac([...programs.values()], join(import.meta.dirname, 'Runner.java'));
    const canShare = (path) =>
      !environment && !/System\.exit\((?!1|2)|addShutdownHook|System\.set|System\.in\b|Logger/.test(sourceTextOf(path));
    outcomes = await workshop.runAllOnJdk(
      paths.filter(canShare).map((path) => programs.get(path)),
      inputs,
    );
    complaintsAbout = workshop.compile([...programs.values()]);
  }, 600_000);

  it.each(paths.map((path) => [basename(path), path]))(
    '%s compiles, and prints and writes what it does on the JDK',
    async (_, path) => {
      const program = programs.get(path);
      expect(program.problems).toEqual([]);
      expect(complaintsAbout(program)).toEqual([]);
      const env = environment?.();
      const expected = outcomes.get(program.name) ?? (await workshop.runOnJdk(program, inputs, env));
      const { status, stdout, files, stderr } = await workshop.runOnNode(program, inputs, env);
      expect(expected.stdout).not.toBe('');
      expect({ status, stdout, files }, stderr).toEqual({
        status: expected.status,
        stdout: expected.stdout,
        files: expected.files,
      });
    },
  );
}
