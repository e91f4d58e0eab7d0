import { type AudioFileInput, readId3v2, type Steps } from '@sampled/core';
import { type Chunk, ChunkWalker, idAt, refuse, uint64At, viewOf } from './chunks.js';
import { isPlaceholder, trueDataSize } from './data-size.js';
import { type FormatChunk, parseFormatChunk } from './format-chunk.js';
import { parseInfoTags } from './info-tags.js';

/** What the chunks of a WAV file say. */
export interface Layout extends FormatChunk {
  isWave64: boolean;
  /** Infinity where the audio runs to the end of the file. The file may be cut before that many. */
  dataBytes: number;
  /** The size of the whole file by its header, or Infinity. */
  statedFileBytes: number;
  /** What the fact chunk says, or 0. It is often wrong, so it serves only where nothing else gives a duration. */
  sampleCount: number;
  tags: Record<string, string>;
}

const MAX_FORMAT_BYTES = 2048;
const MAX_TAG_BYTES = 1 << 20;
const WAVE64_HEADER_BYTES = 40;

/** Reads the chunks, and leaves the input at the first byte of audio. Null if this is no WAV file. */
export function* readLayout(input: AudioFileInput): Steps<Layout | null> {
  const tags: Record<string, string> = { ...(yield* readId3v2(input)) };
  const fileStart = input.getPosition();
  const walker = yield* enterFile(input);
  if (!walker) return null;

  const { bigEndian, isWave64 } = walker.dialect;
  let formatChunk: FormatChunk | undefined;
  let data: Chunk | undefined;
  let largeDataBytes: number | undefined;
  let sampleCount = 0;
  for (let chunk; (chunk = yield* walker.enter()); yield* walker.leave(chunk)) {
    if (chunk.id === 'ds64' && chunk.byteCount >= 16) {
      const sizes = yield* input.peek(16);
      if (sizes.length < 16) break;
      walker.statedEnd = fileStart + 8 + (uint64At(sizes, 0) || Infinity);
      largeDataBytes = uint64At(sizes, 8);
    } else if (chunk.id === 'fmt ') {
      formatChunk ??= parseFormatChunk(yield* input.peek(Math.min(chunk.byteCount, MAX_FORMAT_BYTES)), bigEndian);
    } else if (chunk.id === 'fact') {
      const count = yield* input.peek(4);
      if (count.length === 4) sampleCount = viewOf(count).getUint32(0, !bigEndian);
    } else if (chunk.id === 'data' && !data) {
      data = chunk;
      if (largeDataBytes !== undefined && (largeDataBytes > 0 || isPlaceholder(chunk.byteCount))) {
        data.byteCount = largeDataBytes;
      }
    } else yield* readTags(walker, chunk, tags);
    if (formatChunk && data) break;
  }
  if (!formatChunk || !data) refuse(`ends without a ${formatChunk ? 'data' : 'fmt'} chunk`);

  yield* input.seek(data.start);
  const dataBytes = yield* trueDataSize(walker, data, formatChunk.format.getFrameSize());
  if (input.isSeekable() && data.start + dataBytes + 8 < input.getLength()) {
    yield* readTagsAfter(walker, { ...data, byteCount: dataBytes }, tags);
  }
  yield* input.seek(data.start);
  return { ...formatChunk, isWave64, dataBytes, statedFileBytes: walker.statedEnd, sampleCount, tags };
}

/** Steps over the file's own header. */
function* enterFile(input: AudioFileInput): Steps<ChunkWalker | null> {
  const start = input.getPosition();
  const isWave64 = idAt(yield* input.peek(4), 0) === 'riff';
  const headerBytes = isWave64 ? WAVE64_HEADER_BYTES : 12;
  const bytes = yield* input.peek(headerBytes);
  const signature = idAt(bytes, 0) + idAt(bytes, isWave64 ? 24 : 8);
  if (bytes.length < headerBytes || !/^(RIFF|RIFX|RF64|BW64)WAVE$|^riffwave$/.test(signature)) return null;

  const bigEndian = signature === 'RIFXWAVE';
  const walker = new ChunkWalker(input, { bigEndian, isWave64 });
  const size = isWave64 ? uint64At(bytes, 16) - 8 : viewOf(bytes).getUint32(4, !bigEndian);
  if (!isPlaceholder(size)) walker.statedEnd = start + 8 + size;
  input.consume(headerBytes);
  return walker;
}

function* readTagsAfter(walker: ChunkWalker, data: Chunk, tags: Record<string, string>): Steps<void> {
  const maxChunks = 256;
  let chunk: Chunk | null = data;
  for (let count = 0; chunk && count < maxChunks; count++) {
    yield* walker.leave(chunk);
    chunk = (yield* walker.isAtChunk()) ? yield* walker.enter() : null;
    if (chunk) yield* readTags(walker, chunk, tags);
  }
}

/** Adds what a LIST/INFO or ID3 chunk says. ID3 wins, since it alone states its character set. */
function* readTags({ input, dialect }: ChunkWalker, chunk: Chunk, tags: Record<string, string>): Steps<void> {
  const id = chunk.id.toUpperCase();
  if (id === 'ID3 ') Object.assign(tags, yield* readId3v2(input, chunk.start + chunk.byteCount));
  if (id === 'LIST' && idAt(yield* input.peek(4), 0) === 'INFO') {
    const list = yield* input.peek(Math.min(chunk.byteCount, MAX_TAG_BYTES));
    for (const [name, text] of Object.entries(parseInfoTags(list, dialect.bigEndian))) tags[name] ??= text;
  }
}
