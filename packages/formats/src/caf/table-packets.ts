import type { AudioFileInput, Packet, PacketReader, PacketTrack, Steps } from '@sampled/core';
import { NOT_SPECIFIED } from '@sampled/toolkit/streams';
import { PacketCursor, type PacketRun } from './packet-table.js';

/** How long the audio of a run is. */
export interface RunLength {
  /** It counts only where the source can seek, and so has shown that all packets are there. */
  readonly frameLength: number;
  readonly isLengthClaimed: boolean;
  /** Where the remainder starts. */
  readonly endFrame: number | undefined;
}

/** The packets that a table describes. */
export class TablePackets implements PacketReader {
  readonly frameLength: number;
  readonly isLengthClaimed: boolean;
  readonly rewind: (() => void) | undefined;
  readonly #input: AudioFileInput;
  readonly #track: PacketTrack;
  readonly #endFrame: number | undefined;
  /** At the packet that was read last, or after a jump at the one to read next. */
  #cursor: PacketCursor;
  #state: 'read' | 'due' | 'due after jump' = 'read';

  constructor(input: AudioFileInput, run: PacketRun, track: PacketTrack, length: RunLength) {
    this.frameLength = input.isSeekable() ? length.frameLength : NOT_SPECIFIED;
    this.isLengthClaimed = length.isLengthClaimed;
    this.#input = input;
    this.#track = track;
    this.#endFrame = length.endFrame;
    this.#cursor = new PacketCursor(run);
    if (input.isSeekable()) this.rewind = () => void ([this.#cursor, this.#state] = [new PacketCursor(run), 'read']);
  }

  *read(): Steps<Packet[] | null> {
    const [input, cursor, track] = [this.#input, this.#cursor, this.#track];
    while (this.#state === 'read' || cursor.byteCount === 0) {
      if (!cursor.advance()) return null;
      if (this.#state === 'read') this.#state = 'due';
    }
    yield* input.seek(cursor.position);
    const bytes = yield* input.peek(cursor.byteCount);
    if (bytes.length < cursor.byteCount) return null;
    const resumeFrame = this.#state === 'due after jump' ? cursor.frame - (track.delayFrames ?? 0) : undefined;
    this.#state = 'read';
    return [{ bytes, track, resumeFrame, endFrame: this.#endFrame }];
  }

  *skipTo(frame: number): Steps<boolean> {
    if (!this.rewind) return false;
    const cursor = this.#cursor.copy();
    yield* cursor.advanceTo(frame + (this.#track.delayFrames ?? 0));
    if (cursor.position === this.#cursor.position || cursor.byteCount === 0) return false;
    [this.#cursor, this.#state] = [cursor, 'due after jump'];
    return true;
  }
}
