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
 * The base class of a provider that encodes samples into the packets of a codec, which any writer can then store.
 * Implement `getEncodings`, `getEncodedFormat` and `createEncoder`. The encoder needs to accept only one PCM format,
 * because `AudioSystem` converts other audio to that format first.
 *
 * @example
 * ```ts
 * import { AudioFormat, AudioSystem, PacketEncoder, registerProvider, type Steps, type TrackEncoder } from 'sampled';
 *
 * // In this codec, each byte is one unsigned sample of 8 kHz mono.
 * const BYTES = new AudioFormat.Encoding('BYTES');
 * const ACCEPTED = new AudioFormat(8000, 8, 1, false, false);
 *
 * class BytesEncoder extends PacketEncoder {
 *   override readonly name = 'bytes';
 *
 *   getEncodings(): AudioFormat.Encoding[] {
 *     return [BYTES];
 *   }
 *
 *   getEncodedFormat(_encoding: AudioFormat.Encoding, source: AudioFormat): AudioFormat | null {
 *     return source.matches(ACCEPTED) ? new AudioFormat(BYTES, 8000, -1, 1, -1, -1, false) : null;
 *   }
 *
 *   *createEncoder(format: AudioFormat): Steps<TrackEncoder> {
 *     const track = { format, setup: [] };
 *     return { track, blockFrames: 160, encode: (pcm) => [{ bytes: pcm, track, frameCount: pcm.length }] };
 *   }
 * }
 *
 * registerProvider(BytesEncoder);
 * const encoded = AudioSystem.getAudioInputStream(BYTES, await AudioSystem.getAudioInputStream('drums.wav'));
 * console.log((await encoded.readAllBytes()).length); // 8000
 * encoded.close();
 * ```
 */
export abstract class PacketEncoder extends FormatConversionProvider {
  /** Returns the encodings that this provider produces. */
  abstract getEncodings(): AudioFormat.Encoding[];

  /**
   * Returns the format in `encoding` that this provider produces from a PCM format. Returns null if it doesn't accept
   * that PCM format.
   */
  abstract getEncodedFormat(encoding: AudioFormat.Encoding, source: AudioFormat): AudioFormat | null;

  /**
   * Creates the encoder for one track. The first read calls this method, which may wait, for example for a module to
   * load.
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
   * Returns a stream of the encoded packets. If you read it as bytes, you get the packets' bytes one after another.
   * @throws IllegalArgumentException if `isConversionSupported` returns false for the target and the source's format.
   */
  override getAudioInputStream(target: AudioFormat | AudioFormat.Encoding, source: AudioInputStream): PacketStream {
    const sourceFormat = source.getFormat();
    if (!this.isConversionSupported(target, sourceFormat)) throw unsupportedConversion(target, sourceFormat);
    const [offer] = this.getTargetFormats(encodingOf(target), sourceFormat);
    const format = target instanceof AudioFormat ? withProperties(offer, target) : offer;
    return new EncodedStream(format, source, () => this.createEncoder(format, sourceFormat));
  }
}
