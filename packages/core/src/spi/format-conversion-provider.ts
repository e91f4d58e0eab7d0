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
 * The base class of a provider that converts between formats. A decoder or an encoder needs to support only one PCM
 * format, because `AudioSystem` adds other converters before and after it. For a codec that works on packets, extend
 * {@link PacketDecoder} or {@link PacketEncoder} instead.
 *
 * @example
 * ```ts
 * import { AudioFormat, AudioInputStream, AudioSystem, FormatConversionProvider } from 'sampled';
 * import { framesLeft, IllegalArgumentException, registerProvider } from 'sampled';
 *
 * // Some device has its own name for signed 8-bit mono, so this converter only relabels the bytes.
 * const S8 = new AudioFormat(new AudioFormat.Encoding('S8'), 8000, 8, 1, 1, 8000, false);
 * const PCM = new AudioFormat(8000, 8, 1, true, false);
 *
 * class S8Decoder extends FormatConversionProvider {
 *   override readonly name = 's8';
 *
 *   getSourceEncodings(): AudioFormat.Encoding[] {
 *     return [S8.getEncoding()];
 *   }
 *
 *   getTargetEncodings(source?: AudioFormat): AudioFormat.Encoding[] {
 *     return !source || source.matches(S8) ? [PCM.getEncoding()] : [];
 *   }
 *
 *   getTargetFormats(encoding: AudioFormat.Encoding, source: AudioFormat): AudioFormat[] {
 *     return this.getTargetEncodings(source).includes(encoding) ? [PCM] : [];
 *   }
 *
 *   getAudioInputStream(target: AudioFormat | AudioFormat.Encoding, source: AudioInputStream): AudioInputStream {
 *     if (!this.isConversionSupported(target, source.getFormat())) {
 *       throw new IllegalArgumentException(`Can't convert ${source.getFormat()} to ${target}`);
 *     }
 *     return new AudioInputStream(source, PCM, framesLeft(source));
 *   }
 * }
 *
 * // The library does the rest of the conversion to 16-bit stereo.
 * registerProvider(S8Decoder);
 * const source = new AudioInputStream(Uint8Array.of(1), S8, 1);
 * const stereo = AudioSystem.getAudioInputStream(new AudioFormat(8000, 16, 2, true, false), source);
 * console.log((await stereo.readAllBytes()).join(' ')); // 0 1 0 1
 * ```
 */
export abstract class FormatConversionProvider extends Provider {
  /** The token under which `container` lists the providers of this kind. */
  static readonly token = this as unknown as InjectionToken<FormatConversionProvider>;

  /** Returns the encodings that this provider converts from. */
  abstract getSourceEncodings(): AudioFormat.Encoding[];

  /**
   * Returns the encodings that this provider converts to. If `sourceFormat` is given, it returns only those for that
   * source.
   */
  abstract getTargetEncodings(sourceFormat?: AudioFormat): AudioFormat.Encoding[];

  /**
   * Returns the formats in `targetEncoding` that this provider can produce from `sourceFormat`, best first.
   * `NOT_SPECIFIED` in a format means any value.
   */
  abstract getTargetFormats(targetEncoding: AudioFormat.Encoding, sourceFormat: AudioFormat): AudioFormat[];

  /**
   * Returns a stream that converts `source` as it is read. Nothing is read from `source` before then. Closing the
   * result closes `source`.
   * @throws IllegalArgumentException if `isConversionSupported` returns false for the target and the source's format.
   */
  abstract getAudioInputStream(target: AudioFormat | AudioFormat.Encoding, source: AudioInputStream): AudioInputStream;

  /** Returns whether this provider converts from the encoding. */
  isSourceEncodingSupported(sourceEncoding: AudioFormat.Encoding): boolean {
    return includes(this.getSourceEncodings(), sourceEncoding);
  }

  /** Returns whether this provider converts to the encoding. */
  isTargetEncodingSupported(targetEncoding: AudioFormat.Encoding): boolean {
    return includes(this.getTargetEncodings(), targetEncoding);
  }

  /**
   * Returns whether this provider converts `sourceFormat` to the target format, or to some format in the target
   * encoding.
   */
  isConversionSupported(target: AudioFormat | AudioFormat.Encoding, sourceFormat: AudioFormat): boolean {
    requireNonNull(sourceFormat, 'the source format');
    if (!(target instanceof AudioFormat)) return includes(this.getTargetEncodings(sourceFormat), target);
    return this.getTargetFormats(target.getEncoding(), sourceFormat).some((format) => target.matches(format));
  }
}
