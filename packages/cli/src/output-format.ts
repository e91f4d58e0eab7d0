import {
  type AudioFileFormat,
  AudioFileWriter,
  AudioFormat,
  AudioInputStream,
  AudioSystem,
  ByteArrayInputStream,
  container,
  IllegalArgumentException,
  isSampleFormat,
  MAX_CHANNELS,
  toPcm,
} from '@sampled/core';
import type { Arguments } from './arguments.js';
import { type Option, UsageError } from './command.js';

const { PCM_SIGNED, PCM_UNSIGNED, PCM_FLOAT, ULAW, ALAW } = AudioFormat.Encoding;
const encodings = new Map([
  ['signed', PCM_SIGNED],
  ['unsigned', PCM_UNSIGNED],
  ['float', PCM_FLOAT],
  ['ulaw', ULAW],
  ['alaw', ALAW],
]);

export const formatOptions: Record<string, Option> = {
  rate: { short: 'r', value: 'HZ', help: 'sample rate, such as 48000 or 44.1k' },
  bits: { short: 'b', value: 'N', help: 'bits a sample: 1 to 32, or 32 or 64 for float' },
  channels: { short: 'c', value: 'N', help: 'number of channels' },
  encoding: { short: 'e', value: 'NAME', help: [...encodings.keys()].join(', ') },
  quality: { value: 'N', help: 'resampling quality, from 1 (fastest) to 100' },
  dither: { help: 'add dither when samples get narrower' },
};

/** What the user asked for. Whatever is undefined stays as the source has it. */
export interface FormatRequest {
  rate?: number;
  bits?: number;
  channels?: number;
  encoding?: AudioFormat.Encoding;
  quality?: number;
  dither?: boolean;
}

type SampleType = [encoding: AudioFormat.Encoding, bits: number];

export function parseFormatRequest(args: Arguments): FormatRequest {
  const bits = args.number('bits', { min: 1, max: 64, integer: true });
  const encoding = parseEncoding(args.text('encoding')) ?? (bits === 64 ? PCM_FLOAT : undefined);
  if (bits !== undefined) checkBits(encoding ?? PCM_SIGNED, bits);
  return {
    rate: parseRate(args.text('rate')),
    bits,
    channels: args.number('channels', { min: 1, max: MAX_CHANNELS, integer: true }),
    encoding,
    quality: args.number('quality', { min: 1, max: 100, integer: true }),
    dither: args.flag('dither'),
  };
}

function parseRate(text: string | undefined): number | undefined {
  if (text === undefined) return undefined;
  const [, amount, kilo] = /^(\d+\.?\d*)(k?)(?:hz)?$/i.exec(text) ?? [];
  const rate = Number(kilo ? `${amount}e3` : amount);
  if (rate >= 1) return rate;
  throw new UsageError(`--rate takes a rate such as 48000 or 44.1k, not "${text}"`);
}

function parseEncoding(text: string | undefined): AudioFormat.Encoding | undefined {
  if (text === undefined) return undefined;
  const encoding = encodings.get(text.toLowerCase().replace(/^pcm_|-/g, ''));
  if (encoding) return encoding;
  throw new UsageError(`--encoding takes one of ${[...encodings.keys()].join(', ')}, not "${text}"`);
}

const isG711 = (encoding: AudioFormat.Encoding): boolean => encoding === ULAW || encoding === ALAW;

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

function sampleTypeFor(source: AudioFormat, decoded: AudioFormat, { encoding, bits }: FormatRequest): SampleType {
  const isFloat = decoded.getEncoding() === PCM_FLOAT;
  // A lossy codec has no sample size of its own. 16 bits is what other tools give it.
  const isLossy = isFloat && !isSampleFormat(source);
  const ownBits = decoded.getSampleSizeInBits();
  const integerBits = isLossy || isG711(decoded.getEncoding()) ? 16 : isFloat ? 24 : ownBits;

  if (encoding === PCM_FLOAT) return [encoding, bits ?? (ownBits === 64 ? 64 : 32)];
  if (encoding) return [encoding, isG711(encoding) ? 8 : (bits ?? integerBits)];
  return bits === undefined && !isLossy ? [decoded.getEncoding(), ownBits] : [PCM_SIGNED, bits ?? integerBits];
}

function formatOf(pcm: AudioFormat, [encoding, bits]: SampleType, request: FormatRequest): AudioFormat {
  const { rate = pcm.getSampleRate(), channels = pcm.getChannels(), quality, dither } = request;
  const channelMask = channels === pcm.getChannels() ? pcm.getProperty('channelMask') : null;
  const properties = {
    ...(channelMask !== null && { channelMask }),
    ...(quality && { quality }),
    ...(dither && { dither }),
  };
  const frameSize = Math.ceil(bits / 8) * channels;
  return new AudioFormat(encoding, rate, bits, channels, frameSize, rate, pcm.isBigEndian(), properties);
}

/** AudioSystem's own answer would count the formats that it converts on the way. */
function canHold(type: AudioFileFormat.Type, format: AudioFormat): boolean {
  const likeness = new AudioInputStream(new ByteArrayInputStream(new Int8Array()), format, 0);
  return container.resolveAll(AudioFileWriter.token).some((writer) => writer.isFileTypeSupported(type, likeness));
}

/** The stream in the requested format. What the user left open is kept, as far as `type` can hold it. */
export function convertFor(
  stream: AudioInputStream,
  type: AudioFileFormat.Type,
  request: FormatRequest,
): AudioInputStream {
  const pcm = toPcm(stream);
  const sampleType = sampleTypeFor(stream.getFormat(), pcm.getFormat(), request);
  const format = formatOf(pcm.getFormat(), sampleType, request);
  if ((request.encoding || request.bits) && !canHold(type, format)) {
    throw new IllegalArgumentException(`${type} can't hold ${format}`);
  }
  return AudioSystem.getAudioInputStream(format, pcm);
}
