import { ExitCode } from './command.js';
import { convertCommand } from './convert.js';
import { deviceCommands } from './devices/index.js';
import { editingCommands } from './editing/index.js';
import { infoCommand } from './info.js';
import { portCommand } from './port.js';
import { run } from './run.js';

/** Runs the command that the arguments name, and sets the process's exit code. */
export function main(args: string[]): void {
  // Should the event loop run dry before the command ends, that must not pass for success.
  process.exitCode = ExitCode.failure;
  void run([infoCommand, convertCommand, ...editingCommands, ...deviceCommands, portCommand], args).then((code) => {
    process.exitCode = code;
  });
}
