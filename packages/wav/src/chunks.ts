import type { AudioFileInput, Steps } from '@sampled/core';
import { ByteCursor, type ByteOrder, codeAt, isPrintableCode, orInfinity, overLimit } from '@sampled/toolkit';

/** How one kind of WAV file spells its chunks. */
export interface Dialect {
  byteOrder: ByteOrder;
  /** Wave64 has 16-byte ids and 64-bit sizes that count the chunk's own header, and it pads to 8 bytes. */
  isWave64: boolean;
}

export interface Chunk {
  id: string;
  /** The position of the first byte after the chunk's header. */
  start: number;
  /** What the header claims, which may be anything. */
  byteCount: number;
}

export const MAX_CHUNKS = 65_536;
const MAX_LOOK_AHEAD_BYTES = 65_536;
const usualIds = /^(fmt |data|fact|LIST|JUNK|bext|cue |smpl|iXML|id3 )$/i;
/** What follows the four characters in one of Wave64's ids. */
export const WAVE64_ID_TAIL_BYTES = 12;

/** How sure it is that a chunk starts at some place, from least to most. */
const Evidence = { none: 0, printableId: 1, sizeFits: 2, chunkFollows: 3, usualId: 4 };

/** Goes from chunk to chunk, and tells chunks from what only looks like one. */
export class ChunkWalker {
  /** Where the file's own header says that it ends. */
  statedEnd = Infinity;
  readonly #headerBytes: number;
  #chunkCount = 0;

  constructor(
    readonly input: AudioFileInput,
    readonly dialect: Dialect,
  ) {
    this.#headerBytes = dialect.isWave64 ? 24 : 8;
  }

  /** Steps over the header of the chunk at the position. Null at the end of the file. */
  *enter(): Steps<Chunk | null> {
    if (++this.#chunkCount > MAX_CHUNKS) throw overLimit(`WAV file has more than ${MAX_CHUNKS} chunks`);
    const chunk = yield* this.#peekChunk(0);
    if (chunk) this.input.consume(this.#headerBytes);
    return chunk;
  }

  /** Moves to where the chunk after this one starts. */
  *leave({ start, byteCount }: Chunk): Steps<void> {
    const padBytes = this.dialect.isWave64 ? (8 - (byteCount % 8)) % 8 : 0;
    yield* this.input.seek(Math.min(start + byteCount + padBytes, Number.MAX_SAFE_INTEGER));
    if (this.dialect.isWave64 || byteCount % 2 === 0) return;

    // A zero byte should follow an odd size. Some programs write another value there, and some nothing.
    const [pad] = yield* this.input.peek(1);
    if (pad === undefined) return;
    const isPadded = pad === 0 || (yield* this.#evidenceAt(1)) >= (yield* this.#evidenceAt(0));
    if (isPadded) this.input.consume(1);
  }

  /** Whether a chunk starts at the position, rather than sound or rubbish. */
  *isAtChunk(): Steps<boolean> {
    const chunk = yield* this.#peekChunk(0);
    return chunk !== null && (usualIds.test(chunk.id) || (isPrintableCode(chunk.id) && this.#fits(chunk)));
  }

  /** The evidence that a chunk starts `offset` bytes ahead. */
  *#evidenceAt(offset: number): Steps<number> {
    const chunk = yield* this.#peekChunk(offset);
    if (!chunk || !isPrintableCode(chunk.id)) return Evidence.none;
    if (usualIds.test(chunk.id)) return Evidence.usualId;
    if (chunk.byteCount > MAX_LOOK_AHEAD_BYTES) return this.#fits(chunk) ? Evidence.sizeFits : Evidence.printableId;
    const end = offset + this.#headerBytes + chunk.byteCount;
    const following = (yield* this.input.peek(end + 5)).subarray(end);
    const isFollowed = isPrintableCode(codeAt(following, 0)) || isPrintableCode(codeAt(following, 1));
    return isFollowed ? Evidence.chunkFollows : Evidence.printableId;
  }

  #fits({ start, byteCount }: Chunk): boolean {
    const end = Math.min(this.statedEnd, orInfinity(this.input.getLength()));
    return end < Infinity && start + byteCount <= end;
  }

  *#peekChunk(offset: number): Steps<Chunk | null> {
    const end = offset + this.#headerBytes;
    const bytes = yield* this.input.peek(end);
    if (bytes.length < end) return null;
    const header = new ByteCursor(bytes, 'WAV chunk header', this.dialect.byteOrder).skip(offset);
    const id = header.code();
    const byteCount = this.dialect.isWave64
      ? Math.max(header.skip(WAVE64_ID_TAIL_BYTES).uint64() - this.#headerBytes, 0)
      : header.uint32();
    return { id, start: this.input.getPosition() + end, byteCount };
  }
}
