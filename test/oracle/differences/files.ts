import { AudioFormat } from 'sampled';
import { toHex } from '../helpers.js';
import type { Step } from '../interpreter.js';
import { fileParts, isWriting } from '../parts.js';
import { audio, type Difference, encoded, madeBy, pcm, throws } from './difference.js';
import { everyPair, isLinear, samplesOf, stepOf } from './samples.js';

const write = (stream: string, type: string) => `written(${stream}, AudioFileFormat.Type.${type})`;
const open = (bytes: string) => `AudioSystem.getAudioInputStream(new ByteArrayInputStream(${bytes}))`;
const header = (bytes: string) => `AudioSystem.getAudioFileFormat(new ByteArrayInputStream(${bytes}))`;
const hex = (...fields: string[]) => `hex("${fields.join('')}")`;
const ascii = (text: string) => Buffer.from(text).toString('hex');

/** 8 kHz, 16 bits, mono. */
export const wavFile = (size: string, data: string) =>
  hex(
    ascii('RIFF'),
    'ffffffff',
    ascii('WAVEfmt '),
    '1000000001000100401f0000803e000002001000',
    ascii('data'),
    size,
    data,
  );
const auFile = (size: string, data: string) => hex(ascii('.snd'), '00000018', size, '0000000200001f4000000001', data);
/** 8 kHz, 8 bits, mono, with the four bytes 1 to 4. */
const aiffFile = (frames: string, offset: string) =>
  hex(
    ascii('FORM'),
    '00000032',
    ascii('AIFFCOMM'),
    '000000120001',
    frames,
    '0008400bfa00000000000000',
    ascii('SSND'),
    '0000000c',
    offset,
    '0000000001020304',
  );

/** The file that a reading program begins with. */
const fileOf = (earlier: Step[]) =>
  earlier[0]?.value instanceof Int8Array ? fileParts(toHex(earlier[0].value)) : null;

/** An allowance for one part of a written file. It gets the stream's format, and the type. */
const inPart = (name: string, fits: (step: Step, format: AudioFormat, type: string) => boolean) => (step: Step) =>
  isWriting(step) && step.part === name && fits(step, step.args[0].getFormat(), `${step.args[1]}`);

const isFile = (outcome) => /^(RIFF|FORM|\.snd)/.test(Buffer.from(outcome, 'hex').toString('latin1'));

function isBeyondJdk(type, stream) {
  if (/^(AIFF-C|SND|FLAC|CAF|OPUS|OGG|OGG-FLAC|MP3|WEBM)$/.test(`${type}`)) return true;
  return `${type}` === 'AIFF' && `${stream.getFormat().getEncoding()}` === 'PCM_FLOAT';
}

/** How a file of that type holds PCM of that format. */
function storedFormat(format: AudioFormat, type: string) {
  const bits = 8 * Math.ceil(format.getSampleSizeInBits() / 8);
  if (isLinear(format)) return new AudioFormat(8000, bits, 1, type !== 'WAVE' || bits > 8, type !== 'WAVE');
  return new AudioFormat(format.getEncoding(), 8000, bits, 1, bits / 8, 8000, type !== 'WAVE');
}

