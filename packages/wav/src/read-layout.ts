import { type AudioFileInput, type Codecs, skipId3v2, type Steps } from '@sampled/core';
import {
  ByteCursor,
  codeAt,
  hasSignature,
  isPlaceholderSize,
  malformed,
  MAX_TEXT_BYTES,
  parseRiffInfo,
  readId3v2Tags,
  readTagsInFront,
  refuseIfCut,
  type Tags,
} from '@sampled/toolkit';
import { type Chunk, ChunkWalker, WAVE64_ID_TAIL_BYTES } from './chunks.js';
import { trueDataSize } from './data-size.js';
import { type FormatChunk, parseFormatChunk } from './format-chunk.js';

/** What the chunks of a WAV file say. */
export interface Layout extends FormatChunk {
  isWave64: boolean;
  /** The position of the first byte of audio. */
  dataStart: number;
  /** Infinity where the audio runs to the end of the file. The file may be cut before that many. */
  dataBytes: number;
  /** The size of the audio by the header, or -1 where that is 0 or a placeholder. */
  statedDataBytes: number;
  /** The size of the whole file by its header, or Infinity. */
  statedFileBytes: number;
  /** What the fact chunk says, or 0. It is often wrong, so it serves only where nothing else gives a duration. */
  sampleCount: number;
  tags: Tags;
}

/** The fixed fields, and the longest extension. */
const MAX_FORMAT_BYTES = 18 + 0xffff;
/** Room for every tag at its longest. */
const MAX_LIST_BYTES = 10 * MAX_TEXT_BYTES;
const MAX_CHUNKS_AFTER_AUDIO = 256;
const RIFF_HEADER_BYTES = 12;
const WAVE64_HEADER_BYTES = 40;
/** The sizes of the file and of its audio, with which a ds64 chunk starts. */
const DS64_SIZE_BYTES = 16;

/** Reads the chunks, and leaves the input at the first byte of audio. Null if this is no WAV file. */
export function* readLayout(input: AudioFileInput, codecs: Codecs, wantsTags: boolean): Steps<Layout | null> {
  // Every reader is asked about an MP3 file, so a tag in front is read only once this has proved to be a WAV file.
  const origin = input.getPosition();
  yield* skipId3v2(input);
  const fileStart = input.getPosition();
  const walker = yield* enterFile(input);
  if (!walker) return null;
  const tags = wantsTags ? yield* readTagsInFront(input, origin, fileStart) : {};

  const { byteOrder, isWave64 } = walker.dialect;
  let formatChunk: FormatChunk | undefined;
  let data: Chunk | undefined;
  let largeDataBytes: number | undefined;
  let sampleCount = 0;
  for (;;) {
    const chunk = yield* walker.enter();
    if (!chunk) {
      const place = `without a ${formatChunk ? 'data' : 'fmt'} chunk`;
      yield* refuseIfCut(input, walker.statedEnd, 'WAV', place);
      throw malformed(`WAV file ends ${place}`);
    }
    if (chunk.id === 'ds64' && chunk.byteCount >= DS64_SIZE_BYTES) {
      yield* refuseIfCut(input, chunk.start + DS64_SIZE_BYTES, 'WAV', 'inside its ds64 chunk');
      const sizes = new ByteCursor(yield* input.peek(DS64_SIZE_BYTES), 'WAV ds64 chunk', 'little-endian');
      walker.statedEnd = fileStart + 8 + (sizes.uint64() || Infinity);
      largeDataBytes = sizes.uint64();
    } else if (chunk.id === 'fmt ') {
      const byteCount = Math.min(chunk.byteCount, MAX_FORMAT_BYTES);
      // Behind the audio, what is left of this chunk may be enough.
      if (!data) yield* refuseIfCut(input, chunk.start + byteCount, 'WAV', 'inside its fmt chunk');
      const bytes = yield* input.peek(byteCount);
      formatChunk ??= parseFormatChunk(bytes, byteOrder, codecs);
    } else if (chunk.id === 'fact') {
      const fact = new ByteCursor(yield* input.peek(4), 'WAV fact chunk', byteOrder);
      if (fact.remaining === 4) sampleCount = fact.uint32();
    } else if (chunk.id === 'data' && !data) {
      data = chunk;
      if (largeDataBytes !== undefined && (largeDataBytes > 0 || isPlaceholderSize(chunk.byteCount))) {
        data.byteCount = largeDataBytes;
      }
    } else if (wantsTags) {
      yield* readTags(walker, chunk, tags);
    }
    if (formatChunk && data) break;
    yield* walker.leave(chunk);
  }

  const stored = formatChunk.slotFormat ?? formatChunk.format;
  yield* input.seek(data.start);
  const dataBytes = yield* trueDataSize(walker, data, stored);
  if (wantsTags && input.isSeekable() && data.start + dataBytes + 8 < input.getLength()) {
    yield* readTagsAfter(walker, { ...data, byteCount: dataBytes }, tags);
  }
  yield* input.seek(data.start);
  const isSizeStated = data.byteCount > 0 && !isPlaceholderSize(data.byteCount, stored.getFrameSize());
  const statedDataBytes = isSizeStated ? data.byteCount : -1;
  return {
    ...formatChunk,
    isWave64,
    dataStart: data.start,
    dataBytes,
    statedDataBytes,
    statedFileBytes: walker.statedEnd,
    sampleCount,
    tags,
  };
}

