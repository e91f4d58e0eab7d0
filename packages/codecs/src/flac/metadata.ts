// The marker and the metadata blocks in front of the frames (RFC 9639, section 8).

import { UnsupportedAudioFileException, breathe, type AudioFileInput, type Steps } from '@sampled/core';
import { parseVorbisComment } from '../shared/vorbis-comment.js';
import { startsWith } from '../shared/signature.js';
import { CHANNEL_MASK_FIELD, defaultChannelMask, findChannelMask } from './channel-mask.js';
import { hasSyncCode } from './frame-header.js';
import { buildStreamInfo, MIN_BIT_DEPTH, parseStreamInfo, STREAM_INFO_BYTES, type StreamInfo } from './stream-info.js';

const MARKER = 'fLaC';
const BLOCK_HEADER_BYTES = 4;
const LAST_BLOCK_FLAG = 0x80;
const STREAM_INFO = 0;
const VORBIS_COMMENT = 4;

/** Tags that lie further into their block, behind a picture for instance, are not read. */
const MAX_COMMENT_BYTES = 256 * 1024;

/** Where the body of STREAMINFO starts, counted from the marker. */
export const STREAM_INFO_OFFSET = MARKER.length + BLOCK_HEADER_BYTES;

export const MIN_METADATA_BYTES = STREAM_INFO_OFFSET + STREAM_INFO_BYTES;

export interface Metadata {
  info: StreamInfo;
  tags: Record<string, string>;
  channelMask?: number;
}

/**
 * Reads from the marker up to the first frame, or gives null if there is no marker.
 * @throws UnsupportedAudioFileException if there is no usable STREAMINFO.
 */
export function* readMetadata(input: AudioFileInput): Steps<Metadata | null> {
  if (!startsWith(yield* input.peek(MARKER.length), MARKER)) return null;
  input.consume(MARKER.length);

  let info: StreamInfo | undefined;
  let comment: Omit<Metadata, 'info'> | undefined;
  for (let isLast = false; !isLast;) {
    const header = yield* input.peek(BLOCK_HEADER_BYTES);
    // A sync code would be the forbidden block type 127: the last block has lost its flag.
    if (header.length < BLOCK_HEADER_BYTES || hasSyncCode(header, 0)) break;
    isLast = header[0] >= LAST_BLOCK_FLAG;
    const type = header[0] & ~LAST_BLOCK_FLAG;
    const byteCount = (header[1] << 16) | (header[2] << 8) | header[3];
    input.consume(BLOCK_HEADER_BYTES);
    const end = input.getPosition() + byteCount;

    if (type === STREAM_INFO) {
      // This also ends a walk through a run of zeros.
      if (info && byteCount !== STREAM_INFO_BYTES) break;
      info ??= checkStreamInfo(yield* input.peek(Math.min(byteCount, STREAM_INFO_BYTES)));
    } else if (type === VORBIS_COMMENT && !comment) {
      const block = yield* input.peek(Math.min(byteCount, MAX_COMMENT_BYTES));
      comment = { tags: parseVorbisComment(block), channelMask: findChannelMask(block) };
    }
    yield* input.seek(end);
    yield* breathe();
  }
  if (!info) throw new UnsupportedAudioFileException('FLAC file has no STREAMINFO block');
  return { info, tags: {}, ...comment };
}

/** STREAMINFO, if it lies right behind a marker at the position. Nothing is consumed. */
export function* peekStreamInfo(input: AudioFileInput): Steps<StreamInfo | null> {
  const bytes = yield* input.peek(MIN_METADATA_BYTES);
  const isThere =
    bytes.length === MIN_METADATA_BYTES &&
    startsWith(bytes, MARKER) &&
    (bytes[MARKER.length] & ~LAST_BLOCK_FLAG) === STREAM_INFO;
  return isThere ? parseStreamInfo(bytes.subarray(STREAM_INFO_OFFSET)) : null;
}

function checkStreamInfo(bytes: Uint8Array): StreamInfo {
  if (bytes.length < STREAM_INFO_BYTES) {
    throw new UnsupportedAudioFileException(
      `FLAC STREAMINFO block has ${bytes.length} of its ${STREAM_INFO_BYTES} bytes`,
    );
  }
  const info = parseStreamInfo(bytes);
  if (info.sampleRate === 0) throw new UnsupportedAudioFileException('FLAC file has a sample rate of 0 Hz');
  if (info.bitDepth < MIN_BIT_DEPTH) {
    throw new UnsupportedAudioFileException(`FLAC samples have 4 to 32 bits, but the file states ${info.bitDepth}`);
  }
  return info;
}

/** The marker and STREAMINFO, and a Vorbis comment if the speakers are not FLAC's default ones. */
export function buildMetadata(info: StreamInfo, channelMask?: number): Uint8Array {
  const blocks: [number, number[]][] = [[STREAM_INFO, [...buildStreamInfo(info)]]];
  if (channelMask !== undefined && channelMask !== defaultChannelMask(info.channelCount)) {
    const field = `${CHANNEL_MASK_FIELD}=0x${channelMask.toString(16).toUpperCase().padStart(4, '0')}`;
    const counted = (text: string) => [text.length, 0, 0, 0, ...asciiOf(text)];
    const fieldCount = [1, 0, 0, 0];
    blocks.push([VORBIS_COMMENT, [...counted('sampled'), ...fieldCount, ...counted(field)]]);
  }
  const bytes = blocks.flatMap(([type, body], index) => {
    return [index === blocks.length - 1 ? type | LAST_BLOCK_FLAG : type, 0, 0, body.length, ...body];
  });
  return Uint8Array.from([...asciiOf(MARKER), ...bytes]);
}

function asciiOf(text: string): Uint8Array {
  return new TextEncoder().encode(text);
}
