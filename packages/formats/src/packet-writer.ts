import {
  type AudioFileFormat,
  type AudioFileOutput,
  AudioFileWriter,
  AudioFormat,
  AudioInputStream,
  type Conversions,
  framesLeft,
  isSampleFormat,
  type PacketEncoder,
  type PacketReader,
  type PacketTrack,
  type Steps,
} from '@sampled/core';
import { framesToState, type Tags, tagsFromProperties } from '@sampled/toolkit';
import { isPaced, LAST_RESORT_PRIORITY } from '@sampled/toolkit/streams';

const ENCODER_KEYS = ['bitrate', 'vbr', 'quality'];
const USUAL_RATES = [8000, 11_025, 12_000, 16_000, 22_050, 24_000, 32_000, 44_100, 48_000];

/** The audio and tags of one file. */
export interface EncodedAudio {
  readonly track: PacketTrack;
  readonly reader: PacketReader;
  readonly tags: Tags;
  /** The frames to state in a header that can't be corrected, or -1. */
  readonly statedFrames: number;
  /** Whether the audio is still arriving, so that it must be passed on as it comes. */
  readonly isLive: boolean;
}

/** Closing an encoder's stream frees the encoder, and closes its source. This keeps the caller's stream open. */
class BorrowedStream extends AudioInputStream {
  override close(): void {}
}

/** A writer of files that hold the packets of one encoder. */
export abstract class PacketWriter extends AudioFileWriter {
  override readonly priority = LAST_RESORT_PRIORITY;
  protected abstract readonly types: readonly AudioFileFormat.Type[];
  readonly #encoder: PacketEncoder;
  readonly #conversions: Conversions | undefined;

  /** @param conversions - changes the rate and channels to what the encoder takes. A lossless type has none. */
  constructor(encoder: PacketEncoder, conversions?: Conversions) {
    super();
    this.#encoder = encoder;
    this.#conversions = conversions;
  }

  /** Writes the whole file. */
  protected abstract writeFile(audio: EncodedAudio, output: AudioFileOutput): Steps<void>;

  override getAudioFileTypes(stream?: AudioInputStream): AudioFileFormat.Type[] {
    return !stream || this.#inputFormatFor(stream.getFormat()) ? [...this.types] : [];
  }

  override *writeTo(stream: AudioInputStream, _type: AudioFileFormat.Type, output: AudioFileOutput): Steps<void> {
    const tags = tagsFromProperties(output.properties);
    const format = this.#inputFormatFor(stream.getFormat())!;
    const pcm = format === stream.getFormat() ? stream : this.#conversions!.getAudioInputStream(format, stream);
    const statedFrames = framesToState(pcm, output);
    const source = new BorrowedStream(pcm, format, framesLeft(pcm));
    const encoded = this.#encoder.getAudioInputStream(this.#targetFor(format, output), source);
    try {
      const track = yield* encoded.readTrack();
      const reader = encoded.openPackets()!;
      yield* this.writeFile({ track, reader, tags, statedFrames, isLive: isPaced(stream) }, output);
    } finally {
      encoded.close();
    }
  }

  #inputFormatFor(source: AudioFormat): AudioFormat | undefined {
    const isTaken = (format: AudioFormat): boolean => this.#encoder.getTargetEncodings(format).length > 0;
    if (isTaken(source)) return source;
    if (!this.#conversions || !isSampleFormat(source)) return undefined;
    const format = nearestFormats(source).find(isTaken);
    return format && this.#conversions.isConversionSupported(format, source) ? format : undefined;
  }

  /** The encoded format, with the caller's settings as its properties. */
  #targetFor(source: AudioFormat, output: AudioFileOutput): AudioFormat {
    const [encoding] = this.#encoder.getTargetEncodings(source);
    const [offer] = this.#encoder.getTargetFormats(encoding, source);
    return new AudioFormat(
      encoding,
      offer.getSampleRate(),
      offer.getSampleSizeInBits(),
      offer.getChannels(),
      offer.getFrameSize(),
      offer.getFrameRate(),
      offer.isBigEndian(),
      new Map([...output.properties].filter(([key]) => ENCODER_KEYS.includes(key))),
    );
  }
}

/** Floats in mono or stereo, best first: at the same rate, at the next higher ones, and at a lower one of its family. */
function nearestFormats(source: AudioFormat): AudioFormat[] {
  const ownRate = source.getSampleRate();
  const higherRates = USUAL_RATES.filter((rate) => rate >= ownRate);
  const channels = Math.min(source.getChannels(), 2);
  return [...higherRates, ...(ownRate % 44_100 === 0 ? [44_100] : []), 48_000].map(
    (rate) => new AudioFormat(AudioFormat.Encoding.PCM_FLOAT, rate, 32, channels, 4 * channels, rate, false),
  );
}
