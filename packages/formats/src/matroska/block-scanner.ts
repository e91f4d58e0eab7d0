// Finds the blocks of one track. Segments and clusters are entered without regard to their sizes, which a live recorder
// leaves unknown, so a file is a flat row of elements here.

import { type AudioFileInput, breathe, isSampleFormat, type Steps, UnsupportedAudioFileException } from '@sampled/core';
import { asReadError, ByteBuilder } from '@sampled/toolkit';
import type { SetupReaders } from './codec-ids.js';
import {
  Children,
  type ElementHeader,
  Id,
  MAX_ELEMENT_BYTES,
  MAX_HEADER_BYTES,
  parseHeader,
  unsignedOf,
  vintAt,
  vintLength,
} from './elements.js';
import { unlace } from './lacing.js';
import { type AudioTrack, chooseTrack, framesOfNanos } from './tracks.js';

/** A batch ends with the block that takes it to this many packets. */
const BATCH_PACKETS = 256;
/** A block's time and flags, which follow its track number. */
const BLOCK_FIELD_BYTES = 3;
/** Enough of a block group to show the track of a block that comes first in it. */
const BLOCK_START_BYTES = MAX_HEADER_BYTES + 8;
/** An unknown element is stepped over if it is small. A large one is more likely damage, and may span clusters. */
const MAX_UNKNOWN_BYTES = 256;
const LARGE_IDS: number[] = [Id.void, Id.seekHead, Id.info, Id.tracks, Id.cues, Id.attachments, Id.chapters, Id.tags];
const ID_BYTES = 4;

/** Where a scan can start. */
export interface Place {
  readonly position: number;
  /** Infinity where it isn't known. */
  readonly clusterEnd: number;
}

export interface Block extends Place {
  readonly audio: AudioTrack;
  /** None is empty. */
  readonly packets: readonly Uint8Array[];
  /** Its timestamp, if the scan has met that of its cluster. */
  readonly ticks: number;
  readonly paddingFrames: number;
  readonly followsJunk: boolean;
}

/** What it finds depends on the bytes alone, not on how they arrive, so a count holds for a later decoding. */
export class BlockScanner {
  /** The offset of the next element. */
  position: number;
  readonly #input: AudioFileInput;
  readonly #readers: SetupReaders;
  #audio: AudioTrack;
  #clusterEnd: number;
  #clusterTicks = NaN;
  /** Where another file that was joined on starts, until its tracks have been read. */
  #joinPosition: number | null = null;
  #isInJunk = false;
  #followsJunk = false;
  #blocks: Block[] = [];
  #packetCount = 0;

  constructor(input: AudioFileInput, readers: SetupReaders, audio: AudioTrack, { position, clusterEnd }: Place) {
    this.#input = input;
    this.#readers = readers;
    this.#audio = audio;
    this.position = position;
    this.#clusterEnd = clusterEnd;
  }

  /**
   * The next block and those at hand after it, valid until the input is used again. Null at the end.
   * @throws IOException if a file that was joined on has no audio that we can read.
   */
  *read(): Steps<Block[] | null> {
    const input = this.#input;
    this.#blocks = [];
    this.#packetCount = 0;
    for (let neededBytes = 1; this.#blocks.length === 0;) {
      yield* breathe();
      if (input.getPosition() !== this.position) yield* input.seek(this.position);
      if ((yield* input.peek(neededBytes)).length < neededBytes) return null;
      neededBytes = this.#scan(input.buffered());
    }
    return this.#blocks;
  }

  /** Goes through the bytes at the position. Returns how many are needed at the new position to go on. */
  #scan(bytes: Uint8Array): number {
    const origin = this.position;
    while (this.#packetCount < BATCH_PACKETS) {
      const offset = this.position - origin;
      if (this.#isInJunk) {
        this.position = origin + this.#skipJunk(bytes, offset);
        if (this.#isInJunk) return ID_BYTES;
        continue;
      }
      const header = parseHeader(bytes, offset);
      if (header === 'cut') return Math.max(0, bytes.length - offset) + 1;
      const neededEnd = header === 'invalid' ? this.#loseSync() : this.#take(bytes, header, origin);
      if (neededEnd > 0) return neededEnd - offset;
    }
    return 1;
  }

  /** Moves past an element or into it, and returns 0. Or else stays, and returns the offset up to which it needs bytes. */
  #take(bytes: Uint8Array, header: ElementHeader, origin: number): number {
    const { id, start, end } = header;
    if (id === Id.cluster || id === Id.segment) {
      this.#clusterEnd = id === Id.cluster ? origin + end : Infinity;
      this.position = origin + start;
      return 0;
    }
    const isBlock = id === Id.simpleBlock || id === Id.blockGroup;
    const largestBytes = isBlock || LARGE_IDS.includes(id) ? Number.MAX_SAFE_INTEGER : MAX_UNKNOWN_BYTES;
    const leavesCluster = id !== Id.ebml && this.position < this.#clusterEnd && origin + end > this.#clusterEnd;
    if (end - start > largestBytes || leavesCluster) return this.#loseSync();

