// The marker and the metadata blocks in front of the frames (RFC 9639, section 8).

import { type AudioFileInput, breathe, type Steps } from '@sampled/core';
import {
  ByteCursor,
  collectFlacPicture,
  hasSignature,
  malformed,
  refuseIfCut,
  TagCollector,
  type Tags,
  VorbisCommentReader,
} from '@sampled/toolkit';
import {
  checkStreamInfo,
  hasSyncCode,
  parseStreamInfo,
  STREAM_INFO_BYTES,
  type StreamInfo,
} from '@sampled/toolkit/flac';
import { BLOCK_HEADER_BYTES, LAST_BLOCK_FLAG, MARKER, PICTURE, STREAM_INFO, VORBIS_COMMENT } from './block-types.js';

const COMMENT_PIECE_BYTES = 4096;

/** Where the body of STREAMINFO starts, counted from the marker. */
const STREAM_INFO_OFFSET = MARKER.length + BLOCK_HEADER_BYTES;

export const MIN_METADATA_BYTES = STREAM_INFO_OFFSET + STREAM_INFO_BYTES;

export interface Metadata {
  info: StreamInfo;
  tags: Tags;
  channelMask?: number;
}

/**
 * Reads from the marker up to the first frame, or gives null if there is no marker.
 * @throws UnsupportedAudioFileException if there is no usable STREAMINFO.
 */
export function* readMetadata(input: AudioFileInput, wantsPicture: boolean): Steps<Metadata | null> {
  if (!hasSignature(yield* input.peek(MARKER.length), MARKER)) return null;
  input.consume(MARKER.length);

  let info: StreamInfo | undefined;
  let comment: VorbisCommentReader | undefined;
  const collector = new TagCollector();
  for (let isLast = false; !isLast;) {
    if (!info)
      yield* refuseIfCut(input, input.getPosition() + BLOCK_HEADER_BYTES, 'FLAC', 'without a STREAMINFO block');
    const header = yield* input.peek(BLOCK_HEADER_BYTES);
    // A sync code would be the forbidden block type 127: the last block has lost its flag.
    if (header.length < BLOCK_HEADER_BYTES || hasSyncCode(header, 0)) break;
    const cursor = new ByteCursor(header, 'FLAC block header');
    const flagAndType = cursor.uint8();
    const byteCount = cursor.uint24();
    const type = flagAndType & ~LAST_BLOCK_FLAG;
    isLast = flagAndType >= LAST_BLOCK_FLAG;
    input.consume(BLOCK_HEADER_BYTES);
    const end = input.getPosition() + byteCount;

    if (type === STREAM_INFO) {
      // This also ends a walk through a run of zeros.
      if (info && byteCount !== STREAM_INFO_BYTES) break;
      const fieldBytes = Math.min(byteCount, STREAM_INFO_BYTES);
      if (!info) yield* refuseIfCut(input, input.getPosition() + fieldBytes, 'FLAC', 'inside its STREAMINFO block');
      info ??= checkStreamInfo(yield* input.peek(fieldBytes));
    } else if (type === VORBIS_COMMENT && !comment) {
      comment = new VorbisCommentReader({ wantsPicture, collector });
      yield* readComment(input, end, comment);
    } else if (type === PICTURE && wantsPicture) {
      collectFlacPicture(yield* input.peek(byteCount), collector);
    }
    yield* input.seek(end);
    yield* breathe();
  }
  if (!info) throw malformed('FLAC file has no STREAMINFO block');
  return { info, tags: collector.tags, channelMask: comment?.channelMask };
}

/** Reads a comment block in pieces, and steps over the fields that are of no interest. */
function* readComment(input: AudioFileInput, end: number, comment: VorbisCommentReader): Steps<void> {
  while (input.getPosition() + comment.skippableBytes < end) {
    const skippedBytes = comment.skippableBytes;
    yield* input.seek(input.getPosition() + skippedBytes);
    comment.skip(skippedBytes);
    const piece = yield* input.peek(Math.min(COMMENT_PIECE_BYTES, end - input.getPosition()));
    if (piece.length === 0) return;
    comment.push(piece);
    input.consume(piece.length);
    yield* breathe();
  }
}

/** STREAMINFO, if it lies right behind a marker at the position. Nothing is consumed. */
export function* peekStreamInfo(input: AudioFileInput): Steps<StreamInfo | null> {
  const bytes = yield* input.peek(MIN_METADATA_BYTES);
  const isThere =
    bytes.length === MIN_METADATA_BYTES &&
    hasSignature(bytes, MARKER) &&
    (bytes[MARKER.length] & ~LAST_BLOCK_FLAG) === STREAM_INFO;
  return isThere ? parseStreamInfo(bytes.subarray(STREAM_INFO_OFFSET)) : null;
}
