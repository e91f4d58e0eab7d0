import { AudioFormat, AudioSystem } from 'sampled';
import { isDeepStrictEqual } from 'node:util';
import type { Step } from '../interpreter.js';
import { audio, type Difference, encoded, madeBy, pcm, streamOf } from './difference.js';
import { everyPair, isLinear, samplesOf, stepOf } from './samples.js';

const PACKETS = 'new AudioFormat(AudioFormat.Encoding.ULAW, 8000f, 8, 1, 160, 50f, false)';
const convert = (format: string, stream: string) => `AudioSystem.getAudioInputStream(${format}, ${stream})`;
const encodingOf = (target) => `${target instanceof AudioFormat ? target.getEncoding() : target}`;
const isG711 = (target) => encodingOf(target).endsWith('LAW');

/** What a step's stream converts. */
function conversionOf(step: Step) {
  const made = madeBy(streamOf(step), 'getAudioInputStream');
  if (made?.args.length !== 2) return null;
  const [asked, stream] = made.args;
  const [from, to] = [stream.getFormat(), made.value.getFormat()];
  const resamples = from.getSampleRate() !== to.getSampleRate();
  return { asked, from, to, resamples, stream, input: madeBy(stream, 'ByteArrayInputStream').args[0] };
}

/** An allowance for the audio of a whole conversion at one rate. */
const samples =
  (fit: (jdk: number[], ours: number[], conversion: ReturnType<typeof conversionOf>) => boolean) => (step: Step) => {
    const conversion = conversionOf(step);
    const isWhole =
      /^read(All|N)Bytes$/.test(step.method) && typeof step.jdk === 'string' && typeof step.ours === 'string';
    if (!conversion || conversion.resamples || !isWhole) return false;
    return fit(samplesOf(step.jdk, conversion.to), samplesOf(step.ours, conversion.to), conversion);
  };

/** The JDK has G.711 only to and from 16-bit signed PCM of the same rate and channels. */
function isBeyondJdk(target, source: AudioFormat) {
  if (!(target instanceof AudioFormat)) {
    if (isG711(source)) return encodingOf(target) !== 'PCM_SIGNED';
    return isG711(target) ? !is16Bit(source) : source.getSampleSizeInBits() % 8 > 0;
  }
  const fields = (format: AudioFormat) => [format.getSampleRate(), format.getChannels(), format.getFrameRate()];
  const isOpen = [...fields(target), target.getSampleSizeInBits(), target.getFrameSize()].includes(-1);
  const isPlain = [source, target].some(is16Bit) && isDeepStrictEqual(fields(source), fields(target));
  return isOpen || ([source, target].some(isG711) && !isPlain);
}
const is16Bit = (format: AudioFormat) => encodingOf(format) === 'PCM_SIGNED' && format.getSampleSizeInBits() === 16;
const formatFrom = ([name, ...fields]) =>
  new AudioFormat(new AudioFormat.Encoding(name), ...(fields as [number, number, number, number, number, boolean]));

