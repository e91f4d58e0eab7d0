import { AudioFormat, MAX_CHANNELS } from '@sampled/core';
import { isG711 } from '@sampled/toolkit';
import type { Arguments } from './arguments.js';
import { UsageError } from './command.js';

const { PCM_SIGNED, PCM_UNSIGNED, PCM_FLOAT, ULAW, ALAW } = AudioFormat.Encoding;
export const encodings = new Map([
  ['signed', PCM_SIGNED],
  ['unsigned', PCM_UNSIGNED],
  ['float', PCM_FLOAT],
  ['ulaw', ULAW],
  ['alaw', ALAW],
]);

/** A format, as far as the user has named it. */
export interface SampleOptions {
  rate?: number;
  bits?: number;
  channels?: number;
  encoding?: AudioFormat.Encoding;
}

/** Reads `--rate`, `--bits`, `--channels` and `--encoding`, with a prefix before each name. */
export function parseSampleOptions(args: Arguments, prefix = ''): SampleOptions {
  const bits = args.number(`${prefix}bits`, { min: 1, max: 64, integer: true });
  const encoding = parseEncoding(args, `${prefix}encoding`) ?? (bits === 64 ? PCM_FLOAT : undefined);
  if (bits !== undefined) checkBits(encoding ?? PCM_SIGNED, bits);
  return {
    rate: parseRate(args, `${prefix}rate`),
    bits,
    channels: args.number(`${prefix}channels`, { min: 1, max: MAX_CHANNELS, integer: true }),
    encoding,
  };
}

function parseRate(args: Arguments, name: string): number | undefined {
  const text = args.text(name);
  if (text === undefined) return undefined;
  const [, amount, kilo] = /^(\d+\.?\d*)(k?)(?:hz)?$/i.exec(text) ?? [];
  const rate = Number(kilo ? `${amount}e3` : amount);
  if (rate >= 1) return rate;
  throw new UsageError(`--${name} takes a rate such as 48000 or 44.1k, not "${text}"`);
}

function parseEncoding(args: Arguments, name: string): AudioFormat.Encoding | undefined {
  const text = args.text(name);
  if (text === undefined) return undefined;
  const encoding = encodings.get(text.toLowerCase().replace(/^pcm_|-/g, ''));
  if (encoding) return encoding;
  throw new UsageError(`--${name} takes one of ${[...encodings.keys()].join(', ')}, not "${text}"`);
}

export function usualBits(encoding: AudioFormat.Encoding): number {
  if (isG711(encoding)) return 8;
  return encoding === PCM_FLOAT ? 32 : 16;
}

function checkBits(encoding: AudioFormat.Encoding, bits: number): void {
  const refuse = (allowed: string): never => {
    throw new UsageError(`${encoding} has ${allowed} bits a sample, not ${bits}`);
  };
  if (encoding === PCM_FLOAT) {
    if (bits !== 32 && bits !== 64) refuse('32 or 64');
  } else if (isG711(encoding)) {
    if (bits !== 8) refuse('8');
  } else if (bits > 32) refuse('1 to 32');
}
