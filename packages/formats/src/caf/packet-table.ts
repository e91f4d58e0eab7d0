// The `pakt` chunk, which says where the packets lie.

import { breathe, type Steps } from '@sampled/core';
import { ByteCursor, malformed } from '@sampled/toolkit';

/** A larger packet is taken for damage. */
export const MAX_PACKET_BYTES = 2 ** 24;
/** A number has 7 bits in each byte, and the top bit says that another byte follows. */
const MAX_NUMBER_BYTES = 4;
const HEADER_BYTES = 24;

export interface PacketTable {
  readonly packetCount: number;
  /** The frames between the priming and the remainder. */
  readonly validFrames: number;
  readonly primingFrames: number;
  /** For each packet its size, then its frames. Each is left out where the `desc` chunk states it for all. */
  readonly entries: Uint8Array;
}

export function parsePacketTable(bytes: Uint8Array): PacketTable {
  const cursor = new ByteCursor(bytes, 'CAF pakt chunk').require(HEADER_BYTES);
  const [packetCount, validFrames, primingFrames] = [cursor.int64(), cursor.int64(), cursor.int32()];
  if (packetCount < 0 || primingFrames < 0) {
    throw malformed(`CAF file states ${packetCount} packets and ${primingFrames} frames of priming`);
  }
  return { packetCount, validFrames, primingFrames, entries: cursor.skip(4).bytes() };
}

/** Where a file's packets lie. */
export interface PacketRun {
  readonly table: PacketTable;
  /** 0 where the table states it for each. */
  readonly packetBytes: number;
  readonly hasFramesInTable: boolean;
  /** The frames of every packet, or else how many of the decoder's frames make one of the table's. */
  readonly frameUnit: number;
  readonly audioStart: number;
  /** Infinity where it isn't known. */
  readonly audioEnd: number;
}

/** Steps through the packets of a run. It ends at one that isn't wholly in the file. */
export class PacketCursor {
  /** Of the present packet. */
  position: number;
  byteCount = 0;
  /** The frames before it, priming included. */
  frame = 0;
  frameCount = 0;
  readonly #run: PacketRun;
  #index = 0;
  #offset = 0;

  /** It starts before the first packet. */
  constructor(run: PacketRun) {
    this.#run = run;
    this.position = run.audioStart;
  }

  copy(): PacketCursor {
    const copy = Object.assign(new PacketCursor(this.#run), this);
    [copy.#index, copy.#offset] = [this.#index, this.#offset];
    return copy;
  }

  /** Moves to the next packet, or stays and returns false. */
  advance(): boolean {
    const { table, packetBytes, hasFramesInTable, frameUnit, audioEnd } = this.#run;
    const offset = this.#offset;
    const byteCount = packetBytes || this.#readNumber();
    const frameCount = frameUnit * (hasFramesInTable ? this.#readNumber() : 1);
    const position = this.position + this.byteCount;
    const isThere = byteCount <= MAX_PACKET_BYTES && position + byteCount <= audioEnd && frameCount >= 0;
    if (!isThere || this.#index >= table.packetCount) {
      this.#offset = offset;
      return false;
    }
    this.#index++;
    this.frame += this.frameCount;
    this.position = position;
    this.byteCount = byteCount;
    // ffmpeg ends FLAC with an empty packet.
    this.frameCount = byteCount > 0 ? frameCount : 0;
    return true;
  }

  /** Moves to the last packet that starts at or before a frame. */
  *advanceTo(frame: number): Steps<void> {
    for (let count = 1; this.frame + this.frameCount <= frame && this.advance(); count++) {
      if (count % 65_536 === 0) yield* breathe();
    }
  }

  /** NaN past the end of the table. */
  #readNumber(): number {
    const { entries } = this.#run.table;
    const end = Math.min(entries.length, this.#offset + MAX_NUMBER_BYTES);
    for (let value = 0; this.#offset < end;) {
      const byte = entries[this.#offset++];
      value = (value << 7) | (byte & 0x7f);
      if (byte < 0x80) return value;
    }
    return NaN;
  }
}