export const files: Difference[] = [
  {
    name: 'File types that can be written',
    example: ['AudioSystem.getAudioFileTypes()'],
    jdk: ['WAVE', 'AU', 'AIFF'],
    ours: ['WAVE', 'AU', 'SND', 'AIFF', 'AIFF-C', 'FLAC', 'CAF', 'OPUS', 'OGG', 'OGG-FLAC', 'MP3', 'WEBM'],
    allows(step) {
      const { method, args, jdk, ours } = step;
      if (method === 'isFileTypeSupported') return jdk === false && ours === true && isBeyondJdk(args[0], args[1]);
      if (isWriting(step))
        return jdk?.throws === 'IllegalArgumentException' && isFile(ours) && isBeyondJdk(args[1], args[0]);
      if (method !== 'getAudioFileTypes' || !Array.isArray(jdk) || !Array.isArray(ours)) return false;
      return (
        jdk.every((type) => ours.includes(type)) &&
        ours.every((type) => jdk.includes(type) || isBeyondJdk(type, args[0]))
      );
    },
  },
  {
    name: 'File types that can be read',
    example: [
      `${header(hex(ascii('caff'), '00010000', ascii('desc'), '0000000000000020', '40bf400000000000', ascii('lpcm'), '0000000000000001000000010000000100000008', ascii('data'), '0000000000000005', '0000000001'))}.getType()`,
    ],
    jdk: throws('UnsupportedAudioFileException'),
    ours: 'CAF',
    allows: ({ method, jdk, ours }, earlier) =>
      method === 'getAudioFileFormat' &&
      jdk.throws === 'UnsupportedAudioFileException' &&
      ours === 'object' &&
      /^(fl32|fl64|alaw)/.test(Buffer.from(`${fileOf(earlier)?.encoding}`, 'hex').toString()),
  },
  {
    name: "Opening a stream that doesn't support `mark`",
    example: [`AudioSystem.getAudioInputStream(trickle(${auFile('00000002', '0102')}, 99)).readAllBytes()`],
    jdk: throws('IOException'),
    ours: '0102',
  },
  {
    name: 'The length of a truncated file',
    example: [`${open(auFile('00000064', '0102'))}.getFrameLength()`],
    jdk: 100,
    ours: 2,
  },
  {
    name: 'An AU header that leaves the size unknown',
    example: [`${open(auFile('ffffffff', '0102'))}.getFrameLength()`],
    jdk: -1,
    ours: 2,
    allows({ method, receiver, jdk, ours }, earlier) {
      const file = fileOf(earlier);
      if (jdk !== -1 || file?.audioBytes !== -1) return false;
      const byteCount = file.audio.length / 2;
      if (method === 'getByteLength') return ours === file.offset + byteCount;
      return method === 'getFrameLength' && ours === byteCount / receiver.getFormat().getFrameSize();
    },
  },
  {
    name: '`getByteLength` of float and extensible WAV',
    example: [`${header(write(audio('00000000', encoded('PCM_FLOAT', 32), 1), 'WAVE'))}.getByteLength()`],
    jdk: -1,
    ours: 62,
    allows({ method, jdk, ours }, earlier) {
      if (method !== 'getByteLength' || jdk !== -1 || ours !== earlier[0].value.length) return false;
      const { start, encoding, formatBytes } = fileOf(earlier);
      return start === 'RIFFWAVE' && (encoding === 3 || formatBytes === 40);
    },
  },
  {
    name: 'A WAV header with a data size of 0',
    example: [`${open(wavFile('00000000', '01020304'))}.getFrameLength()`],
    jdk: 0,
    ours: 2,
  },
  {
    name: 'The frame count of an AIFF file',
    example: [`${open(aiffFile('00000002', '00000000'))}.readAllBytes()`],
    jdk: '0102',
    ours: '01020304',
  },
  {
    name: "The offset in an AIFF file's `SSND` chunk",
    example: [`${open(aiffFile('00000002', '00000002'))}.readAllBytes()`],
    jdk: '0102',
    ours: '0304',
  },
  {
    name: 'WAV with fewer than 8 bits',
    example: [
      `${header(wavFile('01000000', '80').replace('803e000002001000', '401f000001000400'))}.getFormat().getEncoding()`,
    ],
    jdk: 'PCM_SIGNED',
    ours: 'PCM_UNSIGNED',
    allows: ({ method, jdk, ours }, earlier) =>
      method === 'getFormat' &&
      fileOf(earlier)?.bits < 8 &&
      `${jdk}` === `${ours}`.replace('PCM_UNSIGNED', 'PCM_SIGNED'),
  },
  {
    name: 'File properties',
    example: [`${header(auFile('00000002', '0102'))}.getProperty("duration")`],
    jdk: null,
    ours: 250,
  },
  {
    name: 'Writing audio of unknown length to a stream',
    example: [`${open(write(audio('0102', pcm(16), -1), 'AIFF'))}.getFrameLength()`],
    jdk: throws('IOException'),
    ours: 1,
    allows(step) {
      const { method, args, part, jdk, ours } = step;
      if (method !== 'written' || args[0]?.getFrameLength() !== -1) return false;
      if (part === 'audioBytes') return jdk === -1 && ours === step.value.length - 24;
      return jdk?.throws === 'IOException' && isFile(ours);
    },
  },
  {
    name: 'The pad byte after an odd number of bytes',
    example: [`${header(write(audio('01', pcm(8), 1), 'AIFF'))}.getByteLength()`],
    jdk: 55,
    ours: 56,
    allows: inPart(
      'padBytes',
      ({ jdk, ours, value }) => jdk === 0 && ours === 1 && fileParts(toHex(value)).audio.length % 4 === 2,
    ),
  },
  {
    name: 'Extensible WAV',
    example: [`${header(write(audio('', pcm(16, 3), 0), 'WAVE'))}.getFormat().getProperty("channelMask")`],
    jdk: null,
    ours: 7,
    allows: inPart('formatBytes', ({ ours }, format) => {
      const isWide = isLinear(format) && format.getSampleSizeInBits() > 16;
      return ours === 40 && (isWide || format.getChannels() > 2);
    }),
  },
  {
    name: 'Writing WAV that is not PCM',
    example: [`${header(write(audio('0102', encoded('ULAW', 8), 2), 'WAVE'))}.getByteLength()`],
    jdk: 48,
    ours: 60,
    allows: (step) =>
      inPart('formatBytes', ({ jdk, ours }, format) => !isLinear(format) && jdk === 16 && ours === 18)(step) ||
      inPart(
        'chunks',
        ({ jdk, ours }, format) => !isLinear(format) && jdk === ours.replace('fact,', '').replace('JUNK,', ''),
      )(step),
  },
  {
    name: 'Room in a WAV header to become RF64',
    example: [`${header(`saved(${audio('0102', pcm(16), -1)}, AudioFileFormat.Type.WAVE)`)}.getByteLength()`],
    jdk: 46,
    ours: 82,
    allows: inPart('chunks', ({ args, jdk, ours }) => args[0].getFrameLength() === -1 && ours === `JUNK,${jdk}`),
  },
  {
    name: 'Writing a sample size that is not whole bytes',
    example: [`${header(write(audio('0010', pcm(12), 1), 'WAVE'))}.getFormat().getSampleSizeInBits()`],
    jdk: 12,
    ours: 16,
    allows(step) {
      const { part, jdk, ours, args } = step;
      if (!isWriting(step)) return false;
      const format = args[0].getFormat();
      const [bits, channels] = [format.getSampleSizeInBits(), format.getChannels()];
      if (bits % 8 === 0) return false;
      if (`${args[1]}` === 'AU') return part === 'encoding' && jdk === -1 && ours === 1 + Math.ceil(bits / 8);
      if (`${args[1]}` !== 'WAVE') return false;
      const frameSize = channels * Math.ceil(bits / 8);
      return ours === { bits: 8 * Math.ceil(bits / 8), frameSize, bytesPerTick: frameSize }[part];
    },
  },
  {
    name: 'Writing a fractional sample rate',
    example: [`${header(write(audio('', pcm(16, 1, 8000.75), 0), 'AU'))}.getFormat().getSampleRate()`],
    jdk: 8000,
    ours: 8001,
    allows: inPart(
      'rate',
      ({ jdk, ours }, format) =>
        jdk === Math.floor(format.getSampleRate()) && ours === Math.round(format.getSampleRate()),
    ),
  },
  {
    name: 'Writing samples that have to change sign or byte order',
    example: [`${open(write(audio('04030201', pcm(32), 1), 'WAVE'))}.readAllBytes()`],
    jdk: '00020304',
    ours: '01020304',
    // Here each sample must be the stream's own. The JDK's may be rounded, or have the sign fault of its conversion.
    allows: inPart('audio', ({ args, jdk, ours }, format, type) => {
      const stored = storedFormat(format, type);
      const original = samplesOf(madeBy(args[0], 'ByteArrayInputStream').args[0], format);
      const bits = format.getSampleSizeInBits();
      const hasSignFault =
        (`${format.getEncoding()}` === 'PCM_UNSIGNED' && bits === 16) || (type === 'WAVE' && bits < 8);
      const isNear = (a: number, b: number) =>
        Math.abs(a - b) <= 2 * stepOf(format) || (hasSignFault && Math.abs(a - b) === 1);
      return (
        everyPair(samplesOf(ours, stored), original, (a, b) => a === b) &&
        everyPair(samplesOf(jdk, stored), original, isNear)
      );
    }),
  },
];
