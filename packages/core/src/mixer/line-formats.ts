import { layoutOf } from '../convert/sample-layout.js';
import { AudioFormat, requireFormat } from '../format/audio-format.js';
import { MAX_CHANNELS, NOT_SPECIFIED } from '../format/not-specified.js';
import { statedChannelMask } from '../format/speakers.js';
import { IllegalArgumentException, LineUnavailableException } from '../lang/exceptions.js';
import { DataLineInfo } from '../line/data-line.js';
import type { LineClass } from '../line/line-class.js';
import type { Line, LineInfo } from '../line/line.js';
import type { WireFormat } from '../engine/protocol.js';

export const MAX_SAMPLE_RATE = 3_072_000;
/** Those of 1,024 channels at 48 kHz. A line with more would take the time that all the others need. */
export const MAX_SAMPLES_PER_SECOND = 49_152_000;
const LISTED_CHANNELS = [1, 2, 3, 4, 5, 6, 7, 8, NOT_SPECIFIED];
const LISTED_BITS = {
  PCM_SIGNED: [8, 16, 24, 32],
  PCM_UNSIGNED: [8, 16, 24, 32],
  PCM_FLOAT: [32, 64],
  ULAW: [8],
  ALAW: [8],
};

/** The format as the engine takes it, or why the engine can't. */
function describe(format: AudioFormat): WireFormat | string {
  const layout = layoutOf(format);
  if (typeof layout === 'string') return layout;
  const sampleRate = format.getSampleRate();
  const channels = format.getChannels();
  if (!(sampleRate >= 1 && sampleRate <= MAX_SAMPLE_RATE)) return `the rate must be from 1 to ${MAX_SAMPLE_RATE} Hz`;
  if (channels > MAX_CHANNELS) return `there can be at most ${MAX_CHANNELS} channels`;
  if (channels * sampleRate > MAX_SAMPLES_PER_SECOND) {
    return `it has ${channels * sampleRate} samples a second, and a line plays up to ${MAX_SAMPLES_PER_SECOND}`;
  }

  return { ...layout, sampleRate, channels, mask: statedChannelMask(format) };
}

function isFullySpecified(format: AudioFormat): boolean {
  const fields = [format.getSampleRate(), format.getSampleSizeInBits(), format.getChannels(), format.getFrameSize()];
  return fields.every((field) => field > 0);
}

export function requireFullySpecified(format: AudioFormat): void {
  if (isFullySpecified(requireFormat(format))) return;
  const advice = String(format.getEncoding()) in LISTED_BITS ? '' : '. Decode the stream first, with toPcm(stream)';
  throw new IllegalArgumentException(`A line needs a fully specified format, not ${format}${advice}`);
}

export function toWireFormat(format: AudioFormat): WireFormat {
  requireFullySpecified(format);
  const wire = describe(format);
  if (typeof wire === 'string') throw new LineUnavailableException(`line with format ${format} not supported: ${wire}`);
  return wire;
}

/** The last format of a request that a line can be opened with. */
export function defaultFormatOf(request: LineInfo): AudioFormat {
  const formats = request instanceof DataLineInfo ? request.getFormats() : [];
  return (
    formats.findLast((format) => format && isFullySpecified(format)) ?? new AudioFormat(44_100, 16, 2, true, false)
  );
}

/** Whether some way of filling in the NOT_SPECIFIED fields gives a format that plays. */
function canBePlayed(format: AudioFormat): boolean {
  const choices = (field: number, some: number[]): number[] => (field === NOT_SPECIFIED ? some : [field]);
  const [rate] = choices(format.getSampleRate(), [44_100]);
  const frameSize = format.getFrameSize();
  return choices(format.getSampleSizeInBits(), [8, 32]).some((bits) =>
    choices(format.getChannels(), [1, frameSize / Math.ceil(bits / 8)]).some(
      (channels) =>
        typeof describe(new AudioFormat(format.getEncoding(), rate, bits, channels, frameSize, rate, false)) !==
        'string',
    ),
  );
}

function listFormats(): AudioFormat[] {
  return Object.entries(LISTED_BITS).flatMap(([name, widths]) =>
    widths.flatMap((bits) =>
      LISTED_CHANNELS.flatMap((channels) =>
        (bits > 8 ? [false, true] : [false]).map((bigEndian) => {
          const frameSize = channels === NOT_SPECIFIED ? NOT_SPECIFIED : (channels * bits) / 8;
          const encoding = new AudioFormat.Encoding(name);
          return new AudioFormat(encoding, NOT_SPECIFIED, bits, channels, frameSize, NOT_SPECIFIED, bigEndian);
        }),
      ),
    ),
  );
}

/** Lists the usual formats, and supports every one that the engine converts. */
class EngineLineInfo extends DataLineInfo {
  override isFormatSupported(format: AudioFormat): boolean {
    return canBePlayed(requireFormat(format));
  }
}

const infos = new Map<LineClass<Line>, LineInfo>();

export function engineLineInfo(lineClass: LineClass<Line>): LineInfo {
  const info = infos.get(lineClass) ?? new EngineLineInfo(lineClass, listFormats(), NOT_SPECIFIED, NOT_SPECIFIED);
  infos.set(lineClass, info);
  return info;
}
