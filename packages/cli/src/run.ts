import { readFileSync } from 'node:fs';
import { parseArguments } from './arguments.js';
import { type Command, ExitCode, UsageError } from './command.js';
import { helpFor, overview } from './help.js';
import { releaseStandardInput } from './input.js';
import { loadPlugin } from './plugin.js';
import { messageOf, print, printError, statusLine } from './terminal.js';

/** A shell reports a process that a signal ended as 128 plus the signal's number. */
const signalExitCodes = { SIGHUP: 129, SIGINT: 130, SIGTERM: 143 };
const brokenPipeExitCode = 141;

/** Runs a command line, and gives the exit code. */
export async function run(commands: Command[], words: string[]): Promise<number> {
  const [plugins, line] = splitLeadingPlugins(words);
  const [name, ...rest] = line[0] === 'help' ? [...line.slice(1, 2), '--help'] : line;
  const command = commands.find((candidate) => candidate.name === name);
  process.stdout.on('error', exitOnOutputError);
  process.on('exit', statusLine.clear);
  try {
    if (command) return (await runCommand(command, [...plugins, ...rest])) ?? ExitCode.success;
    if (name === undefined) {
      process.stderr.write(`${overview(commands)}\n`);
      return ExitCode.usage;
    }
    if (name === '--help' || name === '-h') print(overview(commands));
    else if (name === '--version' || name === '-v') print(version());
    else if (name === '--plugin') throw new UsageError('--plugin needs a value');
    else if (name.startsWith('-'))
      throw new UsageError(`unknown option "${name}": a command's options go after its name`);
    else throw new UsageError(`unknown command "${name}"`);
    return ExitCode.success;
  } catch (error) {
    const isUsage = error instanceof UsageError;
    printError(messageOf(error) + (isUsage ? ` (see "sampled ${command ? `${name} ` : ''}--help")` : ''));
    return isUsage ? ExitCode.usage : ExitCode.failure;
  } finally {
    releaseStandardInput();
  }
}

/** `--plugin` belongs to every command, so it may also stand before the command's name. */
function splitLeadingPlugins(words: string[]): [plugins: string[], rest: string[]] {
  let count = 0;
  for (;;) {
    if (words[count]?.startsWith('--plugin=')) count += 1;
    else if (words[count] === '--plugin' && count + 1 < words.length) count += 2;
    else return [words.slice(0, count), words.slice(count)];
  }
}

async function runCommand(command: Command, words: string[]): Promise<number | void> {
  const args = parseArguments(command, words);
  if (args.flag('help')) return print(helpFor(command));
  if (!command.handlesSignals) {
    for (const [signal, code] of Object.entries(signalExitCodes)) process.once(signal, () => endBy(signal, code));
  }
  for (const plugin of args.texts('plugin')) await loadPlugin(plugin);
  return command.run(args);
}

/**
 * Runs the exit listeners, which remove temporary files, and then dies of the signal itself: only then does a shell
 * stop the loop that the command is in.
 */
function endBy(signal: string, exitCode: number): void {
  process.once('exit', () => process.kill(process.pid, signal));
  process.exit(exitCode);
}

function exitOnOutputError(error: NodeJS.ErrnoException): void {
  // A reader that has seen enough, such as `head`, deserves no message.
  if (error.code === 'EPIPE') process.exit(brokenPipeExitCode);
  printError(`standard output: ${error.message}`);
  process.exit(ExitCode.failure);
}

function version(): string {
  // The built command lies in dist/, beside the manifest.
  const manifest = readFileSync(new URL('../package.json', import.meta.url), 'utf8');
  return (JSON.parse(manifest) as { version: string }).version;
}
