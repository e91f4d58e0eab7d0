// Holds translated programs against the JDK: each must compile under `strict`, and print and write the same bytes.
import { execFile } from 'node:child_process';
import { createHash } from 'node:crypto';
import {
  cpSync,
  existsSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  statSync,
  symlinkSync,
  writeFileSync,
} from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { promisify } from 'node:util';
import { transformSync } from 'esbuild';
import { AudioFileFormat, AudioFormat, AudioSystem } from 'sampled';
import { fromSamples } from 'sampled/edit';
import ts from 'typescript';
import { beforeAll, expect, it } from 'vitest';
import { projectRoot, scratchFolder } from '#support/paths.js';
import { readSources, translate } from '../src/index.js';

const run = promisify(execFile);
const JVM = ['-XX:TieredStopAtLevel=1', '-Dfile.encoding=UTF-8', '-Duser.language=en', '-Duser.country=US'];

export const sourceTextOf = (path) =>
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
    .filter(existsSync)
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

function hashesIn(folder) {
  const files = readdirSync(folder, { recursive: true }).filter((name) => statSync(join(folder, name)).isFile());
  return Object.fromEntries(
    files.map((name) => [
      name,
      createHash('sha1')
        .update(readFileSync(join(folder, name)))
        .digest('hex'),
    ]),
  );
}

function writeFile(path, text) {
  mkdirSync(dirname(path), { recursive: true });
  writeFileSync(path, text);
}

/** A project with the built library, in which programs are translated, compiled and run. */
export class Workshop {
  constructor(readonly folder) {
    mkdirSync(join(folder, 'node_modules'));
    symlinkSync(projectRoot, join(folder, 'node_modules/sampled'));
    writeFileSync(join(folder, 'package.json'), '{ "type": "module" }');
  }

  /** Writes a program's TypeScript, and the JavaScript of that beside it. */
  async translate(path) {
    const name = basename(path, '.java');
    const sources = readSources([path]);
    const { files, problems } = await translate(sources.files, sources.providerNames);
    const written = files.map((file) => ({ ...file, location: join(this.folder, 'ports', name, file.path) }));
    for (const { location, text } of written) {
      writeFile(location, text);
      writeFile(location.replace(/ts$/, 'js'), transformSync(text, { loader: 'ts', target: 'node20' }).code);
    }
    const main = written.find(({ text }) => text.includes('runMain('));
    const root = statSync(path).isDirectory() ? path : dirname(path);
    return {
      name,
      root,
      sources,
      problems,
      files: written,
      script: main?.location.replace(/ts$/, 'js'),
      mainClass: main?.path.slice(0, -3).replaceAll('/', '.'),
    };
  }

  /** Gives a function that lists what the compiler finds in a program, and each value of type `any` that it declares. */
  compile(programs) {
    const options = {
      target: 'es2022',
      module: 'nodenext',
      lib: ['es2022', 'dom'],
      types: [],
      strict: true,
      noImplicitOverride: true,
      verbatimModuleSyntax: true,
      skipLibCheck: true,
    };
    const locations = programs.flatMap(({ files }) => files.map(({ location }) => location));
    const compiled = ts.createProgram(locations, ts.convertCompilerOptionsFromJson(options, this.folder).options);
    return ({ files }) =>
      files.flatMap(({ location }) => {
        const file = compiled.getSourceFile(location);
        const at = (position) => `${basename(location)}:${file.getLineAndCharacterOfPosition(position).line + 1}`;
        const complaints = ts
          .getPreEmitDiagnostics(compiled, file)
          .map(({ start, messageText }) => `${at(start ?? 0)} ${ts.flattenDiagnosticMessageText(messageText, ' ')}`);
        const visit = (node) => {
          const isAny =
            (ts.isVariableDeclaration(node) || ts.isParameter(node) || ts.isBindingElement(node)) &&
            ts.isIdentifier(node.name) &&
            compiled.getTypeChecker().getTypeAtLocation(node.name).flags & ts.TypeFlags.Any;
          if (isAny || node.kind === ts.SyntaxKind.AnyKeyword) complaints.push(`${at(node.getStart())} any`);
          ts.forEachChild(node, visit);
        };
        visit(file);
        return complaints;
      });
  }

  javac(programs, ...more) {
    const sources = programs.flatMap((program) => program.sources.files.map(({ origin }) => origin));
    return run('javac', [
      '-J-XX:TieredStopAtLevel=1',
      '-encoding',
      'UTF-8',
      '-d',
      join(this.folder, 'classes'),
      ...sources,
      ...more,
    ]);
  }

  async #runIn(name, inputs, command, args, env) {
    const cwd = join(this.folder, name);
    cpSync(inputs, cwd, { recursive: true });
    const running = run(command, args, { cwd, env, timeout: 100_000, maxBuffer: 2 ** 26 });
    running.child.stdin.end();
    const { code = 0, stdout, stderr } = await running.catch((error) => error);
    return { status: code, stdout, files: hashesIn(cwd), stderr };
  }

  runOnNode({ name, script }, inputs, env?) {
    return this.#runIn(`node-${name}`, inputs, process.execPath, [script], env);
  }

  runOnJdk({ name, root, mainClass }, inputs, env?) {
    return this.#runIn(
      `jdk-${name}`,
      inputs,
      'java',
      [...JVM, '-cp', `${join(this.folder, 'classes')}:${root}`, mainClass],
      env,
    );
  }

  /** Runs programs one after the other in one JVM, and gives their outcomes by name. */
  async runAllOnJdk(programs, inputs) {
    const [classes, cwd] = [join(this.folder, 'classes'), join(this.folder, 'jdk')];
    const keptOf = ({ name }) => join(this.folder, `jdk-${name}`);
    mkdirSync(cwd);
    await run(
      'java',
      [
        ...JVM,
        '-cp',
        classes,
        'Runner',
        classes,
        inputs,
        ...programs.flatMap((program) => [program.mainClass, program.root, keptOf(program)]),
      ],
      { cwd },
    );
    return new Map(
      programs.map((program) => [
        program.name,
        { status: 0, stdout: readFileSync(`${keptOf(program)}.txt`, 'utf8'), files: hashesIn(keptOf(program)) },
      ]),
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
