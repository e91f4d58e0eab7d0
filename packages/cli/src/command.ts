import type { Arguments } from './arguments.js';

/** One `--option` of a command. */
export interface Option {
  /** What `--help` says about it, in one line. */
  help: string;
  /** The placeholder for its value, such as `HZ`. An option without one is a flag. */
  value?: string;
  /** A one-letter alias. */
  short?: string;
}

/** The options of every command. */
export const commonOptions: Record<string, Option> = {
  plugin: { value: 'NAME', help: 'load a plug-in first: an installed package, or the path of a module or a package' },
  help: { short: 'h', help: 'show this help' },
};

/** One subcommand of `sampled`. Parsing, `--help`, error lines and exit codes are done for it. */
export interface Command {
  name: string;
  /** One line for the list of commands. A command without one isn't listed. */
  summary?: string;
  /** The operands as `--help` shows them: `IN OUT`, `FILE...`, `IN [OUT]`. Their count is checked against this. */
  operands: string;
  /** The operands that go with these options, where they aren't always the same. */
  operandsFor?(args: Arguments): string;
  /** Ends the message about too many operands. */
  surplusHint?: string;
  options: Record<string, Option>;
  /** Further text for `--help`, such as examples. */
  details?: string;
  /** Set by a command that listens for SIGINT and SIGTERM itself. Any other command is ended by them. */
  handlesSignals?: boolean;
  /** Does the work. What it throws becomes one line on standard error; it may also return an exit code. */
  run(args: Arguments): Promise<number | void>;
}

export const ExitCode = { success: 0, failure: 1, usage: 2 } as const;

/** The command was typed wrongly. Exits with code 2 and points to `--help`. */
export class UsageError extends Error {}
