import { AudioFormat } from '../format/audio-format.js';
import type { AudioInputStream } from '../format/audio-input-stream.js';
import { encodingOf, unsupportedConversion } from '../format/conversion-target.js';
import { NOT_SPECIFIED } from '../format/not-specified.js';
import { IOException } from '../lang/exceptions.js';
import { BlockPacketReader } from '../media/block-packets.js';
import type { CodecSetup, TrackDecoder } from '../media/codec.js';
import { DecodedStream } from '../media/decoded-stream.js';
import { PacketStream } from '../media/packet-stream.js';
import type { PacketReader, PacketTrack } from '../media/packet.js';
import type { Codec } from '../media/playhead.js';
import type { Steps } from '../steps/steps.js';
import type { Codecs } from './codecs.js';
import { FormatConversionProvider } from './format-conversion-provider.js';

const { PCM_FLOAT, PCM_SIGNED } = AudioFormat.Encoding;

/** The identifier that a codec has in one file type. */
export interface CodecTag {
  /** The name of the file type's reader, such as `'wav'` or `'ogg'`. */
  readonly container: string;
  /**
   * The identifier. In WAV it is the format tag. In Ogg it is the start of the first packet, with one character for
   * each byte.
   */
  readonly id: number | string;
  /** The encoding that a file with this identifier has when it is opened. */
  readonly encoding: AudioFormat.Encoding;
  /** In Ogg, how many packets come before the audio. They are the track's set-up data. The default is 1. */
  readonly headerCount?: number;
}

/**
 * The base class of a provider that decodes the packets of a codec, from any file type. Implement `getSourceEncodings`,
 * `getDecodedBits` and `createDecoder`. The class provides the decoded stream, which removes delay and padding, and
 * handles `skip` and `mark`.
 *
 * @example
 * ```ts
 * import { AudioFormat, AudioInputStream, PacketDecoder, registerProvider, toPcm } from 'sampled';
 * import type { Steps, TrackDecoder } from 'sampled';
 *
 * // In this codec, each byte is one unsigned sample.
 * const BYTES = new AudioFormat.Encoding('BYTES');
 *
 * class BytesDecoder extends PacketDecoder {
 *   override readonly name = 'bytes';
 *
 *   getSourceEncodings(): AudioFormat.Encoding[] {
 *     return [BYTES];
 *   }
 *
 *   getDecodedBits(): number {
 *     return 8;
 *   }
 *
 *   *createDecoder(): Steps<TrackDecoder> {
 *     return { decode: ({ bytes }) => Int8Array.from(bytes, (byte) => byte - 128) };
 *   }
 * }
 *
 * registerProvider(BytesDecoder);
 * const format = new AudioFormat(BYTES, 8000, 8, 1, 1, 8000, false);
 * const pcm = toPcm(new AudioInputStream(Uint8Array.of(64, 192), format, 2));
 * console.log((await pcm.readAllBytes()).join(' ')); // -64 64
 * ```
 */
export abstract class PacketDecoder extends FormatConversionProvider {
  /** @internal */
  readonly isPacketDecoder = true;

  readonly #codecs: Codecs | undefined;

  /**
   * Creates the provider.
   * @param codecs - finds the next decoder if a joined file continues in another provider's codec.
   */
  constructor(codecs?: Codecs) {
    super();
    this.#codecs = codecs;
  }

  /**
   * Returns the number of bits in a decoded sample, which is 32 for floats. `format` has one of this decoder's
   * encodings. Returns null if the decoder doesn't support that format.
   */
  abstract getDecodedBits(format: AudioFormat): number | null;

  /**
   * Creates the decoder for one track. The first read calls this method, which may wait, for example for a module to
   * load.
   * @throws UnsupportedAudioFileException if the set-up data is invalid. The read then throws an IOException.
   */
  abstract createDecoder(track: PacketTrack): Steps<TrackDecoder>;

  /**
   * Returns whether the decoded samples are floats. If so, the provider also offers 16-bit output, which Java programs
   * expect.
   */
  decodesToFloats(): boolean {
    return false;
  }

  /**
   * Returns the pre-roll: how many frames before a position decoding must start, for the audio at that position to be
   * correct. The default of 0 suits packets that are independent. With Infinity, the stream never jumps over packets.
   */
  getPreRollFrames(_format: AudioFormat): number {
    return 0;
  }

