// How CAF names the codecs that have packets, and where it keeps their set-up data.
import { AudioFormat, type Codecs } from '@sampled/core';
import { buildOpusHeader, hasSignature, malformed, unsupported } from '@sampled/toolkit';
import { AAC_LC, aacEncoding, buildAudioSpecificConfig, parseEsDescriptor } from '@sampled/toolkit/aac';
import {
  buildStreamInfo,
  FLAC_ENCODING_NAME,
  parseFrameHeader as parseFlacHeader,
  provisionalStreamInfo,
} from '@sampled/toolkit/flac';
import { parseFrameHeader as parseMpegHeader } from '@sampled/toolkit/mpeg';
import { alacConfigOf, compressedFormat, inspectCoding, mpegCoding, type PacketCoding } from '../packet-coding.js';
import type { StreamDescription } from './description.js';

/** Apple's FLAC cookie is MP4's `dfLa` box. Its header, version and first block header come before STREAMINFO. */
const STREAM_INFO_OFFSET = 16;

/** By the flags of the `desc` chunk. */
const FLAC_DEPTHS = [16, 16, 20, 24, 32];

/**
 * @param cookie - the body of the `kuki` chunk.
 * @throws UnsupportedAudioFileException if the set-up data is bad, or no decoder reads it.
 */
export function findPacketCoding(
  description: StreamDescription,
  cookie: Uint8Array | undefined,
  firstPacket: Uint8Array,
  codecs: Codecs,
): PacketCoding {
  const { code, sampleRate, channelCount } = description;
  const inspect = (name: string, ...setup: Uint8Array[]): PacketCoding =>
    inspectCoding(codecs, compressedFormat(new AudioFormat.Encoding(name), description), setup);
  switch (code) {
    case 'alac':
      return inspect('ALAC', alacConfigOf(cookie ?? new Uint8Array(0)));
    case 'flac':
      return inspect(FLAC_ENCODING_NAME, streamInfoOf(description, cookie, firstPacket));
    case 'opus':
      return inspect('OPUS', cookie && hasSignature(cookie, 'OpusHead') ? cookie : opusHeaderOf(channelCount));
    case '.mp1':
    case '.mp2':
    case '.mp3': {
      const header = parseMpegHeader(firstPacket, 0);
      if (!header) throw malformed(`CAF file's first packet of ${firstPacket.length} bytes is no frame of MPEG audio`);
      return mpegCoding(header);
    }
    default: {
      const config = cookie && parseEsDescriptor(cookie).config;
      return inspect(
        String(aacEncoding()),
        config ?? buildAudioSpecificConfig(AAC_LC, sampleRate, channelCount),
        firstPacket,
      );
    }
  }
}

/** ffmpeg writes no cookie for FLAC, but each frame states its own format. */
function streamInfoOf(description: StreamDescription, cookie: Uint8Array | undefined, frame: Uint8Array): Uint8Array {
  if (cookie && hasSignature(cookie, 'dfLa', 4)) return cookie.subarray(STREAM_INFO_OFFSET);
  const header = parseFlacHeader(frame, { ...description, bitDepth: FLAC_DEPTHS[description.flags] ?? 16 });
  if (header.kind !== 'header') throw malformed(`CAF file's first packet of ${frame.length} bytes is no FLAC frame`);
  return buildStreamInfo(provisionalStreamInfo(header));
}

/** The header of RFC 7845 for mono or stereo, with no delay and no gain. */
function opusHeaderOf(channelCount: number): Uint8Array {
  if (channelCount > 2)
    throw unsupported(`CAF file holds Opus in ${channelCount} channels, but only 1 or 2 are supported`);
  return buildOpusHeader(channelCount, 0, 0);
}
