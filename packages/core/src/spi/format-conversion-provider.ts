import type { InjectionToken } from 'tsyringe';
import { AudioFormat } from '../format/audio-format.js';
import type { AudioInputStream } from '../format/audio-input-stream.js';
import { requireNonNull } from '../lang/java-lang.js';
import { Provider } from '../registry/provider.js';

function includes(encodings: AudioFormat.Encoding[], encoding: AudioFormat.Encoding): boolean {
  requireNonNull(encoding, 'the encoding');
  return encodings.some((each) => encoding.equals(each));
}

/**
 * Converts between formats. A decoder or encoder needs to offer only its own natural PCM format: AudioSystem puts
 * other converters before and after it.
 */
export abstract class FormatConversionProvider extends Provider {
  /** The token of these providers in `container`. */
  static readonly token = this as unknown as InjectionToken<FormatConversionProvider>;

  /** The encodings that it converts from. */
  abstract getSourceEncodings(): AudioFormat.Encoding[];

  /** The encodings that it converts to: all, or those from `sourceFormat`. */
  abstract getTargetEncodings(sourceFormat?: AudioFormat): AudioFormat.Encoding[];

  /** The formats of an encoding that it makes from `sourceFormat`, best first. NOT_SPECIFIED stands for any value. */
  abstract getTargetFormats(targetEncoding: AudioFormat.Encoding, sourceFormat: AudioFormat): AudioFormat[];

  /**
   * A stream that converts `source` as it is read, and closes it when closed. Nothing is read before that.
   * @throws IllegalArgumentException unless `isConversionSupported` is true of the pair.
   */
  abstract getAudioInputStream(target: AudioFormat | AudioFormat.Encoding, source: AudioInputStream): AudioInputStream;

  /** Whether it converts from that encoding. */
  isSourceEncodingSupported(sourceEncoding: AudioFormat.Encoding): boolean {
    return includes(this.getSourceEncodings(), sourceEncoding);
  }

  /** Whether it converts to that encoding. */
  isTargetEncodingSupported(targetEncoding: AudioFormat.Encoding): boolean {
    return includes(this.getTargetEncodings(), targetEncoding);
  }

  /** Whether it converts `sourceFormat` to a format, or to some format of an encoding. */
  isConversionSupported(target: AudioFormat | AudioFormat.Encoding, sourceFormat: AudioFormat): boolean {
    requireNonNull(sourceFormat, 'the source format');
    if (!(target instanceof AudioFormat)) return includes(this.getTargetEncodings(sourceFormat), target);
    return this.getTargetFormats(target.getEncoding(), sourceFormat).some((format) => target.matches(format));
  }
}
