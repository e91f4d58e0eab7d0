import { describeLocation } from '@sampled/toolkit/streams';
import type { Arguments } from './arguments.js';
import { ExitCode, type Option, UsageError } from './command.js';
import { aboutInput } from './input.js';
import { messageOf, print, printable, printError, printJson } from './terminal.js';

export const jsonOption: Record<string, Option> = {
  json: { help: 'print a JSON array, with one entry for each FILE' },
};

/** For the `--help` of a command that reports on each file. */
export const reportDetails =
  'FILE is a path, a URL, or - for standard input. A file that fails does not stop the others.';

/** One line of a report. It is left out if its value is null or an object. */
export type Row = [key: string, value: unknown];

function describe(file: string, rows: Row[]): string {
  const shown = rows.filter(([, value]) => typeof value !== 'object');
  const width = Math.max(...shown.map(([key]) => key.length));
  return [file, ...shown.map(([key, value]) => `  ${key.padEnd(width)}  ${value}`)].map(printable).join('\n');
}

/** Prints a report on each operand, as text or as JSON. One that fails doesn't stop the others. Gives the exit code. */
export async function reportOnEach<Report extends object>(
  args: Arguments,
  reportOn: (operand: string) => Promise<Report>,
  rowsOf: (report: Report) => Row[],
): Promise<number> {
  const entries: object[] = [];
  let exitCode: number = ExitCode.success;
  let separator = '';
  for (const operand of args.operands) {
    const file = describeLocation(operand);
    try {
      const report = await aboutInput(operand, () => reportOn(operand));
      if (args.flag('json')) entries.push({ file, ...report });
      else print(separator + describe(file, rowsOf(report)));
      separator = '\n';
    } catch (error) {
      if (error instanceof UsageError) throw error;
      printError(messageOf(error));
      entries.push({ file, error: messageOf(error) });
      exitCode = ExitCode.failure;
    }
  }
  if (args.flag('json')) printJson(entries);
  return exitCode;
}
