import { type AudioInputStream, IllegalArgumentException } from '@sampled/core';
import { mergeChannels, pan, selectChannels } from '@sampled/edit';
import { parseNumber } from '../arguments.js';
import { type Command, UsageError } from '../command.js';
import { outputTo, parseOutputSettings, writeOutput } from '../output.js';
import { editOptions, openInputs } from './inputs.js';
import { split } from './split.js';

const namedChannels = new Map([
  ['left', 1],
  ['right', 2],
]);

/** Channel numbers as people count them, from 1. */
function parseChannelList(text: string): number[] {
  const range = { min: 1, integer: true };
  return text
    .split(',')
    .map((word) => namedChannels.get(word.trim().toLowerCase()) ?? parseNumber(word.trim(), '--select', range));
}

function select(stream: AudioInputStream, numbers: number[]): AudioInputStream {
  const channels = stream.getFormat().getChannels();
  const missing = numbers.find((number) => number > channels);
  if (missing) throw new IllegalArgumentException(`there is no channel ${missing}: the input has ${channels}`);
  return selectChannels(
    stream,
    numbers.map((number) => number - 1),
  );
}

export const channelsCommand: Command = {
  name: 'channels',
  summary: 'Pick, reorder, split, merge or pan channels',
  operands: 'IN... OUT',
  options: {
    select: { value: 'LIST', help: 'keep these channels, counted from 1, in this order: left, 2,1 or 1,1' },
    pan: { value: 'POSITION', help: 'make stereo, from -1 (left) to 1 (right)' },
    split: { help: 'write each channel to its own file: out-1.wav, out-2.wav and so on for out.wav' },
    ...editOptions,
  },
  details: [
    'Several inputs are merged, side by side. Then come --select, --pan and --split, in that order.',
    '',
    'Examples:',
    '  sampled channels stereo.wav left.wav --select left',
    '  sampled channels capture.aiff track.wav --split',
    '  sampled channels left.wav right.wav stereo.wav',
  ].join('\n'),
  async run(args) {
    const operands = args.operands.slice(0, -1);
    const settings = await parseOutputSettings(args);
    // With --split, OUT is only the pattern for the names.
    const output = outputTo(
      args.operands[operands.length],
      args.flag('split') ? { ...settings, noClobber: false } : settings,
    );
    const list = args.text('select');
    const numbers = list === undefined ? undefined : parseChannelList(list);
    const position = args.number('pan', { min: -1, max: 1 });
    if (operands.length === 1 && !['select', 'pan', 'split'].some((name) => args.flag(name))) {
      throw new UsageError('give --select, --pan or --split, or several inputs to merge');
    }
    if (args.flag('split') && output.operand === '-') throw new UsageError('--split needs a file name for OUT');

    const { streams, origin } = await openInputs(args);
    let stream = streams.length > 1 ? mergeChannels(streams) : streams[0];
    if (numbers) stream = select(stream, numbers);
    if (position !== undefined) stream = pan(stream, position);
    await (args.flag('split')
      ? split(stream, { ...output, noClobber: settings.noClobber }, origin)
      : writeOutput(stream, output, origin));
  },
};
