import { AudioFormat, FormatConversionProvider, IllegalArgumentException, type AudioInputStream } from '@sampled/core';
import { CODECS } from './codecs.js';
import { DecodedOggStream } from './decoded-stream.js';

/** Decodes the bytes of an Ogg stream in the encoding VORBISENC or OPUS. */
export class OggConversionProvider extends FormatConversionProvider {
  override readonly name = 'ogg';

  override getSourceEncodings(): AudioFormat.Encoding[] {
    return CODECS.map((codec) => new AudioFormat.Encoding(codec.encodingName));
  }

  override getTargetEncodings(sourceFormat?: AudioFormat): AudioFormat.Encoding[] {
    if (sourceFormat && !this.#canDecode(sourceFormat)) return [];
    return [AudioFormat.Encoding.PCM_FLOAT, AudioFormat.Encoding.PCM_SIGNED];
  }

  override getTargetFormats(targetEncoding: AudioFormat.Encoding, sourceFormat: AudioFormat): AudioFormat[] {
    if (!this.getTargetEncodings(sourceFormat).some((encoding) => encoding.equals(targetEncoding))) return [];
    const bits = AudioFormat.Encoding.PCM_FLOAT.equals(targetEncoding) ? 32 : 16;
    const rate = sourceFormat.getSampleRate();
    const channels = sourceFormat.getChannels();
    const channelMask = sourceFormat.getProperty('channelMask');
    const properties = channelMask === null ? {} : { channelMask };
    return [new AudioFormat(targetEncoding, rate, bits, channels, (channels * bits) / 8, rate, false, properties)];
  }

  override getAudioInputStream(target: AudioFormat | AudioFormat.Encoding, source: AudioInputStream): AudioInputStream {
    const encoding = target instanceof AudioFormat ? target.getEncoding() : target;
    if (!this.isConversionSupported(target, source.getFormat())) {
      throw new IllegalArgumentException(`Unsupported conversion: ${target} from ${source.getFormat()}`);
    }
    return new DecodedOggStream(this.getTargetFormats(encoding, source.getFormat())[0], source);
  }

  /** The output's format is fixed before any byte is read, so the source must state its rate and channels. */
  #canDecode(format: AudioFormat): boolean {
    return (
      this.isSourceEncodingSupported(format.getEncoding()) && format.getSampleRate() > 0 && format.getChannels() > 0
    );
  }
}
