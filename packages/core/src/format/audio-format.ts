import { floatToString, identityHashCode, requireInstance, requireNonNull, toInt } from '../lang/java-lang.js';
import { AudioEncoding } from './encoding.js';
import { NOT_SPECIFIED } from './not-specified.js';
import { copyProperties, type Properties } from './property-map.js';

type PcmArguments = [number, number, number, boolean, boolean];
type FullArguments = [AudioEncoding, number, number, number, number, number, boolean, Properties?];

function spellOutPcm(...[sampleRate, bits, channels, signed, bigEndian]: PcmArguments): FullArguments {
  const isSized = toInt(bits) !== NOT_SPECIFIED && toInt(channels) !== NOT_SPECIFIED;
  const frameSize = isSized ? Math.imul(((toInt(bits) + 7) | 0) / 8, channels) : NOT_SPECIFIED;
  const encoding = signed ? AudioEncoding.PCM_SIGNED : AudioEncoding.PCM_UNSIGNED;
  return [encoding, sampleRate, bits, channels, frameSize, sampleRate, bigEndian];
}

function describe(value: number, unknown: string, known: string): string {
  return value === NOT_SPECIFIED ? `unknown ${unknown}` : known;
}

/** How sound is laid out in bytes. Any number may be `AudioSystem.NOT_SPECIFIED`. */
export class AudioFormat {
  /** How samples are stored. */
  static readonly Encoding: typeof AudioEncoding = AudioEncoding;

  /** What `getEncoding` returns. */
  protected encoding: AudioEncoding;
  /** What `getSampleRate` returns. */
  protected sampleRate: number;
  /** What `getSampleSizeInBits` returns. */
  protected sampleSizeInBits: number;
  /** What `getChannels` returns. */
  protected channels: number;
  /** What `getFrameSize` returns. */
  protected frameSize: number;
  /** What `getFrameRate` returns. */
  protected frameRate: number;
  /** What `isBigEndian` returns. */
  protected bigEndian: boolean;
  readonly #properties: ReadonlyMap<string, unknown>;

  /** Integer PCM, with each sample in the fewest whole bytes. */
  constructor(sampleRate: number, sampleSizeInBits: number, channels: number, signed: boolean, bigEndian: boolean);
  /** Any format, with every field stated. */
  constructor(
    encoding: AudioEncoding,
    sampleRate: number,
    sampleSizeInBits: number,
    channels: number,
    frameSize: number,
    frameRate: number,
    bigEndian: boolean,
    properties?: Properties,
  );
  constructor(...args: PcmArguments | FullArguments) {
    const [encoding, sampleRate, bits, channels, frameSize, frameRate, bigEndian, properties] =
      typeof args[0] === 'number' ? spellOutPcm(...(args as PcmArguments)) : (args as FullArguments);
    this.encoding = encoding ? requireInstance(encoding, AudioEncoding, 'an AudioFormat.Encoding') : (null as never);
    this.sampleRate = Math.fround(sampleRate);
    this.sampleSizeInBits = toInt(bits);
    this.channels = toInt(channels);
    this.frameSize = toInt(frameSize);
    this.frameRate = Math.fround(frameRate);
    this.bigEndian = Boolean(bigEndian);
    this.#properties = copyProperties(properties);
  }

  /** How samples are stored. */
  getEncoding(): AudioEncoding {
    return this.encoding;
  }

  /** Samples a second in each channel, after any decoding. */
  getSampleRate(): number {
    return this.sampleRate;
  }

  /** Bits in one sample. */
  getSampleSizeInBits(): number {
    return this.sampleSizeInBits;
  }

  /** The number of channels. */
  getChannels(): number {
    return this.channels;
  }

  /** Bytes in one frame, which for PCM is one sample of every channel. */
  getFrameSize(): number {
    return this.frameSize;
  }

  /** Frames a second. */
  getFrameRate(): number {
    return this.frameRate;
  }

  /** Whether a sample's most significant byte comes first. */
  isBigEndian(): boolean {
    return this.bigEndian;
  }

  /** A copy of all the properties, such as `bitrate` or `channelMask`. */
  properties(): ReadonlyMap<string, unknown> {
    return new Map(this.#properties);
  }

  /** One property, or null. */
  getProperty(key: string): unknown {
    return this.#properties.get(key) ?? null;
  }

  /**
   * Whether this format is one that `pattern` describes. NOT_SPECIFIED in the pattern stands for any value, byte
   * order counts only above 8 bits, and properties don't count.
   */
  matches(pattern: AudioFormat): boolean {
    const fits = (wanted: number, actual: number): boolean => wanted === NOT_SPECIFIED || wanted === actual;
    const encoding = requireNonNull(requireFormat(pattern).getEncoding(), "the format's encoding");
    return (
      encoding.equals(this.getEncoding()) &&
      fits(pattern.getChannels(), this.getChannels()) &&
      fits(pattern.getSampleRate(), this.getSampleRate()) &&
      fits(pattern.getSampleSizeInBits(), this.getSampleSizeInBits()) &&
      fits(pattern.getFrameRate(), this.getFrameRate()) &&
      fits(pattern.getFrameSize(), this.getFrameSize()) &&
      (this.getSampleSizeInBits() <= 8 || pattern.isBigEndian() === this.isBigEndian())
    );
  }

  /** Whether `other` is this very object, as in Java. Use `matches` to compare formats. */
  equals(other: unknown): boolean {
    return other === this;
  }

  /** A hash code that goes with `equals`. */
  hashCode(): number {
    return identityHashCode(this);
  }

  /** The JDK's text, such as `PCM_SIGNED 44100.0 Hz, 16 bit, stereo, 4 bytes/frame, little-endian`. */
  toString(): string {
    const encoding = requireNonNull(this.getEncoding(), "the format's encoding");
    const [sampleRate, frameRate] = [this.getSampleRate(), this.getFrameRate()];
    const [bits, channels, frameSize] = [this.getSampleSizeInBits(), this.getChannels(), this.getFrameSize()];
    const parts = [
      describe(sampleRate, 'sample rate', `${floatToString(sampleRate)} Hz`),
      describe(bits, 'bits per sample', `${bits} bit`),
      describe(channels, 'number of channels', ['mono', 'stereo'][channels - 1] ?? `${channels} channels`),
      describe(frameSize, 'frame size', `${frameSize} bytes/frame`),
    ];
    if (Math.abs(sampleRate - frameRate) > 1e-5) {
      parts.push(describe(frameRate, 'frame rate', `${floatToString(frameRate)} frames/second`));
    }
    const isInteger = encoding.equals(AudioEncoding.PCM_SIGNED) || encoding.equals(AudioEncoding.PCM_UNSIGNED);
    if (isInteger && (bits > 8 || bits === NOT_SPECIFIED)) {
      parts.push(this.isBigEndian() ? 'big-endian' : 'little-endian');
    }
    return `${encoding.toString()} ${parts.join(', ')}`;
  }
}

/** Returns the argument if it is an AudioFormat. */
export function requireFormat(format: AudioFormat | undefined): AudioFormat {
  return requireInstance(format, AudioFormat, 'an AudioFormat');
}

/** The types nested in AudioFormat. */
export declare namespace AudioFormat {
  /** How samples are stored. */
  type Encoding = AudioEncoding;
}
