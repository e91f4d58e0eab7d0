import {
  AudioFileFormat,
  type AudioFileInput,
  type AudioFileOutput,
  AudioFileReader,
  AudioFileWriter,
  AudioFormat,
  type AudioInputStream,
  AudioSystem,
  type Conversions,
  IllegalArgumentException,
  type PacketReader,
  PacketStream,
  type PacketTrack,
  type Steps,
  UnsupportedAudioFileException,
} from 'sampled/core';
import { DELTA_ENCODING, deltaFormat } from './delta-codec.js';

/**
 * A compressed file type. Its header is three big-endian 32-bit words: "DLTA", the sample rate and the channel count.
 * DELTA packets follow, each behind its size in 16 bits.
 */
export const DELTA: AudioFileFormat.Type = new AudioFileFormat.Type('DELTA', 'delta');

const MAGIC = 0x444c5441;
const HEADER_BYTES = 12;
const SIZE_BYTES = 2;

function readPackets(input: AudioFileInput, track: PacketTrack): PacketReader {
  const seek = input.getExtent()?.seek;
  return {
    frameLength: AudioSystem.NOT_SPECIFIED,
    rewind: seek && (() => seek(HEADER_BYTES)),
    *read() {
      // Nothing is consumed until the whole packet is there, so a Sync call that has to give up can be made again.
      const [high = 0, low = 0] = yield* input.peek(SIZE_BYTES);
      const byteCount = SIZE_BYTES + 256 * high + low;
      const bytes = yield* input.peek(byteCount);
      if (bytes.length < byteCount) return null;
      input.consume(byteCount);
      return [{ bytes: bytes.subarray(SIZE_BYTES), track }];
    },
  };
}

/** Reads DELTA files as packets. It decodes nothing. */
export class DeltaReader extends AudioFileReader {
  override readonly name = 'delta';

  override *readHeader(input: AudioFileInput): Steps<AudioFileFormat | null> {
    const header = new DataView((yield* input.readBytes(HEADER_BYTES)).buffer);
    if (header.byteLength < HEADER_BYTES || header.getInt32(0) !== MAGIC) return null;

    const [sampleRate, channels] = [header.getInt32(4), header.getInt32(8)];
    const format = deltaFormat(sampleRate, channels);
    if (format) return new AudioFileFormat(DELTA, format, AudioSystem.NOT_SPECIFIED);
    const message = `A DELTA file can't have ${channels} channels at ${sampleRate} Hz`;
    throw new UnsupportedAudioFileException(message, { code: 'malformed' });
  }

  override *openStream(input: AudioFileInput): Steps<AudioInputStream | null> {
    const header = yield* this.readHeader(input);
    if (!header) return null;
    const track = { format: header.getFormat(), setup: [] };
    return new PacketStream(input, track, AudioSystem.NOT_SPECIFIED, () => readPackets(input, track));
  }
}

/** Writes DELTA files. It encodes nothing itself: the injected service finds its audio system's encoder. */
export class DeltaWriter extends AudioFileWriter {
  override readonly name = 'delta';
  readonly #conversions: Conversions;

  constructor(conversions: Conversions) {
    super();
    this.#conversions = conversions;
  }

  /** It takes only what it stores without loss. `AudioSystem.write` converts any other format first. */
  override getAudioFileTypes(stream?: AudioInputStream): AudioFileFormat.Type[] {
    if (!stream) return [DELTA];
    const format = stream.getFormat();
    const [sampleRate, channels] = [format.getSampleRate(), format.getChannels()];
    const isTaken =
      deltaFormat(sampleRate, channels) && format.matches(new AudioFormat(sampleRate, 16, channels, true, false));
    return isTaken ? [DELTA] : [];
  }

  override *writeTo(stream: AudioInputStream, _type: AudioFileFormat.Type, output: AudioFileOutput): Steps<void> {
    const encoded = this.#conversions.getAudioInputStream(DELTA_ENCODING, stream);
    const reader = encoded instanceof PacketStream ? encoded.openPackets() : null;
    if (!reader) throw new IllegalArgumentException('The converter to DELTA gives no packets');

    const format = encoded.getFormat();
    const header = new DataView(new ArrayBuffer(HEADER_BYTES));
    [MAGIC, format.getSampleRate(), format.getChannels()].forEach((word, index) => header.setInt32(4 * index, word));
    yield* output.writeBytes(new Uint8Array(header.buffer));
    for (;;) {
      const packets = yield* reader.read(Infinity);
      if (!packets) return;
      for (const { bytes } of packets) {
        yield* output.writeBytes(Uint8Array.of(bytes.length >> 8, bytes.length & 0xff));
        yield* output.writeBytes(bytes);
      }
    }
  }
}
