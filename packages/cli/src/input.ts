import { statSync } from 'node:fs';
import {
  AudioFileInput,
  type AudioInputStream,
  AudioSystem,
  container,
  InputStream,
  IOException,
  Resources,
  runAsync,
  UnsupportedAudioFileException,
} from '@sampled/core';
import { tagsFromProperties } from '@sampled/toolkit';
import { describeLocation } from '@sampled/toolkit/streams';
import type { Arguments } from './arguments.js';
import { UsageError } from './command.js';
import { openRaw, rawFormatOf, rawHint } from './raw.js';
import type { Tags } from './tags.js';
import { messageOf } from './terminal.js';

export type Source = string | URL | typeof process.stdin;

let isStandardInputTaken = false;

export const isUrl = (operand: string): boolean => /^(https?|file):\/\//i.test(operand);

/** What an IN operand stands for: `-` is standard input, an http(s) or file URL is itself, all else is a path. */
export function sourceOf(operand: string): Source {
  if (operand !== '-') return isUrl(operand) ? new URL(operand) : operand;
  if (isStandardInputTaken) throw new UsageError('standard input can be read only once');
  if (process.stdin.isTTY) throw new UsageError('standard input is a terminal: pipe audio into it, or name a file');
  isStandardInputTaken = true;
  return process.stdin;
}

/** Lets the process end although the program before it in a pipe has more to say. */
export function releaseStandardInput(): void {
  if (isStandardInputTaken) process.stdin.destroy();
}

/** An IN operand, for a message. */
export const nameOf = (operand: string): string => (operand === '-' ? 'standard input' : describeLocation(operand));

/** Runs `action`, and makes sure that an error's message says which input it is about. */
export async function aboutInput<T>(operand: string, action: () => Promise<T>): Promise<T> {
  try {
    return await action();
  } catch (error) {
    const name = nameOf(operand);
    const isNamed = [' ', ': '].some((separator) => messageOf(error).startsWith(name + separator));
    if (error instanceof UsageError || isNamed) throw error;
    throw new IOException(`${name}: ${messageOf(error)}`, { cause: error });
  }
}

/** Whether a source is a regular file, which can be read again. */
export function isFile(source: Source): source is string | URL {
  const isLocal = typeof source === 'string' || (source instanceof URL && source.protocol === 'file:');
  try {
    return isLocal && statSync(source as string | URL).isFile();
  } catch {
    // Opening it reports what is wrong.
    return false;
  }
}

export const openBytes = (source: Source): Promise<InputStream> =>
  runAsync(container.resolve(Resources).openInput(source));

/** An opened IN operand, in the file's own encoding. */
export interface Input {
  stream: AudioInputStream;
  tags: Tags;
}

async function readTags(source: string | URL | InputStream): Promise<Tags> {
  try {
    // A file's other properties, such as its bit rate, must not reach the encoder of the next.
    return tagsFromProperties((await AudioSystem.getAudioFileFormat(source)).properties());
  } catch (error) {
    // Whether the audio can be had is for the reader of the stream to say.
    if (error instanceof UnsupportedAudioFileException) return {};
    throw error;
  }
}

/** An operand is one file, so WAV files that were joined in it play on, although it is opened as a stream. */
function asWholeFile(bytes: InputStream): InputStream {
  if (!bytes.getExtent()?.seek) return bytes;
  const input = new AudioFileInput(bytes);
  input.isWholeFile = true;
  return input;
}

async function openFile(source: Source, wantsTags: boolean): Promise<Input> {
  if (!wantsTags) return { tags: {}, stream: await AudioSystem.getAudioInputStream(source) };
  // A pipe or a URL is opened once, and the library keeps its start for the second look.
  const opened = isFile(source) ? source : asWholeFile(await openBytes(source));
  try {
    return { tags: await readTags(opened), stream: await AudioSystem.getAudioInputStream(opened) };
  } catch (error) {
    if (opened instanceof InputStream) opened.close();
    throw error;
  }
}

export interface OpenOptions {
  wantsTags?: boolean;
  /** Where the operand's bytes are to be read instead. */
  copy?: string | URL;
}

/** Opens an IN operand: by its content, or as the options for raw audio say. */
export function openInput(operand: string, args: Arguments, options: OpenOptions = {}): Promise<Input> {
  return aboutInput(operand, async () => {
    const rawFormat = rawFormatOf(operand, args);
    const source = options.copy ?? sourceOf(operand);
    if (rawFormat) return { stream: openRaw(await openBytes(source), rawFormat), tags: {} };
    return openFile(source, options.wantsTags ?? false).catch((error: unknown) => {
      const isUnknown = error instanceof UnsupportedAudioFileException && error.code === 'unknown-format';
      throw isUnknown ? new IOException(error.message + rawHint(operand, args), { cause: error }) : error;
    });
  });
}
