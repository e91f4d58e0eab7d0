import type { Playback } from './playback.js';
import type { Command } from './protocol.js';

/**
 * What a command does to sound that has been rendered ahead, from the least to the most:
 * - `none`: nothing, so a fork that is ahead may simply take the command too.
 * - `adds`: it starts a Clip's sound, and changes no other, so that sound could be mixed in separately.
 * - `alters`: it stops or changes what sounds. If that is heard a little late, nothing is lost.
 * - `replaces`: it brings new frames in another way, and the first of them must not be skipped.
 */
export type CommandEffect = 'none' | 'adds' | 'alters' | 'replaces';

function combine(first: CommandEffect, second: CommandEffect): CommandEffect {
  if (first === 'none' || first === second) return second;
  return second === 'none' ? first : 'replaces';
}

/** @param untilFrame - the end of what has been rendered ahead. */
export function effectOf(commands: readonly Command[], playback: Playback, untilFrame: number): CommandEffect {
  return commands.map((command) => effectOfOne(command, playback, untilFrame)).reduce(combine, 'none');
}

function effectOfOne(command: Command, playback: Playback, untilFrame: number): CommandEffect {
  switch (command.type) {
    case 'together':
      return effectOf(command.commands, playback, untilFrame);
    case 'kernels':
    case 'watch':
    case 'open':
      return 'none';
    case 'volume':
    case 'room':
    case 'cancel':
      return 'alters';
    case 'schedule': {
      const { kind, frame } = command.action;
      if (frame > untilFrame) return 'none';
      if (kind === 'play' && frame <= playback.output.renderedFrames) return 'adds';
      return kind === 'play' || kind === 'start' ? 'replaces' : 'alters';
    }
  }
  const voice = playback.voices.find(({ line }) => line === command.line);
  const isScheduled = playback.isScheduled(command.line, untilFrame);
  // The line records, or an earlier one of these commands opens it. Only the second needs care, and the first is rare.
  if (!voice) return command.type === 'start' ? 'replaces' : 'none';
  switch (command.type) {
    case 'start':
      return voice.isActive || voice.isStream || isScheduled ? 'replaces' : 'adds';
    case 'write':
    case 'drain':
      return isScheduled || voice.isDry() || voice.isRunningOut() ? 'replaces' : 'none';
    case 'seek':
    case 'skip':
      return voice.isActive || isScheduled ? 'replaces' : 'none';
    default:
      return voice.isActive || isScheduled || playback.isOverlapped(command.line) ? 'alters' : 'none';
  }
}
