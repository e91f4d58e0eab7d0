import { extname } from 'node:path';
import { type AudioFileFormat, type AudioInputStream, AudioSystem } from '@sampled/core';
import type { Arguments } from './arguments.js';
import { type Option, UsageError } from './command.js';
import { convertFor, formatOptions, type FormatRequest, parseFormatRequest } from './output-format.js';
import { withProgress } from './progress.js';
import { standardOutput } from './standard-output.js';
import { statusLine } from './terminal.js';

/** The options of every command that writes audio: the type, the format and `--quiet`. */
export const outputOptions: Record<string, Option> = {
  type: { short: 't', value: 'TYPE', help: "file type, such as wav, aiff or flac (default: by OUT's extension)" },
  ...formatOptions,
  quiet: { short: 'q', help: 'show no progress bar' },
};

/** Usual extensions that are neither a type's own extension nor its name. */
const aliases = new Map([
  ['bwf', 'wav'],
  ['afc', 'aifc'],
]);

/** Where and how to write. */
export interface Output {
  /** A path, or `-`. */
  operand: string;
  type: AudioFileFormat.Type;
  request: FormatRequest;
  quiet: boolean;
}

/** Checks an OUT operand and the `outputOptions`. Call it before the work, so that a typing mistake costs nothing. */
export function parseOutput(operand: string, args: Arguments): Output {
  if (operand === '-' && process.stdout.isTTY) {
    throw new UsageError('standard output is a terminal: pipe it into a program, or name a file');
  }
  const typeName = args.text('type') ?? (operand === '-' ? 'wav' : extname(operand).slice(1));
  return { operand, type: typeNamed(typeName), request: parseFormatRequest(args), quiet: args.flag('quiet') };
}

function typeNamed(typed: string): AudioFileFormat.Type {
  const name = aliases.get(typed.toLowerCase()) ?? typed.toLowerCase();
  const types = AudioSystem.getAudioFileTypes();
  const type =
    types.find((candidate) => candidate.getExtension().toLowerCase() === name) ??
    types.find((candidate) => candidate.toString().toLowerCase() === name);
  if (type) return type;

  const known = [...new Set(types.map((candidate) => candidate.getExtension()))].sort().join(', ');
  const problem = typed ? `can't write "${typed}" files` : 'OUT has no extension';
  throw new UsageError(`${problem}: end its name in one of ${known}, or give one with --type`);
}

/** Converts the stream as asked, writes it with a progress bar, and closes it. */
export async function writeOutput(stream: AudioInputStream, { operand, type, request, quiet }: Output): Promise<void> {
  try {
    const converted = convertFor(stream, type, request);
    const target = operand === '-' ? standardOutput() : operand;
    await AudioSystem.write(quiet ? converted : withProgress(converted), type, target);
  } finally {
    statusLine.clear();
    stream.close();
  }
}