/** Steps over the file's own header. */
function* enterFile(input: AudioFileInput): Steps<ChunkWalker | null> {
  const start = input.getPosition();
  const id = codeAt(yield* input.peek(4), 0);
  const isWave64 = id === 'riff';
  if (!isWave64 && !['RIFF', 'RIFX', 'RF64', 'BW64'].includes(id)) return null;
  const headerBytes = isWave64 ? WAVE64_HEADER_BYTES : RIFF_HEADER_BYTES;
  const bytes = yield* input.peek(headerBytes);
  if (bytes.length < headerBytes) return null;

  const byteOrder = id === 'RIFX' ? 'big-endian' : 'little-endian';
  const header = new ByteCursor(bytes, 'WAV header', byteOrder).skip(id.length);
  // RIFF's size leaves out the id and the size itself, and Wave64's counts the whole file.
  const fileBytes = isWave64 ? header.skip(WAVE64_ID_TAIL_BYTES).uint64() : 8 + header.uint32();
  if (header.code() !== (isWave64 ? 'wave' : 'WAVE')) return null;
  const walker = new ChunkWalker(input, { byteOrder, isWave64 });
  if (!isPlaceholderSize(fileBytes - 8)) walker.statedEnd = start + fileBytes;
  input.consume(headerBytes);
  return walker;
}

function* readTagsAfter(walker: ChunkWalker, data: Chunk, tags: Tags): Steps<void> {
  let chunk: Chunk | null = data;
  for (let count = 0; chunk && count < MAX_CHUNKS_AFTER_AUDIO; count++) {
    yield* walker.leave(chunk);
    chunk = (yield* walker.isAtChunk()) ? yield* walker.enter() : null;
    if (chunk) yield* readTags(walker, chunk, tags);
  }
}

/** Adds what a LIST/INFO or ID3 chunk says. ID3 wins, since it alone states its character set. */
function* readTags({ input, dialect }: ChunkWalker, chunk: Chunk, tags: Tags): Steps<void> {
  const id = chunk.id.toUpperCase();
  if (id === 'ID3 ') Object.assign(tags, yield* readId3v2Tags(input, { end: chunk.start + chunk.byteCount }));
  if (id === 'LIST' && hasSignature(yield* input.peek(4), 'INFO')) {
    const list = yield* input.peek(Math.min(chunk.byteCount, MAX_LIST_BYTES));
    Object.assign(tags, { ...parseRiffInfo(list, dialect.byteOrder), ...tags });
  }
}
