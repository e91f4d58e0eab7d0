import type { Command } from './command.js';
import { openInput } from './input.js';
import { outputOptions, parseOutput, writeOutput } from './output.js';

export const convertCommand: Command = {
  name: 'convert',
  summary: 'Change the file type, rate, sample size, channels or encoding',
  operands: 'IN OUT',
  options: outputOptions,
  details: [
    'IN is a path, a URL, or - for standard input. OUT is a path, or - for standard output.',
    'What no option names stays as it is in IN.',
    '',
    'Examples:',
    '  sampled convert song.mp3 song.wav',
    '  sampled convert speech.wav phone.au --rate 8000 --channels 1 --encoding ulaw',
  ].join('\n'),
  async run(args) {
    const [source, target] = args.operands;
    const output = parseOutput(target, args);
    await writeOutput(await openInput(source), output);
  },
};
