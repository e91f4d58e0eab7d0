import { IllegalArgumentException } from '@sampled/core';
import { type ChannelPeaks, peaks } from '@sampled/edit';
import { type Command, UsageError } from '../command.js';
import { noClobberOption, refuseToReplace } from '../output.js';
import { analyzeWithProgress, quietOption } from '../progress.js';
import { rawInputOptions } from '../raw.js';
import { print } from '../terminal.js';
import { writeText } from '../write-text.js';
import { openSamples } from './inputs.js';

/** The most strokes of a picture, or characters of a text. It is built in memory. */
export const MOST_MARKS = 4_000_000;

/** The distance of a sample from the top of a lane that is `height` tall. */
const depthOf = (sample: number, height: number): number => ((1 - Math.min(1, Math.max(-1, sample))) / 2) * height;

function drawSvg(channels: ChannelPeaks[], laneHeight: number): string {
  const width = channels[0].min.length;
  const height = laneHeight * channels.length;
  const lanes = channels.map(({ min, max }, lane) => {
    const strokes = Array.from(max, (highest, x) => {
      const [top, bottom] = [depthOf(highest, laneHeight), depthOf(min[x], laneHeight)];
      // Silence still shows, as a line.
      const length = Math.max(1, bottom - top);
      return `M${x + 0.5} ${(lane * laneHeight + (top + bottom - length) / 2).toFixed(1)}v${length.toFixed(1)}`;
    });
    return `<path stroke="#2b7bd6" d="${strokes.join('')}"/>`;
  });
  const size = `width="${width}" height="${height}" viewBox="0 0 ${width} ${height}"`;
  return [`<svg xmlns="http://www.w3.org/2000/svg" ${size}>`, ...lanes, '</svg>'].join('\n');
}

/** Each row of characters shows two rows of the picture. */
function drawText({ min, max }: ChannelPeaks, rowCount: number): string {
  const halfRowOf = (sample: number): number => Math.min(2 * rowCount - 1, Math.floor(depthOf(sample, 2 * rowCount)));
  const isLit = (x: number, halfRow: number): number =>
    Number(halfRow >= halfRowOf(max[x]) && halfRow <= halfRowOf(min[x]));
  return Array.from({ length: rowCount }, (_, row) =>
    Array.from(max, (_, x) => ' ▀▄█'[isLit(x, 2 * row) + 2 * isLit(x, 2 * row + 1)])
      .join('')
      .trimEnd(),
  ).join('\n');
}

export const waveformCommand: Command = {
  name: 'waveform',
  summary: 'Draw the waveform, in the terminal or as an SVG picture',
  operands: 'IN [OUT]',
  options: {
    width: { value: 'N', help: "pixels or columns (default: 1000, or the terminal's width)" },
    height: { value: 'N', help: 'pixels or rows for each channel (default: 150, or 8)' },
    ...quietOption,
    ...noClobberOption,
    ...rawInputOptions,
  },
  details:
    'OUT is a name ending in .svg, or - for SVG on standard output.\n\nExample:\n  sampled waveform song.mp3 song.svg',
  async run(args) {
    const [source, target] = args.operands as [string, string?];
    // A second audio file here, as from `*.wav`, must not be overwritten with a picture.
    if (target && target !== '-' && !/\.svg$/i.test(target))
      throw new UsageError(`OUT must end in .svg, not "${target}"`);
    const range = { min: 1, max: 20_000, integer: true };
    const width = args.number('width', range) ?? (target ? 1000 : process.stdout.columns || 80);
    const height = args.number('height', range) ?? (target ? 150 : 8);
    if (target && args.flag('no-clobber')) refuseToReplace(target);

    const { stream } = await openSamples(source, args);
    const markCount = width * (target ? 1 : height) * stream.getFormat().getChannels();
    if (markCount > MOST_MARKS) {
      stream.close();
      const marks = target ? 'strokes' : 'characters';
      throw new IllegalArgumentException(
        `the waveform would have ${markCount} ${marks}, and the limit is ${MOST_MARKS}`,
      );
    }
    const channels = await analyzeWithProgress(stream, args.flag('quiet'), (audio) => peaks(audio, width));
    if (!target) print(channels.map((channel) => drawText(channel, height)).join('\n\n'));
    else if (target === '-') print(drawSvg(channels, height));
    else await writeText(target, `${drawSvg(channels, height)}\n`);
  },
};
