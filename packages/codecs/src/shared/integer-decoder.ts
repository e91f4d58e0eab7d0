import { AudioFormat, FormatConversionProvider, IllegalArgumentException, type AudioInputStream } from '@sampled/core';

/** A converter for codecs that decode to exactly one format: signed little-endian PCM of their own depth. */
export abstract class IntegerDecoder extends FormatConversionProvider {
  /** The depth that a format in one of the source encodings decodes to, or null if it can't be decoded. */
  protected abstract bitDepthOf(source: AudioFormat): number | null;

  protected abstract decode(format: AudioFormat, source: AudioInputStream): AudioInputStream;

  override getTargetEncodings(source?: AudioFormat): AudioFormat.Encoding[] {
    return !source || this.#decodedFormatOf(source) ? [AudioFormat.Encoding.PCM_SIGNED] : [];
  }

  override getTargetFormats(encoding: AudioFormat.Encoding, source: AudioFormat): AudioFormat[] {
    const format = this.#decodedFormatOf(source);
    return format?.getEncoding() === encoding ? [format] : [];
  }

  override getAudioInputStream(target: AudioFormat | AudioFormat.Encoding, source: AudioInputStream): AudioInputStream {
    const format = this.#decodedFormatOf(source.getFormat());
    if (!format || !this.isConversionSupported(target, source.getFormat())) {
      throw new IllegalArgumentException(`Unsupported conversion: ${target} from ${source.getFormat()}`);
    }
    return this.decode(format, source);
  }

  #decodedFormatOf(source: AudioFormat): AudioFormat | null {
    const bits = this.getSourceEncodings().includes(source.getEncoding()) ? this.bitDepthOf(source) : null;
    if (bits === null) return null;
    const [rate, channels] = [source.getSampleRate(), source.getChannels()];
    const channelMask = source.getProperty('channelMask');
    const properties = typeof channelMask === 'number' ? { channelMask } : {};
    const frameSize = Math.ceil(bits / 8) * channels;
    return new AudioFormat(AudioFormat.Encoding.PCM_SIGNED, rate, bits, channels, frameSize, rate, false, properties);
  }
}
