// A plug-in that breaks one of the promises on every file, to show that the fuzzer notices.
import {
  AudioFileReader,
  AudioFormat,
  AudioInputStream,
  ByteArrayInputStream,
  FormatConversionProvider,
  IOException,
  registerProvider,
  sleep,
  waitFor,
} from 'sampled';

const { PCM_FLOAT } = AudioFormat.Encoding;
const PLANTED = new AudioFormat.Encoding('PLANTED');
const floats = new AudioFormat(PCM_FLOAT, 8000, 32, 1, 4, 8000, false);
const kept = [];

function streamOf(format: AudioFormat, sample = 0, frameLength = -1) {
  const bytes = new Uint8Array(new Float32Array(2000).fill(sample).buffer);
  return new AudioInputStream(new ByteArrayInputStream(bytes), format, frameLength);
}

const FAULTS = {
  TypeError: () => kept[0].length,
  RangeError: () => new DataView(new ArrayBuffer(2)).getUint32(0),
  'wrapped TypeError'() {
    throw new IOException('It failed', { cause: new TypeError('x is not a function') });
  },
  'stray rejection': () => void Promise.reject(new Error('stray')),
  NaN: () => streamOf(new AudioFormat(PLANTED, 8000, -1, 1, -1, -1, false)),
  'wild length': () => streamOf(floats, 0, 2 ** 40),
  'untouched buffer': () => void new Uint8Array(2 ** 26),
  'passing buffer'() {
    kept.push(new Uint8Array(2 ** 26));
    // Enough small garbage to have the buffer collected before the case ends.
    for (let i = 0; i < 20_000; i++) kept[0] = new Array(1000);
  },
  'large array': () => void kept.push(new Array(2 ** 23).fill(0.5)),
  'endless growth'() {
    for (;;) kept.push(new Uint8Array(2 ** 20).fill(1));
  },
  'endless loop'() {
    for (;;);
  },
  'endless wait': () => new Promise(() => {}),
  'long sleep': () => sleep(1e9),
};

class FaultyReader extends AudioFileReader {
  override readonly name = 'faulty';
  *readHeader() {
    return null;
  }
  override *openStream() {
    return (yield* waitFor(FAULTS[process.env.PLANTED_FAULT])) ?? null;
  }
}

class NanDecoder extends FormatConversionProvider {
  override readonly name = 'nan';
  getSourceEncodings = () => [PLANTED];
  getTargetEncodings = (source) => (!source || source.getEncoding() === PLANTED ? [PCM_FLOAT] : []);
  getTargetFormats = (target, source) => (this.getTargetEncodings(source).includes(target) ? [floats] : []);
  getAudioInputStream = () => streamOf(floats, NaN);
}

if (process.env.PLANTED_FAULT) [FaultyReader, NanDecoder].forEach((provider) => registerProvider(provider));
