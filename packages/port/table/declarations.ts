// Asks the TypeScript compiler about our own exports.
import { join } from 'node:path';
import ts from 'typescript';

const projectRoot = join(import.meta.dirname, '../../..');

const PROBES = join(projectRoot, 'probes.ts');
const PREAMBLE = [
  `import * as audio from 'sampled';`,
  `import * as java from 'sampled/java';`,
  'declare function some<T>(): T;',
];

/** Compiles lines of code against the library's source, as the modules `audio` and `java`. */
export class Declarations {
  readonly #options: ts.CompilerOptions;
  readonly #host: ts.CompilerHost;
  readonly #files = new Map<string, ts.SourceFile | undefined>();
  checker!: ts.TypeChecker;

  constructor() {
    const { config } = ts.readConfigFile(join(projectRoot, 'tsconfig.json'), ts.sys.readFile);
    const { options } = ts.parseJsonConfigFileContent({ ...config, include: [] }, ts.sys, projectRoot);
    this.#options = { ...options, noUnusedLocals: false, typeRoots: [join(projectRoot, 'node_modules/@types')] };
    const host = ts.createCompilerHost(this.#options, true);
    const getSourceFile: ts.CompilerHost['getSourceFile'] = (name, ...rest) => {
      if (!this.#files.has(name)) this.#files.set(name, host.getSourceFile(name, ...rest));
      return this.#files.get(name);
    };
    this.#host = { ...host, getSourceFile };
  }

  /** Gives the statement of each line, or undefined for one that doesn't compile. */
  compile(lines: string[]): (ts.Statement | undefined)[] {
    const file = ts.createSourceFile(PROBES, [...PREAMBLE, ...lines].join('\n'), ts.ScriptTarget.ES2022, true);
    this.#files.set(PROBES, file);
    const program = ts.createProgram([PROBES], this.#options, this.#host);
    this.checker = program.getTypeChecker();
    const failed = new Set(
      program.getSemanticDiagnostics(file).map(({ start }) => file.getLineAndCharacterOfPosition(start!).line),
    );
    return file.statements.map((statement, line) => (failed.has(line) ? undefined : statement)).slice(PREAMBLE.length);
  }

  /** The exports of `audio` and of `java`, with the classes nested in them, such as `AudioFormat.Encoding`. */
  exports(): Record<'audio' | 'java', Map<string, ts.Symbol>> {
    const [audio, java] = this.compile(['audio;', 'java;']).map((statement) => {
      const module = this.#target(this.checker.getSymbolAtLocation((statement as ts.ExpressionStatement).expression)!);
      const symbols = new Map(
        this.checker.getExportsOfModule(module).map((symbol) => [symbol.name, this.#target(symbol)]),
      );
      for (const [name, symbol] of [...symbols].filter(([, { flags }]) => flags & ts.SymbolFlags.Value)) {
        for (const property of this.checker.getTypeOfSymbol(symbol).getProperties()) {
          const nested = /^[A-Z].*[a-z]/.test(property.name) && this.checker.getTypeOfSymbol(property).symbol;
          if (nested && nested.flags & ts.SymbolFlags.Class) symbols.set(`${name}.${property.name}`, nested);
        }
      }
      return symbols;
    });
    return { audio, java };
  }

  #target(symbol: ts.Symbol): ts.Symbol {
    return symbol.flags & ts.SymbolFlags.Alias ? this.checker.getAliasedSymbol(symbol) : symbol;
  }
}
