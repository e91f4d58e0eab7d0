// Audio without a header. Nothing in it tells its format, so it is a type of the command and not of AudioSystem.
import {
  AudioFileFormat,
  AudioFileInput,
  type AudioFileOutput,
  AudioFileWriter,
  AudioFormat,
  AudioInputStream,
  framesOf,
  type InputStream,
  isSampleFormat,
  type Steps,
  transfer,
} from '@sampled/core';
import type { Arguments } from './arguments.js';
import { type Option, UsageError } from './command.js';
import { parseSampleOptions, usualBits } from './sample-options.js';

export const RAW = new AudioFileFormat.Type('RAW', 'raw');

export class RawWriter extends AudioFileWriter {
  override readonly name = 'raw';

  getAudioFileTypes(stream?: AudioInputStream): AudioFileFormat.Type[] {
    return !stream || isSampleFormat(stream.getFormat()) ? [RAW] : [];
  }

  *writeTo(stream: AudioInputStream, _type: AudioFileFormat.Type, output: AudioFileOutput): Steps<void> {
    yield* transfer(stream, output);
  }
}

/** The options of every command that reads samples. */
export const rawInputOptions: Record<string, Option> = {
  'in-type': { value: 'raw', help: 'every input is raw audio (default with --in-rate: only -, .raw and .pcm)' },
  'in-rate': { value: 'HZ', help: 'sample rate of raw input' },
  'in-bits': { value: 'N', help: 'bits a sample of raw input (default: 16, or what the encoding has)' },
  'in-channels': { value: 'N', help: 'channels of raw input (default: 1)' },
  'in-encoding': { value: 'NAME', help: 'encoding of raw input (default: signed)' },
  'in-big-endian': { help: 'raw input is big-endian' },
};

const hasRawName = (operand: string): boolean => /\.(raw|pcm)$/i.test(operand);
const describesRaw = (args: Arguments): boolean => Object.keys(rawInputOptions).some((name) => args.flag(name));

/** The format of an input that the options declare raw. */
export function rawFormatOf(operand: string, args: Arguments): AudioFormat | undefined {
  if (!describesRaw(args)) return undefined;
  const type = args.text('in-type');
  if (type !== undefined && type.toLowerCase() !== 'raw') {
    throw new UsageError(`--in-type takes raw, not "${type}": every other type is known by its content`);
  }
  const given = parseSampleOptions(args, 'in-');
  const { rate, channels = 1, encoding = AudioFormat.Encoding.PCM_SIGNED, bits = usualBits(encoding) } = given;
  if (rate === undefined) throw new UsageError('raw input needs --in-rate');
  if (type === undefined && operand !== '-' && !hasRawName(operand)) return undefined;
  const frameSize = channels * Math.ceil(bits / 8);
  return new AudioFormat(encoding, rate, bits, channels, frameSize, rate, args.flag('in-big-endian'));
}

/** What to add to the message about an input of no known type. */
export function rawHint(operand: string, args: Arguments): string {
  if (describesRaw(args)) return '. If it is raw audio, add --in-type raw';
  return hasRawName(operand) ? '. If it is raw audio, give its format with --in-rate and the other --in- options' : '';
}

export function openRaw(bytes: InputStream, format: AudioFormat): AudioInputStream {
  const input = new AudioFileInput(bytes);
  return new AudioInputStream(input, format, framesOf(input, format, -1));
}
