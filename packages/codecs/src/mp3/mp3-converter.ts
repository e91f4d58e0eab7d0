import { AudioFormat, FormatConversionProvider, IllegalArgumentException, type AudioInputStream } from '@sampled/core';
import { mp3Encodings } from './encodings.js';
import { Mp3DecoderStream } from './mp3-decoder-stream.js';

const { PCM_FLOAT, PCM_SIGNED } = AudioFormat.Encoding;

/** Decodes MP3 to 32-bit float, from which AudioSystem reaches any format, and to the 16 bits that Java code expects. */
export class Mp3Converter extends FormatConversionProvider {
  override readonly name = 'mp3';

  override getSourceEncodings(): AudioFormat.Encoding[] {
    return mp3Encodings();
  }

  override getTargetEncodings(sourceFormat?: AudioFormat): AudioFormat.Encoding[] {
    return !sourceFormat || this.#canDecode(sourceFormat) ? [PCM_FLOAT, PCM_SIGNED] : [];
  }

  override getTargetFormats(targetEncoding: AudioFormat.Encoding, sourceFormat: AudioFormat): AudioFormat[] {
    return this.isConversionSupported(targetEncoding, sourceFormat)
      ? [decodedFormat(targetEncoding, sourceFormat)]
      : [];
  }

  /** @throws IllegalArgumentException unless the source is MP3 and the target is a format on offer */
  override getAudioInputStream(target: AudioFormat | AudioFormat.Encoding, source: AudioInputStream): AudioInputStream {
    const sourceFormat = source.getFormat();
    if (!this.isConversionSupported(target, sourceFormat)) {
      throw new IllegalArgumentException(`Unsupported conversion: ${String(target)} from ${String(sourceFormat)}`);
    }
    const encoding = target instanceof AudioFormat ? target.getEncoding() : target;
    return new Mp3DecoderStream(decodedFormat(encoding, sourceFormat), source);
  }

  #canDecode(format: AudioFormat): boolean {
    const hasShape = format.getSampleRate() > 0 && [1, 2].includes(format.getChannels());
    return hasShape && this.isSourceEncodingSupported(format.getEncoding());
  }
}

function decodedFormat(encoding: AudioFormat.Encoding, source: AudioFormat): AudioFormat {
  const [rate, channels] = [source.getSampleRate(), source.getChannels()];
  const bits = PCM_FLOAT.equals(encoding) ? 32 : 16;
  return new AudioFormat(encoding, rate, bits, channels, (bits / 8) * channels, rate, false);
}