export const conversion: Difference[] = [
  {
    name: 'Supported conversions',
    example: [`AudioSystem.isConversionSupported(${encoded('ALAW', 8)}, ${encoded('ULAW', 8)})`],
    jdk: false,
    ours: true,
    allows({ method, args: [target, source], jdk, ours }) {
      if (method === 'isConversionSupported') return ours === true && jdk === false && isBeyondJdk(target, source);
      const isRefused =
        method === 'getAudioInputStream' && jdk.throws === 'IllegalArgumentException' && ours === 'object';
      return isRefused && isBeyondJdk(target, source.getFormat());
    },
  },
  {
    name: 'A source whose sample rate is unspecified',
    example: [`AudioSystem.isConversionSupported(${pcm(16)}, ${pcm(8, 1, -1)})`],
    jdk: true,
    ours: false,
    allows: ({ method, args: [target, source], jdk, ours }) =>
      method === 'isConversionSupported' &&
      jdk === true &&
      ours === false &&
      source.getSampleRate() === -1 &&
      target.getSampleRate() > 0,
  },
  {
    name: 'The length of decoded G.711 that came in packets',
    example: [`${convert('AudioFormat.Encoding.PCM_SIGNED', audio('ff'.repeat(160), PACKETS, 1))}.getFrameLength()`],
    jdk: 1,
    ours: 160,
  },
  {
    name: '`getTargetEncodings`',
    example: ['AudioSystem.getTargetEncodings(AudioFormat.Encoding.PCM_SIGNED)'],
    jdk: 'ULAW PCM_SIGNED PCM_SIGNED PCM_UNSIGNED PCM_SIGNED PCM_UNSIGNED PCM_FLOAT ALAW PCM_SIGNED'.split(' '),
    ours: ['PCM_SIGNED', 'PCM_UNSIGNED', 'PCM_FLOAT', 'ULAW', 'ALAW'],
    allows: ({ method, jdk, ours }) =>
      method === 'getTargetEncodings' &&
      Array.isArray(jdk) &&
      new Set(ours).size === ours.length &&
      jdk.every((name) => ours.includes(name)) &&
      ours.every((name) => /^(PCM_\w+|[AU]LAW)$/.test(name)),
  },
  {
    name: '`getTargetFormats`',
    example: [`at(AudioSystem.getTargetFormats(AudioFormat.Encoding.PCM_FLOAT, ${pcm(16)}), 0).getSampleRate()`],
    jdk: -1,
    ours: 8000,
    // Whatever the JDK lists must be possible here, and whatever is listed here has the source's rate and channels.
    allows: ({ method, args: [encoding, source], jdk, ours }) =>
      method === 'getTargetFormats' &&
      Array.isArray(jdk) &&
      ours.length >= Math.sign(jdk.length) &&
      jdk.every((format) => AudioSystem.isConversionSupported(formatFrom(format), source)) &&
      ours.every(
        ([name, rate, , channels]) =>
          name === `${encoding}` && rate === source.getSampleRate() && channels === source.getChannels(),
      ),
  },
  {
    name: '`NOT_SPECIFIED` in the target format',
    example: [`${convert(pcm(16, 1, -1), audio('00', pcm(8), 1))}.getFormat().getSampleRate()`],
    jdk: -1,
    ours: 8000,
    endsComparison: true,
    allows(step) {
      const isFilledIn = (field, index: number) => field === step.ours[index] || (field === -1 && step.ours[index] > 0);
      return step.method === 'getFormat' && Boolean(conversionOf(step)) && step.jdk.every(isFilledIn);
    },
  },
  {
    name: '64-bit integer samples',
    example: [
      `${convert('AudioFormat.Encoding.PCM_SIGNED', audio('', encoded('PCM_FLOAT', 64), 0))}.getFormat().getSampleSizeInBits()`,
    ],
    jdk: 64,
    ours: 32,
    endsComparison: true,
    allows(step) {
      const { method, args, jdk, ours } = step;
      if (method === 'getFormat')
        return !(conversionOf(step).asked instanceof AudioFormat) && jdk[2] === 64 && ours[2] === 32;
      const isRefused =
        method === 'isConversionSupported'
          ? ours === false
          : method === 'getAudioInputStream' && ours.throws === 'IllegalArgumentException';
      const formats = [args[0], args[1].getFormat?.() ?? args[1]];
      return (
        isRefused &&
        formats.some(
          (format) => format instanceof AudioFormat && isLinear(format) && format.getSampleSizeInBits() === 64,
        )
      );
    },
  },
  {
    name: 'Scaling between integers and floats, and between integers of two sizes',
    example: [`${convert(encoded('PCM_FLOAT', 32), audio('4000', pcm(16), 1))}.readAllBytes()`],
    jdk: '3f000100',
    ours: '3f000000',
    allows: samples(
      (jdk, ours, { from, to }) =>
        !isG711(from) &&
        !isG711(to) &&
        everyPair(jdk, ours, (a, b) => Math.abs(a - b) <= stepOf(from) + 2 * stepOf(to)),
    ),
  },
  {
    name: 'Between signed and unsigned at 16 bits',
    example: [`${convert(encoded('PCM_UNSIGNED', 16), audio('0000', pcm(16), 1))}.readAllBytes()`],
    jdk: '0000',
    ours: '8000',
    allows: samples(
      (jdk, ours, { from, to }) =>
        [from, to].every((format) => isLinear(format) && format.getSampleSizeInBits() === 16) &&
        everyPair(jdk, ours, (a, b) => Math.abs(a - b) === 1),
    ),
  },
  {
    name: '`read()` of one byte from a conversion to unsigned',
    example: [`${convert(encoded('PCM_UNSIGNED', 8), audio('01', pcm(8), 1))}.read()`],
    jdk: 1,
    ours: 129,
    allows: (step) =>
      step.method === 'read' &&
      step.args.length === 0 &&
      encodingOf(conversionOf(step).to) === 'PCM_UNSIGNED' &&
      step.jdk >= 0 &&
      step.ours >= 0 &&
      step.ours < 256,
  },
  {
    name: 'Converting surround sound to fewer channels',
    example: [`${convert(pcm(8, 2), audio('000040', pcm(8, 3), 1))}.readAllBytes()`],
    jdk: '0000',
    ours: '1b1b',
    allows: samples(
      (jdk, ours, { from, to }) =>
        from.getChannels() > 2 &&
        to.getChannels() > 1 &&
        to.getChannels() !== from.getChannels() &&
        jdk.length === ours.length,
    ),
  },
  {
    name: 'Encoding loud samples as µ-law',
    example: [`${convert(encoded('ULAW', 8), audio('7f7b7f7c', pcm(16), 2))}.readAllBytes()`],
    jdk: '80ff',
    ours: '8080',
    allows: samples((jdk, ours, { from, to, input }) => {
      const original = samplesOf(input, from);
      return (
        encodingOf(to) === 'ULAW' &&
        everyPair(jdk, ours, (a, b, i) => a === b || Math.abs(original[i]) * 32_768 >= 32_636)
      );
    }),
  },
  {
    name: 'Encoding negative samples as A-law',
    example: [`${convert(encoded('ALAW', 8), audio('f5fcf5fc', pcm(16), 2))}.readAllBytes()`],
    jdk: '1616',
    ours: '1111',
    allows: samples((jdk, ours, { from, to, input }) => {
      const magnitudes = samplesOf(input, from).map((sample) => -sample * 32_768);
      const isNextCode = (a: number, b: number) => a > b && a - b <= Math.max(-b / 16, 2 ** -11);
      const fits = (a: number, b: number, i: number) =>
        a === b || (magnitudes[i] > 0 && magnitudes[i] % 16 < 8 && (magnitudes[i] < 8 || isNextCode(a, b)));
      return encodingOf(to) === 'ALAW' && everyPair(jdk, ours, fits);
    }),
  },
  {
    name: 'The length after resampling',
    example: [`${convert(pcm(16, 1, 16_000), audio('00'.repeat(6), pcm(16), 3))}.getFrameLength()`],
    jdk: -1,
    ours: 6,
    allows(step) {
      const { from, to, resamples, stream } = conversionOf(step) ?? {};
      if (step.method !== 'getFrameLength' || !resamples || step.jdk !== -1) return false;
      return step.ours === Math.round((stream.getFrameLength() * to.getSampleRate()) / from.getSampleRate());
    },
  },
  {
    name: 'Resampled audio',
    // A tone at 4 kHz has no place in 4 kHz audio.
    example: [
      `s = ${convert(pcm(8, 1, 4000), audio('40c0'.repeat(400), pcm(8), 800))}`,
      's.skip(200)',
      's.readNBytes(4)',
    ],
    jdk: '40404040',
    ours: '00000000',
    allows(step) {
      const { from, to, resamples, input } = conversionOf(step) ?? {};
      if (step.method !== 'readAllBytes' || !resamples || typeof step.jdk !== 'string') return false;
      const frameCount = Math.round(((input.length / from.getFrameSize()) * to.getSampleRate()) / from.getSampleRate());
      return step.ours.length / 2 === frameCount * to.getFrameSize();
    },
  },
];
