import type { AudioFormat } from '../format/audio-format.js';
import type { AudioInputStream } from '../format/audio-input-stream.js';
import { BlockAudioInputStream } from '../format/block-audio-input-stream.js';
import { NOT_SPECIFIED } from '../format/not-specified.js';
import { freeBuffers } from '../io/internals.js';
import { IOException } from '../lang/exceptions.js';
import { breathe, type Steps } from '../steps/steps.js';
import { BlockPacketReader } from './block-packets.js';
import type { Packet, PacketReader } from './packet.js';
import { PcmBlock } from './pcm-block.js';
import { type CodecFinder, Playhead } from './playhead.js';

/** A block ends after the packet that takes it to this size. Over fewer frames, decoding is quicker than a jump. */
const BLOCK_FRAMES = 4096;

const copyOf = (packet: Packet): Packet => ({ ...packet, bytes: packet.bytes.slice() });

/**
 * PCM from the packets of any file type and any codec.
 *
 * It keeps two clocks: the frame that the consumer gets next, and the playhead's. A playhead that is behind has its
 * frames dropped, which trims an encoder's delay and finishes a skip. One that is ahead has lost packets, and silence
 * makes up for them.
 */
export class DecodedStream extends BlockAudioInputStream {
  readonly #reader: PacketReader;
  readonly #playhead: Playhead;
  readonly #block: PcmBlock;
  /** The longest pre-roll of the tracks so far. */
  #preRollFrames: number;

  #outputFrame = 0;
  #packets: readonly Packet[] = [];
  #packetIndex = 0;
  #isJumpDue = false;
  #hasJumped = false;
  /** Whether all the audio has been given, so that only a reset brings more. */
  #hasEnded = false;
  /** A decoder's error. It is thrown after the audio before it, and again until a jump leads past it. */
  #failure: IOException | null = null;
  #restore: () => void;

  /**
   * @param format - signed or float little-endian PCM, with the source's rate and channels.
   * @param preRollFrames - that of the first track's codec.
   */
  constructor(
    format: AudioFormat,
    source: AudioInputStream,
    reader: PacketReader,
    findCodec: CodecFinder,
    preRollFrames: number,
  ) {
    const framesBefore = reader instanceof BlockPacketReader ? reader.framesBefore : 0;
    super(format, reader.frameLength < 0 ? NOT_SPECIFIED : framesBefore + reader.frameLength, [source]);
    this.framePos = framesBefore;
    this.#reader = reader;
    this.#playhead = new Playhead(format, findCodec);
    this.#block = new PcmBlock(format);
    this.#preRollFrames = preRollFrames;
    this.#restore = this.#snapshot();
  }

  override close(): void {
    this.#playhead.close();
    super.close();
  }

