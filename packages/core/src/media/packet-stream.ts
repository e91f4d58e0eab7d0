import { AudioInputStream } from '../format/audio-input-stream.js';
import { NOT_SPECIFIED } from '../format/not-specified.js';
import type { InputStream } from '../io/input-stream.js';
import { AudioFileInput } from '../source/audio-file-input.js';
import type { Steps } from '../steps/steps.js';
import { BlockPacketReader } from './block-packets.js';
import type { PacketReader, PacketTrack } from './packet.js';

/**
 * A stream of compressed audio. You can read it as bytes, like any AudioInputStream, or as packets, but not in both
 * ways.
 *
 * @example
 * ```ts
 * import { AudioSystem, PacketStream, runAsync } from 'sampled';
 *
 * const stream = await AudioSystem.getAudioInputStream('song.flac');
 * const reader = stream instanceof PacketStream ? stream.openPackets() : null;
 * const packets = reader && (await runAsync(reader.read(1)));
 * console.log(String(packets?.[0].track.format.getEncoding())); // FLAC
 * stream.close();
 * ```
 */
export class PacketStream extends AudioInputStream {
  readonly #source: InputStream;
  readonly #track: PacketTrack;
  readonly #open: (() => PacketReader) | undefined;
  readonly #startPosition: number;

  /**
   * Creates the stream that a file reader returns for compressed audio.
   * @param source - the bytes, from the source's current position. Closing this stream closes the source.
   * @param track - the first track. Its format becomes the stream's format.
   * @param frameLength - the number of blocks of `getFrameSize()` bytes in the source, or `NOT_SPECIFIED`. It is ignored
   * if the format has no frame size. The decoded length belongs in the PacketReader's `frameLength`.
   * @param open - creates a reader that starts at the first packet, and takes its bytes directly from `source`. If you
   * omit it, each frame of the format is one packet, and the format's property `samplesPerBlock` gives the number of
   * frames that a packet decodes to.
   */
  constructor(source: InputStream, track: PacketTrack, frameLength: number, open?: () => PacketReader) {
    // Without a frame size a stream counts bytes, so a count of decoded frames would cut it short.
    super(source, track.format, track.format.getFrameSize() > 0 ? frameLength : NOT_SPECIFIED);
    this.#source = source;
    this.#track = track;
    this.#open = open;
    this.#startPosition = this.#position();
  }

  /** Returns the first track. It waits only if an encoder has to be loaded first. */
  *readTrack(): Steps<PacketTrack> {
    return this.#track;
  }

  /**
   * Returns a reader of the packets. Returns null if some of their bytes have already been read, or if the file doesn't
   * mark where packets begin and end. A decoder then uses its own `splitPackets`.
   */
  openPackets(): PacketReader | null {
    if (this.#open) return this.#position() === this.#startPosition ? this.#open() : null;
    if (this.format.getFrameSize() < 1) return null;
    const framesPerBlock = Number(this.format.getProperty('samplesPerBlock') ?? NOT_SPECIFIED);
    // The encoder's delay lay in the blocks that have been read.
    const track = this.framePos > 0 ? { ...this.#track, delayFrames: 0 } : this.#track;
    return new BlockPacketReader(this, track, framesPerBlock);
  }

  #position(): number {
    return this.#source instanceof AudioFileInput ? this.#source.getPosition() : this.framePos;
  }
}
