// Translates, compiles and runs Java programs in a scratch project.
import { execFile } from 'node:child_process';
import { createHash } from 'node:crypto';
import { cpSync, mkdirSync, readdirSync, readFileSync, statSync, symlinkSync, writeFileSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { promisify } from 'node:util';
import { transformSync } from 'esbuild';
import ts from 'typescript';
import { projectRoot } from '#support/paths.js';
import { readSources, translate } from '../src/index.js';

const run = promisify(execFile);

const JVM = ['-XX:TieredStopAtLevel=1', '-Dfile.encoding=UTF-8', '-Duser.language=en', '-Duser.country=US'];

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

export function writeFile(path, text) {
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
    // A folder is the program's class path, so its resources go into the output folder.
    if (statSync(path).isDirectory())
      cpSync(path, join(this.folder, 'ports', name), { recursive: true, filter: (from) => !/\.(java|ts)$/.test(from) });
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
