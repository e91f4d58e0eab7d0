import { AudioFormat, AudioInputStream, AudioSystem, isSampleFormat, toPcm } from '@sampled/core';
import { isG711 } from '@sampled/toolkit';
import { check, checkStream } from './arguments.js';
import type { SystemOptions } from './system.js';

const { PCM_FLOAT, PCM_SIGNED } = AudioFormat.Encoding;
const { NOT_SPECIFIED } = AudioSystem;

/** The options of every function that joins streams. */
export interface FormatOptions {
  /**
   * The format of the result. By default it is the format of the inputs. If they differ, it has the highest sample
   * rate, channel count and sample size among them.
   */
  format?: AudioFormat;
  /** The audio system whose readers, decoders and converters are used. The default is `AudioSystem`. */
  system?: SystemOptions['system'];
}

export const isFloat = (format: AudioFormat): boolean => PCM_FLOAT.equals(format.getEncoding());

/** The bits of a format's samples as linear values. */
export function linearBits(format: AudioFormat): number {
  return isG711(format.getEncoding()) ? 16 : format.getSampleSizeInBits();
}

export function bytesPerSample(format: AudioFormat): number {
  const frameSize = format.getFrameSize();
  return frameSize > 0 ? frameSize / format.getChannels() : Math.ceil(format.getSampleSizeInBits() / 8);
}

/** The same samples in another number of channels, which have no speaker layout. */
export function withChannels(format: AudioFormat, channels: number): AudioFormat {
  const properties = new Map(format.properties());
  properties.delete('channelMask');
  return new AudioFormat(
    format.getEncoding(),
    format.getSampleRate(),
    format.getSampleSizeInBits(),
    channels,
    channels * bytesPerSample(format),
    format.getSampleRate(),
    format.isBigEndian(),
    properties,
  );
}

/** Floats in the shape of `format`, which don't clip. */
export function asFloats(format: AudioFormat, bits: 32 | 64): AudioFormat {
  const [rate, channels] = [format.getSampleRate(), format.getChannels()];
  return new AudioFormat(PCM_FLOAT, rate, bits, channels, (bits / 8) * channels, rate, false, format.properties());
}

/** 64-bit floats, which are wide enough for any sample. */
export const asDoubles = (format: AudioFormat): AudioFormat => asFloats(format, 64);

/** An input as plain samples with a stated frame size. */
export function samplesOf(stream: AudioInputStream, options: SystemOptions | undefined): AudioInputStream {
  const pcm = toPcm(checkStream(stream), options?.system);
  const format = pcm.getFormat();
  if (format.getFrameSize() > 0) return pcm;
  return new AudioInputStream(pcm, withChannels(format, format.getChannels()), NOT_SPECIFIED);
}

/** `Math.max` for more values than a call takes arguments. */
export const largest = (values: readonly number[]): number => values.reduce((a, b) => Math.max(a, b), -Infinity);

function widest(formats: readonly AudioFormat[]): AudioFormat {
  if (formats.every((format) => format.matches(formats[0]))) return formats[0];
  const most = (measure: (format: AudioFormat) => number): number => largest(formats.map(measure));
  const [rate, channels, bits] = [most((f) => f.getSampleRate()), most((f) => f.getChannels()), most(linearBits)];
  const encoding = formats.some(isFloat) ? PCM_FLOAT : PCM_SIGNED;
  const channelMask = formats.find((format) => format.getChannels() === channels)?.getProperty('channelMask');
  const frameSize = channels * Math.ceil(bits / 8);
  return new AudioFormat(encoding, rate, bits, channels, frameSize, rate, false, channelMask ? { channelMask } : {});
}

/** The format in which inputs meet: `wanted`, with whatever that leaves open from the widest among them. */
export function commonFormat(formats: readonly AudioFormat[], wanted?: AudioFormat): AudioFormat {
  const common = widest(formats);
  if (!wanted) return common;
  check(wanted instanceof AudioFormat, 'options.format must be an AudioFormat');
  const given = (value: number, fallback: number): number => (value === NOT_SPECIFIED ? fallback : value);
  const encoding = wanted.getEncoding();
  const rate = given(wanted.getSampleRate(), common.getSampleRate());
  const channels = given(wanted.getChannels(), common.getChannels());
  const usualBits = isFloat(wanted) ? 32 : isG711(encoding) ? 8 : Math.min(32, linearBits(common));
  const bits = given(wanted.getSampleSizeInBits(), usualBits);
  const frameSize = given(wanted.getFrameSize(), channels * Math.ceil(bits / 8));
  const format = new AudioFormat(
    encoding,
    rate,
    bits,
    channels,
    frameSize,
    rate,
    wanted.isBigEndian(),
    wanted.properties(),
  );
  check(isSampleFormat(format), `options.format must be PCM, float or G.711, but is ${wanted}`);
  return format;
}
