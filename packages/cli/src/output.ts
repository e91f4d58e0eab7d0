import { statSync } from 'node:fs';
import { extname } from 'node:path';
import {
  type AudioFileFormat,
  type AudioInputStream,
  AudioSystem,
  IOException,
  type WriteOptions,
} from '@sampled/core';
import { describeLocation } from '@sampled/toolkit/streams';
import type { Arguments } from './arguments.js';
import { type Option, UsageError } from './command.js';
import { convertFor, formatOptions, type FormatRequest, parseFormatRequest, type SampleType } from './output-format.js';
import { holdsNoPicture, holdsNoTags, isLossless, typeNamed } from './output-types.js';
import { quietOption, showProgress } from './progress.js';
import { RAW } from './raw.js';
import { standardOutput } from './standard-output.js';
import { parseTags, tagOptions, type Tags } from './tags.js';
import { statusLine } from './terminal.js';

export const noClobberOption: Record<string, Option> = {
  'no-clobber': { short: 'n', help: 'fail rather than replace an existing file' },
};

/** The options of every command that writes audio. */
export const outputOptions: Record<string, Option> = {
  type: { short: 't', value: 'TYPE', help: "file type, such as wav, flac, mp3 or raw (default: by OUT's extension)" },
  ...formatOptions,
  bitrate: { value: 'RATE', help: 'bits a second of MP3 or Opus, such as 128k' },
  ...tagOptions,
  ...noClobberOption,
  ...quietOption,
};

/** What the `outputOptions` say, for any number of files. */
export interface OutputSettings {
  /** Undefined leaves it to each file's extension. */
  type: AudioFileFormat.Type | undefined;
  request: FormatRequest;
  bitrate: number | undefined;
  tags: Tags;
  noClobber: boolean;
  quiet: boolean;
}

/** Where and how to write one file. */
export interface Output extends OutputSettings {
  /** A path, or `-`. */
  operand: string;
  type: AudioFileFormat.Type;
}

/** What an output takes over from the inputs, where no option says otherwise. */
export interface Origin {
  tags: Tags;
  /** Set where the stream's own samples are only a working format, as the floats of a lossy decoder are. */
  sampleType?: SampleType;
}

function parseBitrate(text: string | undefined): number | undefined {
  if (text === undefined) return undefined;
  const [, amount, kilo] = /^(\d+(?:\.\d+)?)(k?)(?:bps)?$/i.exec(text) ?? [];
  // Nothing is coded at under 1000 bits a second, and other encoders count in thousands.
  const bitrate = Math.round(Number(amount) * (kilo || Number(amount) < 1000 ? 1000 : 1));
  if (bitrate >= 1000) return bitrate;
  throw new UsageError(`--bitrate takes a rate such as 128k or 128000, not "${text}"`);
}

export async function parseOutputSettings(args: Arguments): Promise<OutputSettings> {
  const typeName = args.text('type');
  const settings = {
    type: typeName === undefined ? undefined : typeNamed(typeName, '--type'),
    request: parseFormatRequest(args),
    bitrate: parseBitrate(args.text('bitrate')),
    tags: await parseTags(args),
    noClobber: args.flag('no-clobber'),
    quiet: args.flag('quiet'),
  };
  if (settings.type) checkFit(settings.type, settings);
  return settings;
}

/** An option that would be ignored is refused. */
function checkFit(type: AudioFileFormat.Type, { request, bitrate, tags }: OutputSettings): void {
  if (bitrate && isLossless(type)) throw new UsageError(`${type} is lossless, and takes no --bitrate`);
  if (request.bigEndian && type !== RAW) throw new UsageError(`--big-endian is for raw output, not for ${type}`);
  if (holdsNoTags(type) && Object.values(tags).some(Boolean)) throw new UsageError(`${type} is written without tags`);
  if (holdsNoPicture(type) && tags.picture) throw new UsageError(`${type} is written without a picture`);
}

/** For `--no-clobber`. A pipe or a device loses nothing by being written to. */
export function refuseToReplace(operand: string): void {
  if (operand !== '-' && statSync(operand, { throwIfNoEntry: false })?.isFile()) {
    throw new IOException(`${operand} exists, and --no-clobber keeps it`);
  }
}

export function outputTo(operand: string, settings: OutputSettings): Output {
  if (operand === '-' && process.stdout.isTTY) {
    throw new UsageError('standard output is a terminal: pipe it into a program, or name a file');
  }
  if (/^https?:\/\//i.test(operand)) throw new UsageError(`can't write to a URL: ${describeLocation(operand)}`);
  const type = settings.type ?? typeNamed(operand === '-' ? 'wav' : extname(operand).slice(1), 'extension');
  checkFit(type, settings);
  if (settings.noClobber) refuseToReplace(operand);
  return { ...settings, operand, type };
}

/** Checks the last operand and the `outputOptions`. Call it before the work, so that a typing mistake costs nothing. */
export async function parseOutput(args: Arguments): Promise<Output> {
  return outputTo(args.operands[args.operands.length - 1], await parseOutputSettings(args));
}

/** The tags and the encoder's options, as `write` takes them. */
export function propertiesFor({ tags, bitrate }: Output, origin?: Origin): Record<string, unknown> {
  return { ...origin?.tags, ...tags, ...(bitrate && { bitrate }) };
}

/**
 * Converts the stream as asked, writes it, and closes it.
 * @param onProgress - takes the place of the progress bar.
 */
export async function writeOutput(
  stream: AudioInputStream,
  output: Output,
  origin?: Origin,
  onProgress?: WriteOptions['onProgress'],
): Promise<void> {
  try {
    const converted = convertFor(stream, output.type, output.request, origin?.sampleType);
    const target = output.operand === '-' ? standardOutput() : output.operand;
    const properties = propertiesFor(output, origin);
    if (!output.quiet) onProgress ??= ({ frameCount }) => showProgress(converted, frameCount);
    await AudioSystem.write(converted, output.type, target, { properties, onProgress });
  } finally {
    if (!output.quiet) statusLine.clear();
    stream.close();
  }
}
