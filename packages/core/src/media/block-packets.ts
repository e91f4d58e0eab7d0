import { type AudioInputStream, framesLeft } from '../format/audio-input-stream.js';
import { NOT_SPECIFIED } from '../format/not-specified.js';
import { asInt8Array } from '../lang/bytes.js';
import type { Steps } from '../steps/steps.js';
import type { Packet, PacketReader, PacketTrack } from './packet.js';

const READ_BYTES = 16 * 1024;
const NO_BYTES = new Uint8Array(0);

/** The packets of a stream whose frame size is that of a packet, as with ADPCM. It starts where the stream stands. */
export class BlockPacketReader implements PacketReader {
  readonly frameLength: number;
  /** The decoded frames of the blocks that were read from the stream before this reader was made. */
  readonly framesBefore: number;
  readonly #source: AudioInputStream;
  readonly #track: PacketTrack;
  readonly #framesPerBlock: number;
  readonly #blockBytes: number;
  readonly #buffer: Int8Array;
  /** One for each block of the buffer. Blocks can be tiny, so these are made once. */
  readonly #packets: Packet[];
  #place = { blockIndex: 0, hasJumped: false };
  #marked = { ...this.#place };

  /** @param framesPerBlock - NOT_SPECIFIED if it varies or isn't known, which rules out a length and jumps. */
  constructor(source: AudioInputStream, track: PacketTrack, framesPerBlock: number) {
    this.#source = source;
    this.#track = track;
    this.#framesPerBlock = framesPerBlock;
    const blockBytes = (this.#blockBytes = Math.max(1, source.getFormat().getFrameSize()));

    const blocksLeft = framesPerBlock > 0 ? framesLeft(source) : NOT_SPECIFIED;
    const audibleFrames = Math.max(
      0,
      blocksLeft * framesPerBlock - (track.delayFrames ?? 0) - (track.paddingFrames ?? 0),
    );
    this.frameLength = blocksLeft < 0 ? NOT_SPECIFIED : audibleFrames;
    this.framesBefore = blocksLeft < 0 ? 0 : (source.getFrameLength() - blocksLeft) * framesPerBlock;

    const length = Math.ceil(READ_BYTES / blockBytes);
    const buffer = new Uint8Array(length * blockBytes);
    const frameCount = framesPerBlock > 0 ? framesPerBlock : undefined;
    const endFrame = track.paddingFrames && blocksLeft >= 0 ? audibleFrames : undefined;
    this.#buffer = asInt8Array(buffer);
    this.#packets = Array.from({ length }, (_, i) => {
      return { bytes: buffer.subarray(i * blockBytes, (i + 1) * blockBytes), track, frameCount, endFrame };
    });
  }

  *read(wantedFrames: number): Steps<readonly Packet[] | null> {
    const place = this.#place;
    if (place.hasJumped) {
      // The jump may have led to the end, where no block could tell how far it went.
      place.hasJumped = false;
      const resumeFrame = place.blockIndex * this.#framesPerBlock - (this.#track.delayFrames ?? 0);
      return [{ bytes: NO_BYTES, track: this.#track, resumeFrame }];
    }
    const wantedBlocks = this.#framesPerBlock > 0 ? Math.max(1, Math.ceil(wantedFrames / this.#framesPerBlock)) : 1;
    const wantedBytes = Math.min(wantedBlocks * this.#blockBytes, this.#buffer.length);
    const byteCount = yield* this.#source.readInto(this.#buffer, 0, wantedBytes);
    if (byteCount < 0) return null;
    const blockCount = Math.floor(byteCount / this.#blockBytes);
    place.blockIndex += blockCount;
    return this.#packets.slice(0, blockCount);
  }

  *skipTo(frame: number): Steps<boolean> {
    const place = this.#place;
    const blockCount = Math.floor((frame + (this.#track.delayFrames ?? 0)) / this.#framesPerBlock) - place.blockIndex;
    if (this.#framesPerBlock <= 0 || blockCount <= 0) return false;
    const skippedBytes = yield* this.#source.skipOver(blockCount * this.#blockBytes);
    if (skippedBytes === 0) return false;
    place.blockIndex += skippedBytes / this.#blockBytes;
    return (place.hasJumped = true);
  }

  /** Whether the stream has `mark` and `reset`. */
  markSupported(): boolean {
    return this.#source.markSupported();
  }

  /** Marks the stream, for as many blocks as hold that many frames. */
  mark(frameCount: number): void {
    const blockCount = Math.ceil(frameCount / Math.max(1, this.#framesPerBlock));
    this.#source.mark(blockCount * this.#blockBytes + this.#buffer.length);
    this.#marked = { ...this.#place };
  }

  /** Goes back to the mark. */
  reset(): void {
    this.#source.reset();
    this.#place = { ...this.#marked };
  }
}
