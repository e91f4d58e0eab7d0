import { type AudioFileFormat, AudioSystem, isSampleFormat } from '@sampled/core';
import type { Command } from './command.js';
import { sourceOf } from './input.js';
import { jsonOption, reportDetails, reportOnEach, type Row } from './reports.js';
import { formatSeconds } from './time.js';

/** One entry of `--json`. Null stands for what the file doesn't state. */
interface Report {
  type: string;
  encoding: string;
  sampleRate: number | null;
  bits: number | null;
  channels: number | null;
  bigEndian: boolean;
  frames: number | null;
  seconds: number | null;
  bytes: number | null;
  properties: Record<string, unknown>;
}

const stated = (value: number): number | null => (value === AudioSystem.NOT_SPECIFIED ? null : value);

/** A picture's type and size, in place of its bytes. */
interface PictureSummary {
  mimeType: string;
  byteCount: number;
}

/** Undefined unless the value is a picture, since a plug-in may give a property of that name any value. */
function summaryOf(picture: unknown): PictureSummary | undefined {
  const { mimeType, bytes } = (picture ?? {}) as { mimeType?: unknown; bytes?: unknown };
  return ArrayBuffer.isView(bytes) ? { mimeType: String(mimeType), byteCount: bytes.byteLength } : undefined;
}

function showProperty(key: string, value: unknown): unknown {
  if (key === 'channelMask' && typeof value === 'number') return `0x${value.toString(16)}`;
  if (key === 'statedDuration' && typeof value === 'number') return formatSeconds(value / 1e6);
  const picture = value as Partial<PictureSummary> | null;
  return key === 'picture' && picture?.byteCount !== undefined
    ? `${picture.mimeType}, ${picture.byteCount} bytes`
    : value;
}

function reportOn(fileFormat: AudioFileFormat): Report {
  const format = fileFormat.getFormat();
  const { duration, ...properties } = Object.fromEntries([...format.properties(), ...fileFormat.properties()]);
  const picture = summaryOf(properties.picture);
  if (picture) properties.picture = picture;
  const frames = stated(fileFormat.getFrameLength());
  const secondsByFrames = frames !== null && format.getFrameRate() > 0 ? frames / format.getFrameRate() : null;
  return {
    type: fileFormat.getType().toString(),
    encoding: format.getEncoding().toString(),
    sampleRate: stated(format.getSampleRate()),
    bits: stated(format.getSampleSizeInBits()),
    channels: stated(format.getChannels()),
    bigEndian: format.isBigEndian(),
    // A compressed format's "frames" are its blocks, which would mislead here.
    frames: isSampleFormat(format) ? frames : null,
    seconds: typeof duration === 'number' ? duration / 1e6 : secondsByFrames,
    bytes: stated(fileFormat.getByteLength()),
    properties,
  };
}

function rowsOf(report: Report): Row[] {
  const { bits, seconds, frames } = report;
  const byteOrder = report.encoding.startsWith('PCM') && bits !== null && bits > 8;
  return [
    ['type', report.type],
    ['encoding', `${report.encoding}${byteOrder ? `, ${report.bigEndian ? 'big' : 'little'}-endian` : ''}`],
    ['rate', report.sampleRate && `${report.sampleRate} Hz`],
    ['bits', bits],
    ['channels', report.channels],
    ['duration', seconds === null ? 'unknown' : formatSeconds(seconds)],
    ['frames', frames],
    ['bytes', report.bytes],
    ...Object.entries(report.properties).map(([key, value]): Row => [key, showProperty(key, value)]),
  ];
}

export const infoCommand: Command = {
  name: 'info',
  summary: 'Show the format, length and tags of audio files',
  operands: 'FILE...',
  options: jsonOption,
  details: reportDetails,
  run: (args) =>
    reportOnEach(args, async (file) => reportOn(await AudioSystem.getAudioFileFormat(sourceOf(file))), rowsOf),
};
