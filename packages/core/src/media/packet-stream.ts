import { AudioInputStream } from '../format/audio-input-stream.js';
import { NOT_SPECIFIED } from '../format/not-specified.js';
import type { InputStream } from '../io/input-stream.js';
import { AudioFileInput } from '../source/audio-file-input.js';
import type { Steps } from '../steps/steps.js';
import { BlockPacketReader } from './block-packets.js';
import type { PacketReader, PacketTrack } from './packet.js';

/** Compressed audio. It gives bytes as any AudioInputStream does, or else the packets in them: use one or the other. */
export class PacketStream extends AudioInputStream {
  readonly #source: InputStream;
  readonly #track: PacketTrack;
  readonly #open: (() => PacketReader) | undefined;
  readonly #startPosition: number;

  /**
   * @param source - the bytes, from where it stands. Closing this stream closes it.
   * @param track - the first track, whose format is the stream's.
   * @param frameLength - as for an AudioInputStream: in frames of that format, or NOT_SPECIFIED.
   * @param open - makes a reader that starts at the first packet, and takes its bytes straight from `source`. Without
   * it, each frame of the format is a packet, which decodes to as many frames as the property `samplesPerBlock` says.
   */
  constructor(source: InputStream, track: PacketTrack, frameLength: number, open?: () => PacketReader) {
    super(source, track.format, frameLength);
    this.#source = source;
    this.#track = track;
    this.#open = open;
    this.#startPosition = this.#position();
  }

  /** The first track. It waits only where an encoder has to be loaded. */
  *readTrack(): Steps<PacketTrack> {
    return this.#track;
  }

  /**
   * Starts on the packets. Null if bytes that they need have been read, or if the file doesn't say where they lie.
   * A decoder then falls back on its `splitPackets`.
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
