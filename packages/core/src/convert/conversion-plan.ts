import { AudioFormat } from '../format/audio-format.js';
import { MAX_CHANNELS, NOT_SPECIFIED } from '../format/not-specified.js';
import { statedChannelMask } from '../format/speakers.js';
import type { ChannelLayout } from './channel-matrix.js';
import { DEFAULT_QUALITY } from './resample/low-pass.js';
import { layoutOf, type SampleLayout } from './sample-layout.js';

export const MAX_RATE_RATIO = 1024;
/** The filter spans about 200 output frames, so its input takes memory in proportion to this product. */
export const MAX_CHANNELS_TIMES_REDUCTION = 0x10000;
const MAX_PACKET_BYTES = 0x10000;

export interface FrameLayout extends SampleLayout, ChannelLayout {
  readonly sampleRate: number;
}

/** A conversion that is known to be possible, with nothing left unspecified. */
export interface ConversionPlan {
  /** The format of the result. */
  readonly format: AudioFormat;
  readonly source: FrameLayout;
  readonly target: FrameLayout;
  /** The bytes of one of the source stream's own frames, if that is a packet of several. Else 0. */
  readonly packetBytes: number;
  readonly resamples: boolean;
  readonly quality: number;
  readonly dithers: boolean;
}

/** The plan for a conversion, or the reason why there is none. Every query goes through here, so they all agree. */
export function planConversion(targetFormat: AudioFormat, sourceFormat: AudioFormat): ConversionPlan | string {
  const unpacked = unpackedFormat(sourceFormat);
  const source = frameLayoutOf(unpacked);
  if (typeof source === 'string') return `in the source, ${source}`;
  const format = completeTarget(targetFormat, source);
  const target = frameLayoutOf(format);
  if (typeof target === 'string') return `in the target, ${target}`;

  const keepsSlots = target.bits === source.bits && target.bytesPerSample === source.bytesPerSample;
  if (target.bits <= 16 && target.bytesPerSample > Math.ceil(target.bits / 8) && !keepsSlots) {
    // Far more often a frame size left over from another channel count than a wish for padding.
    return `in the target, ${target.channels} x ${target.bits} bits don't fill a frame of ${format.getFrameSize()} bytes`;
  }

  const resamples = !Object.is(source.sampleRate, target.sampleRate);
  const quality = Number(format.getProperty('quality') ?? DEFAULT_QUALITY);
  if (resamples) {
    const rates = [source.sampleRate, target.sampleRate];
    if (!rates.every((rate) => rate > 0 && rate < Infinity)) return 'both sample rates must be known and above 0';
    if (Math.max(...rates) > MAX_RATE_RATIO * Math.min(...rates)) {
      return `the sample rates differ by more than the limit of ${MAX_RATE_RATIO} times`;
    }
    const load = (Math.min(source.channels, target.channels) * source.sampleRate) / target.sampleRate;
    if (load > MAX_CHANNELS_TIMES_REDUCTION) {
      return `channels times rate reduction is ${load}, over the limit of ${MAX_CHANNELS_TIMES_REDUCTION}`;
    }
    if (!(quality >= 1 && quality <= 100)) return `quality goes from 1 to 100, not ${format.getProperty('quality')}`;
  }

  const dither = String(format.getProperty('dither') ?? false);
  if (dither !== 'true' && dither !== 'false') return `dither is true or false, not ${dither}`;
  const isLinear = target.encoding === 'PCM_SIGNED' || target.encoding === 'PCM_UNSIGNED';
  const mustRound =
    resamples ||
    target.channels < source.channels ||
    source.encoding === 'PCM_FLOAT' ||
    target.bits < linearBits(source);
  const dithers = dither === 'true' && isLinear && mustRound;
  const packetBytes = unpacked === sourceFormat ? 0 : sourceFormat.getFrameSize();
  return { format, source, target, packetBytes, resamples, quality, dithers };
}

/** The sample sizes that an encoding is listed with. The first is the one that suits the source best. */
export function sampleSizesFor(encoding: string, source: SampleLayout): number[] {
  if (encoding === 'ULAW' || encoding === 'ALAW') return [8];
  if (encoding === 'PCM_FLOAT') return source.bits === 64 ? [64, 32] : [32, 64];
  return [...new Set([Math.min(linearBits(source), 32), 16, 24, 32, 8])];
}

function linearBits({ encoding, bits }: SampleLayout): number {
  return encoding === 'ULAW' || encoding === 'ALAW' ? 16 : bits;
}

function frameLayoutOf(format: AudioFormat): FrameLayout | string {
  const channels = format.getChannels();
  if (channels > MAX_CHANNELS) return `${channels} channels are more than the limit of ${MAX_CHANNELS}`;
  const layout = layoutOf(format);
  if (typeof layout === 'string') return layout;

  return { ...layout, channels, sampleRate: format.getSampleRate(), mask: statedChannelMask(format) };
}

/** Telephony code often calls a packet a frame: 8 kHz µ-law with 50 frames a second of 160 bytes. */
function unpackedFormat(format: AudioFormat): AudioFormat {
  const [encoding, rate, channels] = [format.getEncoding(), format.getSampleRate(), format.getChannels()];
  const isG711 = /^[UA]LAW$/.test(String(encoding)) && format.getSampleSizeInBits() === 8;
  const frameSize = format.getFrameSize();
  const isPacked = isG711 && frameSize > channels && frameSize <= MAX_PACKET_BYTES && frameSize % channels === 0;
  return isPacked ? new AudioFormat(encoding, rate, 8, channels, channels, rate, false, format.properties()) : format;
}

/** Takes what the target leaves unspecified from the source. A frame rate that is given is only a label, as in Java. */
function completeTarget(target: AudioFormat, source: FrameLayout): AudioFormat {
  let isComplete = true;
  const givenOr = (given: number, fallback: number): number => {
    isComplete &&= given !== NOT_SPECIFIED;
    return given === NOT_SPECIFIED ? fallback : given;
  };
  const encoding = target.getEncoding();
  const rate = givenOr(target.getSampleRate(), source.sampleRate);
  const bits = givenOr(target.getSampleSizeInBits(), sampleSizesFor(String(encoding), source)[0]);
  const channels = givenOr(target.getChannels(), source.channels);
  const frameSize = givenOr(target.getFrameSize(), channels * Math.ceil(bits / 8));
  const frameRate = givenOr(target.getFrameRate(), rate);
  const properties = new Map(target.properties());
  if (source.mask && channels === source.channels && !properties.has('channelMask')) {
    properties.set('channelMask', source.mask);
    isComplete = false;
  }
  if (isComplete) return target;
  return new AudioFormat(encoding, rate, bits, channels, frameSize, frameRate, target.isBigEndian(), properties);
}
