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

/**
 * Describes how audio is stored in bytes: its encoding, sample rate, sample size, channels and byte order. Any of its
 * numbers may be `AudioSystem.NOT_SPECIFIED`, which means "unknown" or "any value".
 *
 * @example
 * ```ts
 * import { AudioFormat } from 'sampled';
 *
 * // CD audio is 44,100 Hz, 16 bits, 2 channels, signed and little-endian.
 * const cd = new AudioFormat(44_100, 16, 2, true, false);
 * console.log(String(cd)); // PCM_SIGNED 44100.0 Hz, 16 bit, stereo, 4 bytes/frame, little-endian
 *
 * // For another encoding, also give the frame size and the frame rate.
 * const float = new AudioFormat(AudioFormat.Encoding.PCM_FLOAT, 44_100, 32, 2, 8, 44_100, false);
 * console.log(float.matches(cd)); // false
 * ```
 */
export class AudioFormat {
  /** The class of encodings, such as `AudioFormat.Encoding.PCM_SIGNED`. */
  static readonly Encoding: typeof AudioEncoding = AudioEncoding;

  /** The value that `getEncoding` returns. */
  protected encoding: AudioEncoding;
  /** The value that `getSampleRate` returns. */
  protected sampleRate: number;
  /** The value that `getSampleSizeInBits` returns. */
  protected sampleSizeInBits: number;
  /** The value that `getChannels` returns. */
  protected channels: number;
  /** The value that `getFrameSize` returns. */
  protected frameSize: number;
  /** The value that `getFrameRate` returns. */
  protected frameRate: number;
  /** The value that `isBigEndian` returns. */
  protected bigEndian: boolean;
  readonly #properties: ReadonlyMap<string, unknown>;

  /** Creates an integer PCM format. Each sample takes up the fewest whole bytes that can hold it. */
  constructor(sampleRate: number, sampleSizeInBits: number, channels: number, signed: boolean, bigEndian: boolean);
  /** Creates a format in any encoding. `frameSize` is in bytes, and `frameRate` is in frames per second. */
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

  /** Returns the encoding, which says how samples are stored. */
  getEncoding(): AudioEncoding {
    return this.encoding;
  }

  /**
   * Returns the number of samples per second in each channel. For compressed audio, this is the rate after decoding.
   */
  getSampleRate(): number {
    return this.sampleRate;
  }

  /** Returns the number of bits in one sample. */
  getSampleSizeInBits(): number {
    return this.sampleSizeInBits;
  }

  /** Returns the number of channels: 1 for mono, 2 for stereo. */
  getChannels(): number {
    return this.channels;
  }

  /** Returns the number of bytes in one frame. A PCM frame holds one sample for each channel. */
  getFrameSize(): number {
    return this.frameSize;
  }

  /** Returns the number of frames per second. */
  getFrameRate(): number {
    return this.frameRate;
  }

  /** Returns whether a sample's most significant byte comes first. */
  isBigEndian(): boolean {
    return this.bigEndian;
  }

  /** Returns a copy of all the properties, such as `bitrate` or `channelMask`. */
  properties(): ReadonlyMap<string, unknown> {
    return new Map(this.#properties);
  }

  /** Returns the value of a property, or null if there is no such property. */
  getProperty(key: string): unknown {
    return this.#properties.get(key) ?? null;
  }

  /**
   * Returns whether this format fits `pattern`. `NOT_SPECIFIED` in the pattern matches any value. The byte order is
   * compared only for samples of more than 8 bits, and properties are ignored.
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

  /** Returns whether `other` is the same object, as in Java. To compare the fields of two formats, use `matches`. */
  equals(other: unknown): boolean {
    return other === this;
  }

  /** Returns a hash code that is consistent with `equals`. */
  hashCode(): number {
    return identityHashCode(this);
  }

  /**
   * Returns the same text as the JDK, such as `PCM_SIGNED 44100.0 Hz, 16 bit, stereo, 4 bytes/frame, little-endian`.
   */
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
  /** The class of encodings, such as `AudioFormat.Encoding.PCM_SIGNED`. */
  type Encoding = AudioEncoding;
}
