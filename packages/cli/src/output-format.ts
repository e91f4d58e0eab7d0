import {
  type AudioFileFormat,
  AudioFileWriter,
  AudioFormat,
  AudioInputStream,
  AudioSystem,
  ByteArrayInputStream,
  container,
  IllegalArgumentException,
} from '@sampled/core';
import { isG711 } from '@sampled/toolkit';
import type { Arguments } from './arguments.js';
import type { Option } from './command.js';
import { isLossy } from './output-types.js';
import { RAW } from './raw.js';
import { encodings, parseSampleOptions, type SampleOptions } from './sample-options.js';

const { PCM_SIGNED, PCM_FLOAT } = AudioFormat.Encoding;

export const formatOptions: Record<string, Option> = {
  rate: { short: 'r', value: 'HZ', help: 'sample rate, such as 48000 or 44.1k' },
  bits: { short: 'b', value: 'N', help: 'bits a sample: 1 to 32, or 32 or 64 for float' },
  channels: { short: 'c', value: 'N', help: 'number of channels' },
  encoding: { short: 'e', value: 'NAME', help: [...encodings.keys()].join(', ') },
  'big-endian': { help: 'write raw audio big-endian' },
  quality: { value: 'N', help: 'resampling quality, from 1 (fastest) to 100' },
  dither: { help: 'add dither when samples get narrower' },
};

/** What the user asked for. Whatever is undefined stays as the source has it. */
export interface FormatRequest extends SampleOptions {
  bigEndian?: boolean;
  quality?: number;
  dither?: boolean;
}

export type SampleType = [encoding: AudioFormat.Encoding, bits: number];

export function parseFormatRequest(args: Arguments): FormatRequest {
  return {
    ...parseSampleOptions(args),
    bigEndian: args.flag('big-endian'),
    quality: args.number('quality', { min: 1, max: 100, integer: true }),
    dither: args.flag('dither'),
  };
}

export const sampleTypeOf = (format: AudioFormat): SampleType => [format.getEncoding(), format.getSampleSizeInBits()];

/** The bits that samples of this type get as integers. */
export function integerBitsOf([encoding, bits]: SampleType): number {
  if (isG711(encoding)) return 16;
  return encoding === PCM_FLOAT ? 24 : bits;
}

function sampleTypeFor(usual: SampleType, { encoding, bits }: FormatRequest): SampleType {
  if (encoding === PCM_FLOAT) return [encoding, bits ?? (usual[1] === 64 ? 64 : 32)];
  if (encoding) return [encoding, isG711(encoding) ? 8 : (bits ?? integerBitsOf(usual))];
  return bits === undefined ? usual : [PCM_SIGNED, bits];
}

function formatOf(pcm: AudioFormat, [encoding, bits]: SampleType, request: FormatRequest): AudioFormat {
  const {
    rate = pcm.getSampleRate(),
    channels = pcm.getChannels(),
    quality,
    dither,
    bigEndian = pcm.isBigEndian(),
  } = request;
  const channelMask = channels === pcm.getChannels() ? pcm.getProperty('channelMask') : null;
  const properties = {
    ...(channelMask !== null && { channelMask }),
    ...(quality && { quality }),
    ...(dither && { dither }),
  };
  const frameSize = Math.ceil(bits / 8) * channels;
  return new AudioFormat(encoding, rate, bits, channels, frameSize, rate, bigEndian, properties);
}

/** The samples as floats, at the requested rate and channel count. */
export function reshape(pcm: AudioInputStream, { rate, channels, quality }: FormatRequest): AudioInputStream {
  const bits = pcm.getFormat().getSampleSizeInBits() > 24 ? 64 : 32;
  const format = formatOf(pcm.getFormat(), [PCM_FLOAT, bits], { rate, channels, quality, bigEndian: false });
  return AudioSystem.getAudioInputStream(format, pcm);
}

/** No audio, for asking a function that takes a stream about a format. */
export function emptyStream(format: AudioFormat): AudioInputStream {
  return new AudioInputStream(new ByteArrayInputStream(new Int8Array()), format, 0);
}

/** AudioSystem's own answer would count the formats that it converts on the way. */
function canHold(type: AudioFileFormat.Type, format: AudioFormat): boolean {
  const stream = emptyStream(format);
  return container.resolveAll(AudioFileWriter.token).some((writer) => writer.isFileTypeSupported(type, stream));
}

/**
 * Samples in the requested format. What the user left open is kept, as far as `type` can hold it.
 * @param usual - the samples to write where no option names any, if not the stream's own.
 */
export function convertFor(
  pcm: AudioInputStream,
  type: AudioFileFormat.Type,
  request: FormatRequest,
  usual?: SampleType,
): AudioInputStream {
  // Rounding for a lossy encoder would only add noise, and cut off peaks.
  const kept = usual && !isLossy(type) ? usual : sampleTypeOf(pcm.getFormat());
  // Raw audio has no header to tell its byte order, so that must not depend on the input's.
  const bigEndian = type === RAW ? request.bigEndian : pcm.getFormat().isBigEndian();
  const format = formatOf(pcm.getFormat(), sampleTypeFor(kept, request), { ...request, bigEndian });
  if ((request.encoding || request.bits) && !canHold(type, format)) {
    throw new IllegalArgumentException(`${type} can't hold ${format}`);
  }
  return AudioSystem.getAudioInputStream(format, pcm);
}
