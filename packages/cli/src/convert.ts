import { batchOptions, convertBatch } from './batch/batch.js';
import { type Command, UsageError } from './command.js';
import { editOptions, openInputs } from './editing/inputs.js';
import { parseOutput, writeOutput } from './output.js';

export const convertCommand: Command = {
  name: 'convert',
  summary: 'Change the file type, rate, sample size, channels or encoding',
  operands: 'IN OUT',
  operandsFor: (args) => (args.flag('out-dir') ? 'FILE...' : 'IN OUT'),
  surplusHint: ': to convert several files, give --out-dir DIR',
  options: { ...batchOptions, ...editOptions },
  details: [
    'IN is a path, a URL, or - for standard input. OUT is a path, or - for standard output.',
    'With --out-dir, every operand is an input. What no option names stays as it is in IN.',
    '',
    'Examples:',
    '  sampled convert song.mp3 song.wav',
    '  sampled convert speech.wav phone.au --rate 8000 --channels 1 --encoding ulaw',
    '  sampled convert *.wav --out-dir small --type mp3 --bitrate 128k',
  ].join('\n'),
  async run(args) {
    const folder = args.text('out-dir');
    if (folder !== undefined) return convertBatch(args, folder);
    if (args.flag('jobs')) throw new UsageError('--jobs goes with --out-dir');
    const output = await parseOutput(args);
    const { streams, origin } = await openInputs(args);
    await writeOutput(streams[0], output, origin);
  },
};
