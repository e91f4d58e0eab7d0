import { type AudioInputStream, IllegalArgumentException } from '@sampled/core';
import { concat, fade, slice, splice, trimSilence } from '@sampled/edit';
import { isLengthClaimed } from '@sampled/toolkit/streams';
import type { Arguments } from '../arguments.js';
import { type Command, UsageError } from '../command.js';
import { parseOutput, writeOutput } from '../output.js';
import { formatSeconds } from '../time.js';
import { editOptions, frameAt, openInputs } from './inputs.js';

/** The frame for a typed time, which must not lie past the end. */
function frameInside(stream: AudioInputStream, seconds: number, option: string): number {
  const [frame, length] = [frameAt(stream, seconds), stream.getFrameLength()];
  if (length < 0 || frame <= length) return frame;
  const end = formatSeconds(length / stream.getFormat().getSampleRate());
  throw new IllegalArgumentException(`${option} ${formatSeconds(seconds)} lies past the end of the input, at ${end}`);
}

function parseSilence(args: Arguments): { thresholdDb?: number; keepSeconds: number } | undefined {
  if (args.flag('silence'))
    return { thresholdDb: args.number('threshold', { max: 0 }), keepSeconds: args.seconds('keep') ?? 0 };
  if (args.flag('threshold') || args.flag('keep')) throw new UsageError('--threshold and --keep go with --silence');
  return undefined;
}

export const concatCommand: Command = {
  name: 'concat',
  summary: 'Join inputs, one after another',
  operands: 'IN... OUT',
  options: editOptions,
  details: 'Example:\n  sampled concat intro.wav talk.mp3 show.flac',
  async run(args) {
    const output = await parseOutput(args);
    const { streams, origin } = await openInputs(args);
    await writeOutput(concat(streams), output, origin);
  },
};

export const trimCommand: Command = {
  name: 'trim',
  summary: 'Keep one part of the input',
  operands: 'IN OUT',
  options: {
    from: { value: 'TIME', help: 'where the part begins (default: the start)' },
    to: { value: 'TIME', help: 'where it ends (default: the end)' },
    length: { value: 'TIME', help: 'how long it is, instead of --to' },
    silence: { help: 'take the silence off both its ends' },
    threshold: { value: 'DB', help: 'the highest level that is silence (default: -60)' },
    keep: { value: 'TIME', help: 'how much of the silence to leave at each end' },
    'fade-in': { value: 'TIME', help: 'fade its start in' },
    'fade-out': { value: 'TIME', help: 'fade its end out' },
    ...editOptions,
  },
  details:
    'Times are typed as 1.5, 1.5s, 250ms or 1:30.\n\nExample:\n  sampled trim song.flac part.wav --from 1:30 --length 10',
  async run(args) {
    const output = await parseOutput(args);
    const [from = 0, to, length, fadeIn = 0, fadeOut = 0] = ['from', 'to', 'length', 'fade-in', 'fade-out'].map(
      (name) => args.seconds(name),
    );
    if (to !== undefined && length !== undefined) throw new UsageError('give --to or --length, not both');
    if (to !== undefined && to < from)
      throw new UsageError(`--to ${args.text('to')} lies before --from ${args.text('from')}`);
    const silence = parseSilence(args);

    const { streams, origin } = await openInputs(args);
    const [stream] = streams;
    const start = isLengthClaimed(stream) ? frameAt(stream, from) : frameInside(stream, from, '--from');
    const frameCount = to === undefined ? frameAt(stream, length ?? Infinity) : frameAt(stream, to) - start;
    // A pipe states no sure length, so only going there shows whether the start lies inside it.
    if (start > 0 && (await slice(stream, start - 1, start).readAllBytes()).length === 0) {
      throw new IllegalArgumentException(`--from ${formatSeconds(from)} lies past the end of the input`);
    }
    const range = slice(stream, 0, frameCount);
    const part = silence
      ? trimSilence(range, { thresholdDb: silence.thresholdDb, keepFrames: frameAt(stream, silence.keepSeconds) })
      : range;
    const lengths = { inFrames: frameAt(stream, fadeIn), outFrames: frameAt(stream, fadeOut) };
    await writeOutput(fadeIn + fadeOut > 0 ? fade(part, lengths) : part, output, origin);
  },
};

export const spliceCommand: Command = {
  name: 'splice',
  summary: 'Put one recording into another',
  operands: 'IN INSERT OUT',
  options: {
    at: { value: 'TIME', help: 'where in IN the insert goes (required)' },
    remove: { value: 'TIME', help: 'how much of IN to take out there' },
    ...editOptions,
  },
  details: 'Example:\n  sampled splice talk.wav jingle.wav show.wav --at 1:30 --remove 2s',
  async run(args) {
    const output = await parseOutput(args);
    const [at, remove = 0] = [args.seconds('at'), args.seconds('remove')];
    if (at === undefined) throw new UsageError('missing --at TIME');
    const { streams, origin } = await openInputs(args);
    const [stream, insert] = streams;
    const removeFrames = frameAt(stream, remove);
    await writeOutput(splice(stream, frameInside(stream, at, '--at'), insert, { removeFrames }), output, origin);
  },
};
