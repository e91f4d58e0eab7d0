import { type AudioFormat, type AudioInputStream, IllegalArgumentException } from '@sampled/core';
import { type Loudness, loudness, normalize, normalizeLoudness } from '@sampled/edit';
import { asFile } from '../as-file.js';
import { type Command, UsageError } from '../command.js';
import { aboutInput, nameOf } from '../input.js';
import { type FormatRequest, reshape, sampleTypeOf } from '../output-format.js';
import { isLossy } from '../output-types.js';
import { type Output, parseOutput, writeOutput } from '../output.js';
import { analyzeWithProgress, quietOption, withProgress } from '../progress.js';
import { rawInputOptions } from '../raw.js';
import { jsonOption, reportDetails, reportOnEach, type Row } from '../reports.js';
import { printError } from '../terminal.js';
import { editOptions, openInputs, openSamples } from './inputs.js';

function rowsOf({ integratedLufs, rangeLu, truePeakDb }: Loudness): Row[] {
  const unmeasured = truePeakDb > -Infinity ? 'none: under -70 LUFS, or shorter than 400 ms' : 'none: silence';
  return [
    ['loudness', integratedLufs > -Infinity ? `${integratedLufs.toFixed(1)} LUFS` : unmeasured],
    ['range', `${rangeLu.toFixed(1)} LU`],
    ['true peak', truePeakDb > -Infinity ? `${truePeakDb.toFixed(1)} dBTP` : unmeasured],
  ];
}

export const loudnessCommand: Command = {
  name: 'loudness',
  summary: 'Measure loudness, its range and the true peak, by EBU R 128',
  operands: 'FILE...',
  options: { ...jsonOption, ...quietOption, ...rawInputOptions },
  details: reportDetails,
  run(args) {
    const measure = async (operand: string): Promise<Loudness> => {
      const { stream } = await openSamples(operand, args);
      return analyzeWithProgress(stream, args.flag('quiet'), loudness);
    };
    return reportOnEach(args, measure, rowsOf);
  },
};

/** The lossy writers mix more than two channels down, which would change the level after it was set. */
function asEncoded({ type, request }: Output, source: AudioFormat): FormatRequest {
  return isLossy(type) ? { ...request, channels: Math.min(2, request.channels ?? source.getChannels()) } : request;
}

/** The library's advice names its own option, which the command's user can't type. */
function rethrowWithFlagName(error: unknown): never {
  if (!(error instanceof IllegalArgumentException && error.message.includes('toleranceLu'))) throw error;
  throw new IllegalArgumentException(error.message.replace('toleranceLu', '--tolerance'));
}

export const normalizeCommand: Command = {
  name: 'normalize',
  summary: 'Bring the loudness or the peak to a level',
  operands: 'IN OUT',
  options: {
    lufs: { value: 'N', help: 'the loudness, such as -16 for a podcast or -23 for broadcast' },
    'true-peak': { value: 'DB', help: 'with --lufs, the ceiling that a limiter holds (default: -1)' },
    tolerance: { value: 'LU', help: 'with --lufs, how far the closest result may miss it (default: 0.05)' },
    peak: { value: 'DB', help: 'the level of the largest sample, instead of --lufs' },
    ...editOptions,
  },
  details: 'Example:\n  sampled normalize talk.wav talk.mp3 --lufs -16',
  async run(args) {
    const output = await parseOutput(args);
    const lufs = args.number('lufs', { min: -69, max: 0 });
    const [truePeakDb, peakDb] = ['true-peak', 'peak'].map((name) => args.number(name, { min: -100, max: 0 }));
    const toleranceLu = args.number('tolerance', { min: 0.05 });
    if ((lufs === undefined) === (peakDb === undefined)) throw new UsageError('give either --lufs N or --peak DB');
    if (lufs === undefined && truePeakDb !== undefined) throw new UsageError('--true-peak goes with --lufs');
    if (lufs === undefined && toleranceLu !== undefined) throw new UsageError('--tolerance goes with --lufs');

    const [operand] = args.operands;
    const copy = await aboutInput(operand, () => asFile(operand));
    const { streams, origin } = await openInputs(args, [operand], copy);
    const sampleType = origin.sampleType ?? sampleTypeOf(streams[0].getFormat());
    const request = asEncoded(output, streams[0].getFormat());
    streams[0].close();

    let lastOpened: AudioInputStream | undefined;
    const open = async (): Promise<AudioInputStream> => {
      // Another rate has other peaks, and another channel count another loudness, so those changes come first.
      const stream = reshape((await openSamples(operand, args, { copy })).stream, request);
      return (lastOpened = withProgress(stream, output.quiet));
    };
    const result = await (lufs === undefined
      ? normalize(open, peakDb)
      : normalizeLoudness(open, lufs, { truePeakDb, toleranceLu }).catch(rethrowWithFlagName));
    if (result === lastOpened)
      printError(`${nameOf(operand)} is too quiet or too short to measure, and keeps its level`);
    // The input already draws the bar.
    await writeOutput(result, { ...output, request, quiet: true }, { ...origin, sampleType });
  },
};
