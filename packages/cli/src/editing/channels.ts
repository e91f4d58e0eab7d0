import { extname } from 'node:path';
import {
  AudioInputStream,
  ByteArrayInputStream,
  IllegalArgumentException,
  PipedInputStream,
  PipedOutputStream,
} from '@sampled/core';
import { mergeChannels, pan, selectChannels } from '@sampled/edit';
import { parseNumber } from '../arguments.js';
import { type Command, UsageError } from '../command.js';
import { type Output, outputOptions, parseOutput, writeOutput } from '../output.js';
import { withProgress } from '../progress.js';
import { openAllSamples } from './inputs.js';

const PIPE_BYTES = 65_536;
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

/** Writes each channel to a file of its own, in one pass, so that the input may be a pipe. */
async function split(stream: AudioInputStream, output: Output): Promise<void> {
  const format = stream.getFormat();
  const extension = extname(output.operand);
  const stem = output.operand.slice(0, output.operand.length - extension.length);
  const channelOf = (bytes: Uint8Array, channel: number): AudioInputStream =>
    selectChannels(new AudioInputStream(new ByteArrayInputStream(bytes), format, -1), [channel]);

  const ends = Array.from({ length: format.getChannels() }, () => new PipedInputStream(PIPE_BYTES));
  const pipes = ends.map((end) => new PipedOutputStream(end));
  const mono = channelOf(new Uint8Array(0), 0).getFormat();
  const writes = ends.map((end, channel) => {
    const own = { ...output, operand: `${stem}-${channel + 1}${extension}`, quiet: true };
    return writeOutput(new AudioInputStream(end, mono, stream.getFrameLength()), own);
  });
  const feed = async (): Promise<void> => {
    for await (const chunk of output.quiet ? stream : withProgress(stream)) {
      for (const [channel, pipe] of pipes.entries()) await pipe.write(await channelOf(chunk, channel).readAllBytes());
    }
    for (const pipe of pipes) await pipe.close();
  };

  // After one failure the rest fail only because their pipes are closed, so the first is the one to report.
  const failures: unknown[] = [];
  const stopAll = (error: unknown): void => {
    failures.push(error);
    for (const end of ends) end.close();
  };
  await Promise.all([...writes, feed()].map((job) => job.catch(stopAll)));
  if (failures.length > 0) throw failures[0];
}

export const channelsCommand: Command = {
  name: 'channels',
  summary: 'Pick, reorder, split, merge or pan channels',
  operands: 'IN... OUT',
  options: {
    select: { value: 'LIST', help: 'keep these channels, counted from 1, in this order: left, 2,1 or 1,1' },
    pan: { value: 'POSITION', help: 'make stereo, from -1 (left) to 1 (right)' },
    split: { help: 'write each channel to its own file: out-1.wav, out-2.wav and so on for out.wav' },
    ...outputOptions,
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
    const output = parseOutput(args.operands[operands.length], args);
    const list = args.text('select');
    const numbers = list === undefined ? undefined : parseChannelList(list);
    const position = args.number('pan', { min: -1, max: 1 });
    if (operands.length === 1 && !['select', 'pan', 'split'].some((name) => args.flag(name))) {
      throw new UsageError('give --select, --pan or --split, or several inputs to merge');
    }
    if (args.flag('split') && output.operand === '-') throw new UsageError('--split needs a file name for OUT');

    const streams = await openAllSamples(operands);
    let stream = streams.length > 1 ? mergeChannels(streams) : streams[0];
    if (numbers) stream = select(stream, numbers);
    if (position !== undefined) stream = pan(stream, position);
    await (args.flag('split') ? split(stream, output) : writeOutput(stream, output));
  },
};
