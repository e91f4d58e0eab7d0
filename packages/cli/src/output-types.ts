import { type AudioFileFormat, AudioSystem } from '@sampled/core';
import { UsageError } from './command.js';

/** Usual extensions that are neither a type's own extension nor its name. */
const aliases = new Map([
  ['bwf', 'wav'],
  ['afc', 'aifc'],
  ['pcm', 'raw'],
]);

// What is known of the built-in types, by their extensions. A plug-in's type is in none of the lists.
const isAmong =
  (...extensions: string[]) =>
  (type: AudioFileFormat.Type): boolean =>
    extensions.includes(type.getExtension());
export const isLossy = isAmong('mp3', 'opus', 'ogg', 'webm');
export const isLossless = isAmong('wav', 'aif', 'aifc', 'au', 'snd', 'caf', 'flac', 'oga', 'raw');
export const holdsNoTags = isAmong('au', 'snd', 'raw');
export const holdsNoPicture = isAmong('caf', 'webm');

/** The type that a name or an extension stands for, in any letter case. */
export function typeNamed(typed: string, origin: '--type' | 'extension'): AudioFileFormat.Type {
  const name = aliases.get(typed.toLowerCase()) ?? typed.toLowerCase();
  const types = AudioSystem.getAudioFileTypes();
  const type =
    types.find((candidate) => candidate.getExtension().toLowerCase() === name) ??
    types.find((candidate) => candidate.toString().toLowerCase() === name);
  if (type) return type;

  const known = [...new Set(types.map((candidate) => candidate.getExtension()))].sort().join(', ');
  if (origin === '--type') throw new UsageError(`can't write "${typed}" files: --type takes one of ${known}`);
  const problem = typed ? `can't write "${typed}" files` : 'OUT has no extension';
  throw new UsageError(`${problem}: end its name in one of ${known}, or give one with --type`);
}
