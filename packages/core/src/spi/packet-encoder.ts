import { isSampleFormat } from '../convert/sample-layout.js';
import { AudioFormat } from '../format/audio-format.js';
import type { AudioInputStream } from '../format/audio-input-stream.js';
import { encodingOf, sampleEncodings, unsupportedConversion } from '../format/conversion-target.js';
import { withProperties } from '../format/with-properties.js';
import type { TrackEncoder } from '../media/codec.js';
import { EncodedStream } from '../media/encoded-stream.js';
import type { PacketStream } from '../media/packet-stream.js';
import type { Steps } from '../steps/steps.js';
import { FormatConversionProvider } from './format-conversion-provider.js';

/**
 * Turns samples into the packets of a codec, for any writer to store. A plug-in writes `getEncodings`,
 * `getEncodedFormat` and `createEncoder`. It need take only its own natural PCM: AudioSystem converts to that.
 */
export abstract class PacketEncoder extends FormatConversionProvider {
  /** The encodings that it makes. */
  abstract getEncodings(): AudioFormat.Encoding[];

  /** The format, in one of its encodings, that it makes of a PCM format. Null if it doesn't take that PCM. */
  abstract getEncodedFormat(encoding: AudioFormat.Encoding, source: AudioFormat): AudioFormat | null;

  /**
   * Makes the encoder of one track. It is called on the first read, and may wait, as for a module to load.
   * @param target - the encoded format, with the properties that the caller asked for, such as `bitrate`.
   */
  abstract createEncoder(target: AudioFormat, source: AudioFormat): Steps<TrackEncoder>;

  override getSourceEncodings(): AudioFormat.Encoding[] {
    return sampleEncodings();
  }

  override getTargetEncodings(sourceFormat?: AudioFormat): AudioFormat.Encoding[] {
    return this.getEncodings().filter((each) => !sourceFormat || this.getTargetFormats(each, sourceFormat).length > 0);
  }

  override getTargetFormats(targetEncoding: AudioFormat.Encoding, sourceFormat: AudioFormat): AudioFormat[] {
    const isKnown = isSampleFormat(sourceFormat) && this.isTargetEncodingSupported(targetEncoding);
    const format = isKnown ? this.getEncodedFormat(targetEncoding, sourceFormat) : null;
    return format ? [format] : [];
  }

  /**
   * A stream of the packets, whose bytes are those of the packets one after another.
   * @throws IllegalArgumentException unless `isConversionSupported` is true of the pair.
   */
  override getAudioInputStream(target: AudioFormat | AudioFormat.Encoding, source: AudioInputStream): PacketStream {
    const sourceFormat = source.getFormat();
    if (!this.isConversionSupported(target, sourceFormat)) throw unsupportedConversion(target, sourceFormat);
    const [offer] = this.getTargetFormats(encodingOf(target), sourceFormat);
    const format = target instanceof AudioFormat ? withProperties(offer, target) : offer;
    return new EncodedStream(format, source, () => this.createEncoder(format, sourceFormat));
  }
}
