#!/usr/bin/env node
import '../node.js';
import { ExitCode } from './command.js';
import { convertCommand } from './convert.js';
import { deviceCommands } from './devices/index.js';
import { editingCommands } from './editing/index.js';
import { infoCommand } from './info.js';
import { run } from './run.js';

// Should the event loop run dry before the command ends, that must not pass for success.
process.exitCode = ExitCode.failure;
void run([infoCommand, convertCommand, ...editingCommands, ...deviceCommands], process.argv.slice(2)).then((code) => {
  process.exitCode = code;
});
