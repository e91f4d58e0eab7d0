import { registerProvider } from '@sampled/core';
import { batchWorkerCommand } from './batch/worker.js';
import { ExitCode } from './command.js';
import { convertCommand } from './convert.js';
import { deviceCommands } from './devices/index.js';
import { editingCommands } from './editing/index.js';
import { infoCommand } from './info.js';
import { portCommand } from './port.js';
import { RawWriter } from './raw.js';
import { run } from './run.js';

const commands = [infoCommand, convertCommand, ...editingCommands, ...deviceCommands, portCommand, batchWorkerCommand];

/** Runs the command that the arguments name, and sets the process's exit code. */
export function main(args: string[]): void {
  // Should the event loop run dry before the command ends, that must not pass for success.
  process.exitCode = ExitCode.failure;
  registerProvider(RawWriter);
  void run(commands, args).then((code) => {
    process.exitCode = code;
  });
}