    const joinPosition = id === Id.tracks ? this.#joinPosition : null;
    let isWanted = id === Id.timestamp || joinPosition !== null;
    if (isBlock) {
      const startEnd = Math.min(end, start + BLOCK_START_BYTES);
      if (startEnd > bytes.length) return startEnd;
      isWanted = this.#mayBeOurs(bytes, header);
    }
    if (isWanted) {
      if (end - start > MAX_ELEMENT_BYTES) return this.#loseSync();
      // The blocks at hand go first, since a list of tracks may be refused.
      if (end > bytes.length || (joinPosition !== null && this.#blocks.length > 0)) return end;
      const body = bytes.subarray(start, end);
      if (joinPosition !== null) this.#enterJoinedFile(new Children(body), joinPosition);
      else if (id === Id.timestamp) this.#clusterTicks = unsignedOf(body);
      else if (id === Id.simpleBlock) this.#addBlock(body, 0);
      else this.#addGroup(new Children(body));
    }
    if (id === Id.ebml) [this.#joinPosition, this.#clusterEnd] = [this.position, Infinity];
    this.position = origin + end;
    return 0;
  }

  /** Tells by its start, so that video is never read whole. */
  #mayBeOurs(bytes: Uint8Array, { id, start, end }: ElementHeader): boolean {
    if (id === Id.simpleBlock) return vintAt(bytes, start) === this.#audio.number;
    const first = parseHeader(bytes.subarray(0, end), start);
    return typeof first === 'string' || first.id !== Id.block || vintAt(bytes, first.start) === this.#audio.number;
  }

  #addGroup(group: Children): void {
    const [block, padding] = [group.bytes(Id.block), group.bytes(Id.discardPadding)];
    // A negative number would be padding at the start of the block, which no known program writes.
    const paddingNanos = padding && padding[0] < 0x80 ? unsignedOf(padding) : 0;
    if (block && vintAt(block, 0) === this.#audio.number) this.#addBlock(block, paddingNanos);
  }

  #addBlock(body: Uint8Array, paddingNanos: number): void {
    const audio = this.#audio;
    const fields = vintLength(body[0]);
    const laced = unlace(body.subarray(fields + BLOCK_FIELD_BYTES), (body[fields + 2] >> 1) & 3);
    const packets = laced ? restorePackets(laced, audio) : [];
    if (packets.length > 0) {
      this.#blocks.push({
        position: this.position,
        clusterEnd: this.#clusterEnd,
        audio,
        packets,
        ticks: this.#clusterTicks + (((body[fields] << 24) >> 16) | body[fields + 1]),
        paddingFrames: isSampleFormat(audio.coding.format) ? 0 : framesOfNanos(paddingNanos, audio.coding),
        followsJunk: this.#followsJunk,
      });
      this.#packetCount += packets.length;
    }
    this.#followsJunk = !laced;
  }

  #enterJoinedFile(tracks: Children, byteOffset: number): void {
    try {
      this.#audio = chooseTrack(tracks, this.#readers, byteOffset);
      this.#joinPosition = null;
    } catch (error) {
      if (!(error instanceof UnsupportedAudioFileException)) throw error;
      throw asReadError(error, byteOffset);
    }
  }

  #loseSync(): 0 {
    this.position++;
    this.#clusterEnd = Infinity;
    this.#isInJunk = this.#followsJunk = true;
    return 0;
  }

  /** Returns the offset of the next cluster or file, or else of the last bytes, which may be the start of its id. */
  #skipJunk(bytes: Uint8Array, offset: number): number {
    for (let word = 0, i = offset; i < bytes.length; i++) {
      word = (word << 8) | bytes[i];
      if (word !== Id.cluster && word !== Id.ebml) continue;
      this.#isInJunk = false;
      return i + 1 - ID_BYTES;
    }
    return Math.max(offset, bytes.length + 1 - ID_BYTES);
  }
}

/** Puts back what was stripped off the packets, and parts those that hold several blocks of a codec such as ADPCM. */
function restorePackets(stored: Uint8Array[], { strippedBytes, coding: { format } }: AudioTrack): Uint8Array[] {
  const whole =
    strippedBytes.length === 0
      ? stored
      : stored.map((packet) => new ByteBuilder().bytes(strippedBytes).bytes(packet).build());
  const blockBytes = format.getFrameSize();
  if (blockBytes < 1 || isSampleFormat(format)) return whole.filter((packet) => packet.length > 0);
  return whole.flatMap((packet) =>
    Array.from({ length: packet.length / blockBytes }, (_, i) => packet.subarray(i * blockBytes, (i + 1) * blockBytes)),
  );
}
