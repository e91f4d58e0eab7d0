import type { AudioFormat } from '../format/audio-format.js';
import { type AudioInputStream, framesLeft } from '../format/audio-input-stream.js';
import { BlockAudioInputStream } from '../format/block-audio-input-stream.js';
import { NOT_SPECIFIED } from '../format/not-specified.js';
import { asInt8Array, type Bytes, joinBytes } from '../lang/bytes.js';
import { IOException } from '../lang/exceptions.js';
import { readSome } from '../io/transfer.js';
import { breathe, type Steps } from '../steps/steps.js';
import type { TrackEncoder } from './codec.js';
import { PacketStream } from './packet-stream.js';
import type { Packet, PacketReader, PacketTrack } from './packet.js';

/** Feeds an encoder from a stream of PCM, a block at a time. */
class EncodingReader implements PacketReader {
  readonly frameLength: number;
  readonly #source: AudioInputStream;
  readonly #createEncoder: () => Steps<TrackEncoder>;
  #encoder: TrackEncoder | null = null;
  #block = new Uint8Array(0);
  #filledBytes = 0;
  #state: 'reading' | 'finishing' | 'ended' | 'closed' = 'reading';

  constructor(source: AudioInputStream, createEncoder: () => Steps<TrackEncoder>) {
    this.frameLength = framesLeft(source);
    this.#source = source;
    this.#createEncoder = createEncoder;
  }

  *getEncoder(): Steps<TrackEncoder> {
    this.#checkOpen();
    if (this.#encoder) return this.#encoder;
    const encoder = yield* this.#createEncoder();
    if (this.#state === 'closed') encoder.close?.();
    this.#checkOpen();
    this.#block = new Uint8Array(encoder.blockFrames * this.#source.getFormat().getFrameSize());
    return (this.#encoder = encoder);
  }

  *read(): Steps<readonly Packet[] | null> {
    const encoder = yield* this.getEncoder();
    while (this.#state === 'reading') {
      yield* breathe();
      const pcm = yield* this.#readBlock();
      const packets = pcm.length > 0 ? encoder.encode(pcm) : [];
      if (packets.length > 0) return packets;
    }
    if (this.#state !== 'finishing') return null;
    this.#state = 'ended';
    // The packets must outlast the encoder's memory, which is freed now because a writer closes no stream.
    const packets = (encoder.finish?.() ?? []).map((packet) => ({ ...packet, bytes: packet.bytes.slice() }));
    encoder.close?.();
    return packets.length > 0 ? packets : null;
  }

  close(): void {
    if (this.#state === 'reading' || this.#state === 'finishing') this.#encoder?.close?.();
    this.#state = 'closed';
  }

  /** A whole block, or what is left at the end. The frames that came before a failed wait are kept. */
  *#readBlock(): Steps<Uint8Array> {
    const block = this.#block;
    while (this.#filledBytes < block.length && this.#state === 'reading') {
      const count = yield* readSome(
        this.#source,
        asInt8Array(block),
        this.#filledBytes,
        block.length - this.#filledBytes,
      );
      this.#checkOpen();
      if (count < 0) this.#state = 'finishing';
      else this.#filledBytes += count;
    }
    const pcm = block.subarray(0, this.#filledBytes);
    this.#filledBytes = 0;
    return pcm;
  }

  #checkOpen(): void {
    if (this.#state === 'closed') throw new IOException('Stream closed');
  }
}

/** The bytes of an encoder's packets, one after another. */
class PacketBytes extends BlockAudioInputStream {
  readonly #reader: EncodingReader;

  constructor(format: AudioFormat, source: AudioInputStream, reader: EncodingReader) {
    super(format, NOT_SPECIFIED, [source]);
    this.#reader = reader;
  }

  protected override *nextBlock(): Steps<Bytes | null> {
    const packets = yield* this.#reader.read();
    return packets && joinBytes(packets.map(({ bytes }) => bytes));
  }

  override close(): void {
    this.#reader.close();
    super.close();
  }
}

/** PCM as the packets of any codec. Nothing is read, and no encoder is loaded, before they are asked for. */
export class EncodedStream extends PacketStream {
  readonly #reader: EncodingReader;

  constructor(format: AudioFormat, source: AudioInputStream, createEncoder: () => Steps<TrackEncoder>) {
    const reader = new EncodingReader(source, createEncoder);
    super(new PacketBytes(format, source, reader), { format, setup: [] }, NOT_SPECIFIED, () => reader);
    this.#reader = reader;
  }

  override *readTrack(): Steps<PacketTrack> {
    return (yield* this.#reader.getEncoder()).track;
  }
}
