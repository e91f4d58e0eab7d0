// The translator from Java to TypeScript, stage by stage.
import { analyse } from './analyse/index.js';
import { reportLoadOrder } from './analyse/initializers.js';
import type { Table } from './library/entries.js';
import { Library } from './library/library.js';
import { Names } from './lower/names.js';
import { JavaSyntaxError } from './parse/concrete.js';
import { parseUnit } from './parse/index.js';
import type { Unit } from './parse/tree.js';
import { loadPeers } from './peers.js';
import { format, Printer } from './print/index.js';
import { Layout } from './print/layout.js';
import { resolveProgram } from './resolve/index.js';
import { Waiting } from './spread/index.js';
import table from './library/table.json' with { type: 'json' };

export { readSources } from './sources.js';

/** A Java or a TypeScript file. Its path is relative to the folder of the output, with `/` between the parts. */
export interface SourceFile {
  path: string;
  text: string;
}

/** Something that was not translated, and what to do about it. */
export interface Problem {
  path: string;
  line: number;
  message: string;
}

export interface Result {
  /** One for each Java file that has no syntax error. */
  files: SourceFile[];
  problems: Problem[];
}

/**
 * Translates the files of one program.
 * @param providerNames - the classes that the program's META-INF/services name.
 */
export async function translate(sources: SourceFile[], providerNames: string[] = []): Promise<Result> {
  const { parser, prettier } = await loadPeers();
  const problems = new Map<string, Problem>();
  const report = ({ path }: { path: string }, line: number, message: string): void =>
    void problems.set(`${path}:${line}:${message}`, { path, line, message });

  const units = sources.flatMap((source): Unit[] => {
    try {
      return [parseUnit(parser, source.path, source.text)];
    } catch (error) {
      if (!(error instanceof JavaSyntaxError)) throw error;
      report(source, error.line, error.message);
      return [];
    }
  });
  const program = resolveProgram(units, new Library(table as Table));
  const analysis = analyse(program);
  reportLoadOrder(analysis.flows, report);
  const waiting = new Waiting(analysis);
  const translation = { ...analysis, waiting, names: new Names(analysis), layout: new Layout(analysis), report };
  const providers = program.classes.filter(({ qualifiedName }) => providerNames.includes(qualifiedName));
  const printer = new Printer(translation, providers);

  const files: SourceFile[] = [];
  for (const unit of units)
    files.push({ path: unit.path.replace(/\.java$/, '.ts'), text: await format(printer.textOf(unit), prettier) });
  return {
    files,
    problems: [...problems.values()].sort((a, b) => a.path.localeCompare(b.path, 'en') || a.line - b.line),
  };
}
