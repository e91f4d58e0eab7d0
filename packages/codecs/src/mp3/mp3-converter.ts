import { AudioFormat, FormatConversionProvider, IllegalArgumentException, type AudioInputStream } from '@sampled/core';
import { mp3Encodings } from './encodings.js';
import { Mp3DecoderStream } from './mp3-decoder-stream.js';

/** Decodes MP3 to 32-bit float, from which AudioSystem reaches every other format. */
export class Mp3Converter extends FormatConversionProvider {
  override readonly name = 'mp3';

  override getSourceEncodings(): AudioFormat.Encoding[] {
    return mp3Encodings();
  }

  override getTargetEncodings(sourceFormat?: AudioFormat): AudioFormat.Encoding[] {
    return !sourceFormat || this.#canDecode(sourceFormat) ? [AudioFormat.Encoding.PCM_FLOAT] : [];
  }

  override getTargetFormats(targetEncoding: AudioFormat.Encoding, sourceFormat: AudioFormat): AudioFormat[] {
    return this.isConversionSupported(targetEncoding, sourceFormat) ? [decodedFormat(sourceFormat)] : [];
  }

  /** @throws IllegalArgumentException unless the source is MP3 and the target is its decoded format */
  override getAudioInputStream(target: AudioFormat | AudioFormat.Encoding, source: AudioInputStream): AudioInputStream {
    const sourceFormat = source.getFormat();
    if (!this.isConversionSupported(target, sourceFormat)) {
      throw new IllegalArgumentException(`Unsupported conversion: ${String(target)} from ${String(sourceFormat)}`);
    }
    return new Mp3DecoderStream(decodedFormat(sourceFormat), source);
  }

  #canDecode(format: AudioFormat): boolean {
    const hasShape = format.getSampleRate() > 0 && [1, 2].includes(format.getChannels());
    return hasShape && this.isSourceEncodingSupported(format.getEncoding());
  }
}

function decodedFormat(source: AudioFormat): AudioFormat {
  const [rate, channels] = [source.getSampleRate(), source.getChannels()];
  const isMachineBigEndian = new Uint8Array(Uint16Array.of(1).buffer)[0] === 0;
  return new AudioFormat(AudioFormat.Encoding.PCM_FLOAT, rate, 32, channels, 4 * channels, rate, isMachineBigEndian);
}
