import type { AudioInputStream } from '@sampled/core';
import { mix, type MixOptions } from '@sampled/edit';
import { Arguments, type Word } from '../arguments.js';
import { type Command, UsageError } from '../command.js';
import { parseOutput, writeOutput } from '../output.js';
import { editOptions, openInputs } from './inputs.js';

const inputOptions = {
  at: { value: 'TIME', help: 'when the input before this option begins' },
  gain: { value: 'DB', help: 'gain of the input before this option' },
  pan: { value: 'POSITION', help: 'pan of the input before this option, from -1 (left) to 1 (right)' },
};
const clippings = ['limit', 'average', 'clamp'] as const;

/** For each input, the options that follow it. */
function optionsByInput(args: Arguments): Arguments[] {
  const groups: Word[][] = [];
  for (const word of args.words) {
    if (word.name === null) groups.push([]);
    else if (word.name in inputOptions) {
      if (groups.length === 0 || groups.length === args.operands.length) {
        throw new UsageError(`--${word.name} goes right after the input that it is for`);
      }
      groups[groups.length - 1].push(word);
    }
  }
  return groups.slice(0, -1).map((words) => new Arguments(words));
}

function parseClipping(args: Arguments): MixOptions['clipping'] {
  const typed = args.text('clipping') ?? 'limit';
  const clipping = clippings.find((each) => each === typed);
  if (!clipping) throw new UsageError(`--clipping takes ${clippings.join(', ')}, not "${typed}"`);
  return clipping;
}

const highestRate = (streams: AudioInputStream[]): number =>
  Math.max(...streams.map((stream) => stream.getFormat().getSampleRate()));

export const mixCommand: Command = {
  name: 'mix',
  summary: 'Add inputs together, each with its own start, gain and pan',
  operands: 'IN... OUT',
  options: {
    ...inputOptions,
    clipping: { value: 'MODE', help: 'for a sum that is too loud: limit (default), average or clamp' },
    ...editOptions,
  },
  details: 'Example:\n  sampled mix drums.wav flute.wav --at 250ms --gain -6 --pan 0.5 song.wav',
  async run(args) {
    const output = await parseOutput(args);
    const clipping = parseClipping(args);
    const settings = optionsByInput(args).map((own) => ({
      seconds: own.seconds('at') ?? 0,
      gainDb: own.number('gain', { max: 200 }),
      pan: own.number('pan', { min: -1, max: 1 }),
    }));
    const { streams, origin } = await openInputs(args);
    const rate = highestRate(streams);
    const inputs = settings.map(({ seconds, ...levels }, index) => ({
      stream: streams[index],
      offsetFrames: Math.round(seconds * rate),
      ...levels,
    }));
    await writeOutput(mix(inputs, { clipping }), output, origin);
  },
};
