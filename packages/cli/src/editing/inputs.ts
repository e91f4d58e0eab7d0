import { AudioFormat, type AudioInputStream, isSampleFormat, toPcm } from '@sampled/core';
import type { Arguments } from '../arguments.js';
import type { Option } from '../command.js';
import { aboutInput, type Input, openInput, type OpenOptions } from '../input.js';
import { integerBitsOf, type SampleType, sampleTypeOf } from '../output-format.js';
import { type Origin, outputOptions } from '../output.js';
import { rawInputOptions } from '../raw.js';

const { PCM_FLOAT, PCM_SIGNED } = AudioFormat.Encoding;
/** A lossy codec has no sample size of its own. This is what other tools give it. */
const LOSSY_BITS = 16;

/** The options of every command that reads audio and writes audio. */
export const editOptions: Record<string, Option> = { ...outputOptions, ...rawInputOptions };

interface Samples extends Input {
  /** Whether the stream is floats only because its decoder works in them. */
  isLossy: boolean;
}

const isFloat = (stream: AudioInputStream): boolean => stream.getFormat().getEncoding() === PCM_FLOAT;

/** Opens an IN operand as plain samples, so that its length and rate count frames of sound. */
export async function openSamples(operand: string, args: Arguments, options?: OpenOptions): Promise<Samples> {
  const { stream, tags } = await openInput(operand, args, options);
  return aboutInput(operand, async () => {
    try {
      const pcm = toPcm(stream);
      return { stream: pcm, tags, isLossy: isFloat(pcm) && !isSampleFormat(stream.getFormat()) };
    } catch (error) {
      stream.close();
      throw error;
    }
  });
}

/** The samples to write where lossy inputs alone would make them floats. */
function sampleTypeOfAll(inputs: Samples[]): SampleType | undefined {
  const lossless = inputs.filter(({ isLossy }) => !isLossy).map(({ stream }) => stream);
  if (lossless.length === inputs.length || lossless.some(isFloat)) return undefined;
  const bits = lossless.map((stream) => integerBitsOf(sampleTypeOf(stream.getFormat())));
  return [PCM_SIGNED, bits.reduce((most, each) => Math.max(most, each), LOSSY_BITS)];
}

/**
 * Opens the operands before OUT, in order, so that the first bad one is the one reported. The tags are those of the
 * first input that has any.
 */
export async function openInputs(
  args: Arguments,
  operands = args.operands.slice(0, -1),
  copy?: OpenOptions['copy'],
): Promise<{ streams: AudioInputStream[]; origin: Origin }> {
  const inputs: Samples[] = [];
  let tagged: Samples | undefined;
  for (const operand of operands) {
    const input = await openSamples(operand, args, { wantsTags: !tagged && !args.flag('no-tags'), copy });
    if (Object.keys(input.tags).length > 0) tagged = input;
    inputs.push(input);
  }
  return {
    streams: inputs.map(({ stream }) => stream),
    origin: { tags: tagged?.tags ?? {}, sampleType: sampleTypeOfAll(inputs) },
  };
}

/** The frame of a stream that lies nearest to a time. */
export function frameAt(stream: AudioInputStream, seconds: number): number {
  return Math.round(seconds * stream.getFormat().getSampleRate());
}