  override markSupported(): boolean {
    const reader = this.#reader;
    if (!(reader instanceof BlockPacketReader)) return reader.rewind !== undefined;
    // The source's mark doesn't reach back over a pre-roll, so the codec must need none, or save its state.
    return reader.markSupported() && (this.#preRollFrames === 0 || this.#preRollFrames === Infinity);
  }

  /** @internal */
  override 'sampled.mayOutgrowLength'(): boolean {
    return this.#reader.isLengthClaimed === true;
  }

  /** @internal */
  override 'sampled.freeBuffers'(): void {
    super[freeBuffers]();
    this.#block.free();
    if (!this.#hasEnded) return;
    this.#setPackets([]);
    this.#playhead.freeDecoder();
  }

  protected override saveState(readLimit: number): void {
    if (this.#reader instanceof BlockPacketReader) this.#reader.mark(readLimit / this.frameSize);
    this.#restore = this.#snapshot();
  }

  protected override restoreState(): void {
    if (!this.markSupported())
      throw new IOException("mark/reset not supported: the source of this audio can't go back");
    this.#restore();
    this.#hasEnded = false;
  }

  protected override *nextBlock(wantedFrames: number): Steps<Uint8Array | null> {
    for (;;) {
      this.#fillBlock();
      if (this.#outputFrame === this.#reader.frameLength) this.#playhead.endOfPackets();
      this.#hasEnded = this.#outputFrame === this.#reader.frameLength && !this.#reader.isLengthClaimed;
      if (this.#block.frameCount > 0) return this.#block.take();
      const progress = yield* this.#prepare(wantedFrames);
      this.#hasEnded = progress === 'ended';
      if (progress === 'ended') return null;
      if (progress === 'idle') return this.#block.take();
    }
  }

  protected override *skipFrames(frameCount: number): Steps<number> {
    const start = this.#outputFrame;
    this.#outputFrame += frameCount;
    this.#isJumpDue ||= frameCount >= BLOCK_FRAMES || this.#reader instanceof BlockPacketReader;
    // Where the frames are sure to be there, the work is left to the next read, so that many skips cost one search.
    if (this.#reader.rewind && this.frameLength !== NOT_SPECIFIED) return frameCount;

    const reached = (): number => Math.max(start, Math.min(this.#outputFrame, this.#playhead.place.reached));
    try {
      while (reached() < this.#outputFrame) {
        if (this.#canDecode()) this.#decodeNext();
        else if ((yield* this.#prepare(this.#outputFrame - reached())) !== 'ready') break;
      }
    } catch (error) {
      // Progress must be reported, and a jump can't be taken back. Reading on meets the same error.
      if (this.#hasJumped && error instanceof IOException) return frameCount;
      this.#outputFrame = reached();
      if (this.#outputFrame === start || !(error instanceof IOException)) throw error;
    }
    this.#outputFrame = reached();
    return this.#outputFrame - start;
  }

  /** Decodes the packets at hand into the block, until either runs out. */
  #fillBlock(): void {
    const block = this.#block;
    while (block.frameCount < BLOCK_FRAMES) {
      const { samples, start, end } = this.#playhead.place;
      const frameCountBefore = block.frameCount;
      if (this.#outputFrame < start) block.addSilence(Math.min(start - this.#outputFrame, BLOCK_FRAMES));
      else if (this.#outputFrame < end)
        block.add(samples, this.#playhead.sampleFormat, this.#outputFrame - start, end - this.#outputFrame);
      else if (this.#canDecode()) this.#decodeNext();
      else return;
      this.#outputFrame += block.frameCount - frameCountBefore;
    }
  }

  #canDecode(): boolean {
    if (this.#isJumpDue || this.#failure || this.#packetIndex === this.#packets.length) return false;
    return this.#playhead.isIn(this.#packets[this.#packetIndex].track);
  }

  #decodeNext(): void {
    if (this.#packets[this.#packetIndex].resumeFrame !== undefined && this.#playhead.flush()) return;
    try {
      this.#playhead.decode(this.#packets[this.#packetIndex++], this.#outputFrame, this.#hasJumped);
      this.#hasJumped = false;
    } catch (error) {
      if (!(error instanceof IOException)) throw error;
      this.#failure = error;
    }
  }

  /** Does the next thing that may have to wait. If that fails, it can be run again. */
  *#prepare(wantedFrames: number): Steps<'ready' | 'idle' | 'ended'> {
    yield* breathe();
    if (this.#isJumpDue) yield* this.#jump();
    if (this.#failure) throw this.#failure;
    if (this.#packetIndex === this.#packets.length) {
      const packets = yield* this.#reader.read(wantedFrames);
      this.#setPackets(packets ?? []);
      if (!packets && this.#playhead.flush()) return 'ready';
      if (!packets) this.#playhead.endOfPackets();
      if (!packets?.length) return packets ? 'idle' : 'ended';
    }
    const { track } = this.#packets[this.#packetIndex];
    if (!this.#playhead.isIn(track)) {
      if (this.#playhead.flush()) return 'ready';
      yield* this.#playhead.enter(track);
      this.#adoptPreRoll(this.#playhead.preRollFrames);
    }
    return 'ready';
  }

  *#jump(): Steps<void> {
    const frame = this.#outputFrame - this.#preRollFrames;
    if (this.#reader.skipTo && frame > this.#playhead.place.reached) {
      // The search spoils the bytes of the packets at hand, which are still needed if it finds nothing better.
      this.#setPackets(this.#packets.slice(this.#packetIndex).map(copyOf));
      if (yield* this.#reader.skipTo(frame)) {
        this.#setPackets([]);
        this.#failure = null;
        this.#hasJumped = true;
      }
    }
    this.#isJumpDue = false;
  }

  /** A jump that has led into a track whose codec needs more pre-roll is made again. */
  #adoptPreRoll(preRollFrames: number): void {
    if (preRollFrames <= this.#preRollFrames) return;
    this.#preRollFrames = preRollFrames;
    if (this.#hasJumped && this.#reader.rewind) this.#restartAt(this.#outputFrame);
  }

  #restartAt(outputFrame: number): void {
    this.#reader.rewind!();
    this.#playhead.rewind();
    this.#setPackets([]);
    this.#outputFrame = outputFrame;
    this.#failure = null;
    this.#isJumpDue = true;
    this.#hasJumped = false;
  }

  /** Returns a function that leads back to where the stream stands now. */
  #snapshot(): () => void {
    const [reader, outputFrame] = [this.#reader, this.#outputFrame];
    if (!(reader instanceof BlockPacketReader)) return () => this.#restartAt(outputFrame);

    const packets = this.#packets.slice(this.#packetIndex).map(copyOf);
    const [failure, hasJumped, restorePlayhead] = [this.#failure, this.#hasJumped, this.#playhead.saveState()];
    return () => {
      reader.reset();
      restorePlayhead();
      this.#setPackets(packets);
      [this.#outputFrame, this.#failure, this.#hasJumped] = [outputFrame, failure, hasJumped];
    };
  }

  #setPackets(packets: readonly Packet[]): void {
    this.#packets = packets;
    this.#packetIndex = 0;
  }
}
