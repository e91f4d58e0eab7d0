// RFC 7845, section 5.1: the identification header.

import { ByteCursor, malformed, unsupported } from '@sampled/toolkit';

const FIXED_BYTES = 19;
const TABLE_OFFSET = 21;
const SILENT_CHANNEL = 255;

/** Mono or stereo; speakers in the order of Vorbis; ambisonics (RFC 8486); channels with no stated meaning. */
const FAMILY = { plain: 0, surround: 1, ambisonic: 2, unassigned: 255 };

export interface OpusHeader {
  channels: number;
  preSkipFrames: number;
  gainDb: number;
  hasSpeakerOrder: boolean;
  streamCount: number;
  coupledStreamCount: number;
  channelMappingTable: number[];
}

function check(holds: boolean, problem: string): void {
  if (!holds) throw malformed(`Bad Opus header: ${problem}`);
}

/** @throws UnsupportedAudioFileException if it is malformed, or has a version or channel mapping that we lack */
export function parseOpusHeader(packet: Uint8Array = new Uint8Array(0)): OpusHeader {
  check(packet.length >= FIXED_BYTES, `it has ${packet.length} of ${FIXED_BYTES} bytes`);
  const cursor = new ByteCursor(packet, 'Opus header', 'little-endian').skip('OpusHead'.length);
  const version = cursor.uint8();
  const channels = cursor.uint8();
  const preSkipFrames = cursor.uint16();
  cursor.skip(4); // the rate that the encoder was given
  const gainDb = cursor.int16() / 256;
  const family = cursor.uint8();
  if (version > 15) throw unsupported(`Bad Opus header: its version is ${version}, and only 0 to 15 are compatible`);
  if (!Object.values(FAMILY).includes(family)) {
    throw unsupported(`Opus with channel mapping family ${family} is not supported`);
  }
  const mostChannels = family === FAMILY.plain ? 2 : family === FAMILY.surround ? 8 : 255;
  check(channels > 0 && channels <= mostChannels, `it states ${channels} channels in mapping family ${family}`);

  const common = { channels, preSkipFrames, gainDb, hasSpeakerOrder: family === FAMILY.surround };
  if (family === FAMILY.plain) {
    return {
      ...common,
      streamCount: 1,
      coupledStreamCount: channels - 1,
      channelMappingTable: [0, 1].slice(0, channels),
    };
  }

  // Section 5.1.1: the channel mapping table.
  check(packet.length >= TABLE_OFFSET + channels, `it has ${packet.length} of ${TABLE_OFFSET + channels} bytes`);
  const streamCount = cursor.uint8();
  const coupledStreamCount = cursor.uint8();
  const codedChannels = streamCount + coupledStreamCount;
  check(
    streamCount > 0 && coupledStreamCount <= streamCount && codedChannels <= 255,
    `it states ${streamCount} streams, ${coupledStreamCount} of them coupled`,
  );
  const channelMappingTable = [...cursor.bytes(channels)];
  for (const index of channelMappingTable) {
    check(index < codedChannels || index === SILENT_CHANNEL, `it maps coded channel ${index} of ${codedChannels}`);
  }
  return { ...common, streamCount, coupledStreamCount, channelMappingTable };
}
