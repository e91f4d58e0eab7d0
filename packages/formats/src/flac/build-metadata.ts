// Builds FLAC's metadata blocks (RFC 9639, section 8), for native files and for Ogg (section 10.1).

import { IllegalArgumentException, type PacketTrack } from '@sampled/core';
import {
  buildFlacPicture,
  buildVorbisComment,
  ByteBuilder,
  flacChannelMask,
  type Tags,
  textsOf,
} from '@sampled/toolkit';
import { buildStreamInfo, parseStreamInfo } from '@sampled/toolkit/flac';
import { LAST_BLOCK_FLAG, MARKER, OGG_SIGNATURE, PICTURE, STREAM_INFO, VORBIS_COMMENT } from './block-types.js';

const MAX_BLOCK_BYTES = 2 ** 24 - 1;
const OGG_MAPPING_VERSION = [1, 0];

function buildBlock(type: number, body: Uint8Array, isLast: boolean): Uint8Array {
  return new ByteBuilder()
    .uint8(isLast ? type | LAST_BLOCK_FLAG : type)
    .uint24(body.length)
    .bytes(body)
    .build();
}

/** The speakers, where they are not FLAC's default ones. */
function unusualMaskOf({ format }: PacketTrack): number | undefined {
  const mask = (format.getProperty('channelMask') ?? undefined) as number | undefined;
  return mask === flacChannelMask(format.getChannels()) ? undefined : mask;
}

/** The marker and STREAMINFO, for a count of frames or -1. The encoder completes the rest when the audio ends. */
export function buildStart({ setup }: PacketTrack, frameLength: number, hasMoreBlocks: boolean): Uint8Array {
  const info = buildStreamInfo({ ...parseStreamInfo(setup[0]), totalSamples: Math.max(0, frameLength) });
  return new ByteBuilder()
    .code(MARKER)
    .bytes(buildBlock(STREAM_INFO, info, !hasMoreBlocks))
    .build();
}

/** The blocks behind STREAMINFO in a native file: none, unless there are tags or unusual speakers. */
export function buildTagBlocks(track: PacketTrack, { picture, ...texts }: Tags): Uint8Array[] {
  const mask = unusualMaskOf(track);
  if (textsOf(texts).length === 0 && !picture && mask === undefined) return [];
  const comment = buildBlock(VORBIS_COMMENT, buildVorbisComment(texts, mask), !picture);
  return picture ? [comment, buildBlock(PICTURE, buildFlacPicture(picture), true)] : [comment];
}

/** The first packet in Ogg, which only the comment follows. */
export function buildOggIdentification(track: PacketTrack, frameLength: number): Uint8Array {
  const otherHeaders = 1;
  const packet = new ByteBuilder().code(OGG_SIGNATURE).bytes(OGG_MAPPING_VERSION).uint16(otherHeaders);
  return packet.bytes(buildStart(track, frameLength, true)).build();
}

/**
 * The second packet in Ogg. It holds the picture too, since ffmpeg looks for it nowhere else.
 * @throws IllegalArgumentException if the tags don't fit.
 */
export function buildOggComment(track: PacketTrack, tags: Tags): Uint8Array {
  const comment = buildVorbisComment(tags, unusualMaskOf(track));
  if (comment.length <= MAX_BLOCK_BYTES) return buildBlock(VORBIS_COMMENT, comment, true);
  throw new IllegalArgumentException(
    `The tags and the picture take ${comment.length} bytes, and Ogg FLAC has room for ${MAX_BLOCK_BYTES}`,
  );
}
