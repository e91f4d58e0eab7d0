import {
  AudioFormat,
  type AudioInputStream,
  BlockAudioInputStream,
  FormatConversionProvider,
  framesLeft,
  IllegalArgumentException,
  readSome,
  type Steps,
} from 'sampled/core';

/** Takes a sample, counted in 8-bit steps, to a whole step. */
export type Rounding = (steps: number) => number;

/** The token of the converter's `Rounding` in `container`. */
export const ROUNDING = Symbol('rounding');

const { PCM_SIGNED } = AudioFormat.Encoding;
const BLOCK_FRAMES = 4096;

class EightBitStream extends BlockAudioInputStream {
  readonly #source: AudioInputStream;
  readonly #round: Rounding;
  readonly #input: Int8Array;
  readonly #output: Int8Array;

  constructor(format: AudioFormat, source: AudioInputStream, round: Rounding) {
    super(format, framesLeft(source), [source]);
    this.#source = source;
    this.#round = round;
    this.#output = new Int8Array(BLOCK_FRAMES * format.getChannels());
    this.#input = new Int8Array(2 * this.#output.length);
  }

  protected override *nextBlock(): Steps<Int8Array | null> {
    const input = this.#input;
    const byteCount = yield* readSome(this.#source, input, 0, input.length);
    if (byteCount < 0) return null;
    for (let i = 0; i < byteCount; i += 2) {
      const sample = (input[i + 1] << 8) | (input[i] & 0xff);
      this.#output[i / 2] = Math.max(-128, Math.min(127, this.#round(sample / 256)));
    }
    return this.#output.subarray(0, byteCount / 2);
  }
}

/**
 * Narrows 16-bit little-endian PCM to 8 bits, with the rounding it is given. The built-in converter does that job too,
 * and this one stands behind it until the property `javax.sound.sampled.spi.FormatConversionProvider` names it.
 */
export class EightBitConverter extends FormatConversionProvider {
  override readonly name = 'eight-bit';
  override readonly priority = -1;
  readonly #round: Rounding;

  constructor(round: Rounding) {
    super();
    this.#round = round;
  }

  override getSourceEncodings(): AudioFormat.Encoding[] {
    return [PCM_SIGNED];
  }

  override getTargetEncodings(source?: AudioFormat): AudioFormat.Encoding[] {
    return !source || this.getTargetFormats(PCM_SIGNED, source).length > 0 ? [PCM_SIGNED] : [];
  }

  override getTargetFormats(encoding: AudioFormat.Encoding, source: AudioFormat): AudioFormat[] {
    const withBits = (bits: number): AudioFormat =>
      new AudioFormat(source.getSampleRate(), bits, source.getChannels(), true, false);
    return encoding === PCM_SIGNED && source.getChannels() > 0 && source.matches(withBits(16)) ? [withBits(8)] : [];
  }

  override getAudioInputStream(target: AudioFormat | AudioFormat.Encoding, source: AudioInputStream): AudioInputStream {
    if (!this.isConversionSupported(target, source.getFormat())) {
      throw new IllegalArgumentException(`Unsupported conversion: ${target} from ${source.getFormat()}`);
    }
    const [format] = this.getTargetFormats(PCM_SIGNED, source.getFormat());
    return new EightBitStream(format, source, this.#round);
  }
}
