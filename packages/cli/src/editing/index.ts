import type { Command } from '../command.js';
import { channelsCommand } from './channels.js';
import { concatCommand, spliceCommand, trimCommand } from './cutting.js';
import { loudnessCommand, normalizeCommand } from './loudness.js';
import { mixCommand } from './mix.js';
import { waveformCommand } from './waveform.js';

export const editingCommands: Command[] = [
  mixCommand,
  concatCommand,
  trimCommand,
  spliceCommand,
  channelsCommand,
  loudnessCommand,
  normalizeCommand,
  waveformCommand,
];
