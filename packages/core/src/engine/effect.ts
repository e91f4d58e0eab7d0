import type { Playback } from './playback.js';
import type { Command } from './protocol.js';

/**
 * How a command affects sound that was already rendered ahead, by a copy from {@link MixingEngine.fork}. From the
 * smallest effect to the largest:
 *
 * - `none`: the sound doesn't change, so you can simply give the command to the copy too.
 * - `adds`: the command starts a Clip and changes no other sound, so the new sound could be mixed in separately.
 * - `alters`: the command stops or changes a sound. Nothing is lost if the change is heard a little late.
 * - `replaces`: the command brings new frames in some other way, and the first of them must not be skipped.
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
