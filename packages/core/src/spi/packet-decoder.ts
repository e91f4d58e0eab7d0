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

/** The name of a codec in one kind of file. */
export interface CodecTag {
  /** The name of the file type's reader, such as `'wav'` or `'ogg'`. */
  readonly container: string;
  /** In WAV the format tag. In Ogg the start of the first packet, one character for each byte. */
  readonly id: number | string;
  /** The encoding in which such a file opens. */
  readonly encoding: AudioFormat.Encoding;
  /** In Ogg, how many packets come before the audio. They are the track's set-up data. The default is 1. */
  readonly headerCount?: number;
}

/**
 * Turns the packets of a codec into samples, whatever file they come from. A plug-in writes `getSourceEncodings`,
 * `getDecodedBits` and `createDecoder`. The stream that it gives trims, skips and marks by itself.
 */
export abstract class PacketDecoder extends FormatConversionProvider {
  /** @internal */
  readonly isPacketDecoder = true;

  readonly #codecs: Codecs | undefined;

  /** @param codecs - finds the decoder where a joined file goes on in another provider's codec. */
  constructor(codecs?: Codecs) {
    super();
    this.#codecs = codecs;
  }

  /** The bits in a decoded sample, 32 for floats, of a format in one of its encodings. Null if it can't decode that. */
  abstract getDecodedBits(format: AudioFormat): number | null;

  /**
   * Makes the decoder of one track. It is called on the first read, and may wait, as for a module to load.
   * @throws UnsupportedAudioFileException if the set-up data is bad. The read then throws an IOException.
   */
  abstract createDecoder(track: PacketTrack): Steps<TrackDecoder>;

  /** Whether its decoders give floats. Those are also on offer as 16 bits, which Java programs expect. */
  decodesToFloats(): boolean {
    return false;
  }

  /**
   * How far ahead of a frame decoding must start for that frame to come out right. The default of 0 is for packets
   * that are independent. Infinity rules out jumps.
   */
  getPreRollFrames(_format: AudioFormat): number {
    return 0;
  }

  /** The names of its codecs in kinds of file whose readers don't know them. */
  getTags(): CodecTag[] {
    return [];
  }

  /**
   * Reads a track's set-up data without decoding, or gives null if it has nothing to say. Ogg can't do without it.
   * The format is what the file states. In Ogg that is the encoding alone.
   * @throws UnsupportedAudioFileException if the data breaks the codec's rules.
   */
  inspect(_format: AudioFormat, _setup: readonly Uint8Array[]): CodecSetup | null {
    return null;
  }

  /**
   * Finds the packets in a stream that gives only bytes. By default each frame of its format is a packet, and without a
   * frame size the first read throws an IOException.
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