  /** Returns the identifiers of this decoder's codecs, for file types whose readers don't have them built in. */
  getTags(): CodecTag[] {
    return [];
  }

  /**
   * Reads a track's set-up data without decoding any audio. Returns null if it has no information. A codec in Ogg must
   * implement this method. `format` is the format according to the file, which in Ogg has only an encoding.
   * @throws UnsupportedAudioFileException if the data breaks the codec's rules.
   */
  inspect(_format: AudioFormat, _setup: readonly Uint8Array[]): CodecSetup | null {
    return null;
  }

  /**
   * Finds the packets in a stream that provides only bytes. By default, each frame of the stream's format is one
   * packet, and the first read throws an IOException if the format has no frame size.
   */
  protected splitPackets(source: AudioInputStream): PacketReader {
    const format = source.getFormat();
    if (format.getFrameSize() < 1) return unsplittable(format);
    const setup = this.inspect(format, []);
    const fixedFrames = setup?.countFrames ? undefined : setup?.maxPacketFrames;
    const framesPerBlock = Number(fixedFrames ?? format.getProperty('samplesPerBlock') ?? NOT_SPECIFIED);
    return new BlockPacketReader(source, { format, setup: [] }, framesPerBlock);
  }

  override getTargetEncodings(sourceFormat?: AudioFormat): AudioFormat.Encoding[] {
    if (sourceFormat && !this.#decodedFormat(sourceFormat)) return [];
    return this.decodesToFloats() ? [PCM_FLOAT, PCM_SIGNED] : [PCM_SIGNED];
  }

  override getTargetFormats(targetEncoding: AudioFormat.Encoding, sourceFormat: AudioFormat): AudioFormat[] {
    const decoded = this.#decodedFormat(sourceFormat);
    if (decoded?.getEncoding().equals(targetEncoding)) return [decoded];
    return decoded && PCM_SIGNED.equals(targetEncoding) ? [pcmFormat(PCM_SIGNED, 16, sourceFormat)] : [];
  }

  override getAudioInputStream(target: AudioFormat | AudioFormat.Encoding, source: AudioInputStream): AudioInputStream {
    const sourceFormat = source.getFormat();
    if (!this.isConversionSupported(target, sourceFormat)) throw unsupportedConversion(target, sourceFormat);
    const [format] = this.getTargetFormats(encodingOf(target), sourceFormat);
    const reader = (source instanceof PacketStream && source.openPackets()) || this.splitPackets(source);
    const preRollFrames = this.getPreRollFrames(sourceFormat);
    return new DecodedStream(format, source, reader, (track) => this.#findCodec(track), preRollFrames);
  }

  #findCodec(track: PacketTrack): Codec | null {
    const provider = this.#decodedFormat(track.format) ? this : this.#codecs?.findDecoder(track.format);
    if (!provider) return null;
    return {
      format: provider.#decodedFormat(track.format)!,
      preRollFrames: provider.getPreRollFrames(track.format),
      createDecoder: () => provider.createDecoder(track),
    };
  }

  /** The format of its decoders' own output, or null if it can't decode the source. */
  #decodedFormat(source: AudioFormat): AudioFormat | null {
    const isKnown = this.isSourceEncodingSupported(source.getEncoding()) && source.getChannels() > 0;
    const bits = isKnown ? this.getDecodedBits(source) : null;
    return bits === null ? null : pcmFormat(this.decodesToFloats() ? PCM_FLOAT : PCM_SIGNED, bits, source);
  }
}

function unsplittable(format: AudioFormat): PacketReader {
  return {
    frameLength: NOT_SPECIFIED,
    *read() {
      const message = `${format.getEncoding()} has no frame size, so it is decoded only from an unread PacketStream`;
      throw new IOException(message, { code: 'unsupported' });
    },
  };
}

function pcmFormat(encoding: AudioFormat.Encoding, bits: number, source: AudioFormat): AudioFormat {
  const [rate, channels] = [source.getSampleRate(), source.getChannels()];
  const channelMask = source.getProperty('channelMask');
  const properties = typeof channelMask === 'number' ? { channelMask } : {};
  return new AudioFormat(encoding, rate, bits, channels, Math.ceil(bits / 8) * channels, rate, false, properties);
}
