import { type AudioFileFormat, AudioSystem, isSampleFormat } from '@sampled/core';
import { type Command, ExitCode, UsageError } from './command.js';
import { aboutInput, sourceOf } from './input.js';
import { messageOf, print, printable, printError } from './terminal.js';
import { formatSeconds } from './time.js';

/** One entry of `--json`. Null stands for what the file doesn't state. */
interface Report {
  file: string;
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

function reportOn(file: string, fileFormat: AudioFileFormat): Report {
  const format = fileFormat.getFormat();
  const { duration, ...properties } = Object.fromEntries([...format.properties(), ...fileFormat.properties()]);
  const picture = summaryOf(properties.picture);
  if (picture) properties.picture = picture;
  const frames = stated(fileFormat.getFrameLength());
  const secondsByFrames = frames !== null && format.getFrameRate() > 0 ? frames / format.getFrameRate() : null;
  return {
    file,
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

function describe(report: Report): string {
  const { bits, seconds, frames } = report;
  const byteOrder = report.encoding.startsWith('PCM') && bits !== null && bits > 8;
  const rows: [string, unknown][] = [
    ['type', report.type],
    ['encoding', `${report.encoding}${byteOrder ? `, ${report.bigEndian ? 'big' : 'little'}-endian` : ''}`],
    ['rate', report.sampleRate && `${report.sampleRate} Hz`],
    ['bits', bits],
    ['channels', report.channels],
    ['duration', seconds === null ? 'unknown' : formatSeconds(seconds)],
    ['frames', frames],
    ['bytes', report.bytes],
    ...Object.entries(report.properties).map(([key, value]): [string, unknown] => [key, showProperty(key, value)]),
  ];
  const shown = rows.filter(([, value]) => value !== null && typeof value !== 'object');
  const width = Math.max(...shown.map(([key]) => key.length));
  return [report.file, ...shown.map(([key, value]) => `  ${key.padEnd(width)}  ${value}`)].map(printable).join('\n');
}

export const infoCommand: Command = {
  name: 'info',
  summary: 'Show the format, length and tags of audio files',
  operands: 'FILE...',
  options: { json: { help: 'print a JSON array, with one entry for each FILE' } },
  details: 'FILE is a path, a URL, or - for standard input. A file that fails does not stop the others.',
  async run(args) {
    const entries: (Report | { file: string; error: string })[] = [];
    let separator = '';
    for (const file of args.operands) {
      try {
        const report = reportOn(file, await aboutInput(file, () => AudioSystem.getAudioFileFormat(sourceOf(file))));
        entries.push(report);
        if (!args.flag('json')) print(separator + describe(report));
        separator = '\n';
      } catch (error) {
        if (error instanceof UsageError) throw error;
        printError(messageOf(error));
        entries.push({ file, error: messageOf(error) });
      }
    }
    if (args.flag('json')) print(JSON.stringify(entries, null, 2));
    return entries.some((entry) => 'error' in entry) ? ExitCode.failure : ExitCode.success;
  },
};
