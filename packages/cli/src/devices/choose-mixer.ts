import { AudioSystem, type DataLine, type Line, LineUnavailableException, type Mixer } from '@sampled/core';
import type { Option } from '../command.js';

export const deviceOption: Record<string, Option> = {
  device: { short: 'd', value: 'NAME', help: 'a name from "sampled devices", or a part of one' },
};

/**
 * The mixer that `--device` names, among those with that kind of line: by its whole name, else by a part in any case.
 * Undefined without the option.
 */
export function chooseMixer(typed: string | undefined, line: Line.Info<DataLine>): Mixer.Info | undefined {
  if (typed === undefined) return undefined;
  const able = AudioSystem.getMixerInfo().filter((info) => AudioSystem.getMixer(info).isLineSupported(line));
  if (able.length === 0) return undefined; // Asking for the default line then tells what was tried.

  const exact = able.find((info) => info.getName() === typed);
  const partial = able.filter((info) => info.getName().toLowerCase().includes(typed.toLowerCase()));
  if (exact || partial.length === 1) return exact ?? partial[0];
  const names = (partial.length > 0 ? partial : able).map((info) => `"${info.getName()}"`).join(', ');
  const problem = partial.length > 0 ? 'more than one device matches' : 'no suitable device matches';
  throw new LineUnavailableException(`${problem} "${typed}": choose from ${names}`);
}
