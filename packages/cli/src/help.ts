import { type Command, commonOptions } from './command.js';

function table(rows: string[][]): string {
  const width = Math.max(...rows.map(([left]) => left.length));
  return rows.map(([left, right]) => `  ${left.padEnd(width)}  ${right}`).join('\n');
}

export function overview(commands: Command[]): string {
  return [
    'Usage: sampled COMMAND [options] ...',
    `Commands:\n${table(commands.flatMap(({ name, summary }) => (summary ? [[name, summary]] : [])))}`,
    '"sampled COMMAND --help" lists the options of a command, and "sampled --version" prints the version.',
  ].join('\n\n');
}

export function helpFor(command: Command): string {
  const options = Object.entries({ ...command.options, ...commonOptions }).map(([name, { short, value, help }]) => [
    `${short ? `-${short},` : '   '} --${name}${value ? ` ${value}` : ''}`,
    help,
  ]);
  return [
    `Usage: sampled ${command.name} [options] ${command.operands}`.trimEnd(),
    command.summary,
    `Options:\n${table(options)}`,
    ...(command.details ? [command.details] : []),
  ].join('\n\n');
}
