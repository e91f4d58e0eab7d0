import { type AudioFileInput, type Steps, UnsupportedAudioFileException } from '@sampled/core';

/** How one kind of WAV file spells its chunks. */
export interface Dialect {
  bigEndian: boolean;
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

const MAX_CHUNKS = 65_536;
const MAX_LOOK_AHEAD_BYTES = 65_536;
const usualIds = /^(fmt |data|fact|LIST|JUNK|bext|cue |smpl|iXML|id3 )$/i;
const printableId = /^[ -~]{4}$/;

export function refuse(problem: string): never {
  throw new UnsupportedAudioFileException(`WAV file ${problem}`);
}

export const viewOf = (bytes: Uint8Array): DataView => new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
export const idAt = (bytes: Uint8Array, offset: number): string =>
  String.fromCharCode(...bytes.subarray(offset, offset + 4));
export const uint64At = (bytes: Uint8Array, offset: number): number => Number(viewOf(bytes).getBigUint64(offset, true));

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
    if (++this.#chunkCount > MAX_CHUNKS) refuse(`has more than ${MAX_CHUNKS} chunks`);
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
    if (pad === 0 || (pad && (yield* this.#likelihood(1)) >= (yield* this.#likelihood(0)))) this.input.consume(1);
  }

  /** Whether a chunk starts at the position, rather than sound or rubbish. */
  *isAtChunk(): Steps<boolean> {
    const chunk = yield* this.#peekChunk(0);
    return chunk !== null && (usualIds.test(chunk.id) || (printableId.test(chunk.id) && this.#fits(chunk)));
  }

  /** Ranks the chance that a chunk starts `offset` bytes ahead. */
  *#likelihood(offset: number): Steps<number> {
    const chunk = yield* this.#peekChunk(offset);
    if (!chunk || !printableId.test(chunk.id)) return 0;
    if (usualIds.test(chunk.id)) return 4;
    if (chunk.byteCount > MAX_LOOK_AHEAD_BYTES) return this.#fits(chunk) ? 2 : 1;
    const end = offset + this.#headerBytes + chunk.byteCount;
    const following = (yield* this.input.peek(end + 5)).subarray(end);
    return printableId.test(idAt(following, 0)) || printableId.test(idAt(following, 1)) ? 3 : 1;
  }

  #fits({ start, byteCount }: Chunk): boolean {
    const length = this.input.getLength();
    const end = Math.min(this.statedEnd, length < 0 ? Infinity : length);
    return end < Infinity && start + byteCount <= end;
  }

  *#peekChunk(offset: number): Steps<Chunk | null> {
    const end = offset + this.#headerBytes;
    const bytes = yield* this.input.peek(end);
    if (bytes.length < end) return null;
    const byteCount = this.dialect.isWave64
      ? Math.max(uint64At(bytes, offset + 16) - this.#headerBytes, 0)
      : viewOf(bytes).getUint32(offset + 4, !this.dialect.bigEndian);
    return { id: idAt(bytes, offset), start: this.input.getPosition() + end, byteCount };
  }
}
