// RFC 7845: Opus in Ogg.

import { AudioFormat, waitFor, type Steps } from '@sampled/core';
import type { OggCodec, PacketDecoder, Track } from '../ogg/codec.js';
import { parseOpusHeader } from './header.js';
import { loadOpusDecoder } from './packet-decoder.js';
import { framesInPacket, MAX_PACKET_FRAMES, OPUS_SAMPLE_RATE } from './packet.js';

/** Section 4.6 asks for 80 ms, which sounds right. The samples take longer to settle. */
const PRE_ROLL_FRAMES = OPUS_SAMPLE_RATE;
/** Packets of silence are this small, and alike at any setting. */
const SILENCE_BYTES_PER_STREAM = 8;

export const opus: OggCodec = {
  name: 'Opus',
  encodingName: 'OPUS',
  signature: 'OpusHead',
  commentPrefixBytes: 'OpusTags'.length,
  headerCount: 2,

  open([identificationPacket]): Track {
    const header = parseOpusHeader(identificationPacket);
    return {
      encoding: new AudioFormat.Encoding(opus.encodingName),
      sampleRate: OPUS_SAMPLE_RATE,
      channels: header.channels,
      hasSpeakerOrder: header.hasSpeakerOrder,
      bitrate: null,
      preSkipFrames: header.preSkipFrames,
      preRollFrames: PRE_ROLL_FRAMES,
      maxPacketFrames: MAX_PACKET_FRAMES,

      // No header says so, but a constant rate shows as packets of one size.
      isVariableRate: (packets) =>
        packets.length < 2 ||
        packets[0].length <= SILENCE_BYTES_PER_STREAM * header.streamCount ||
        packets.some((packet) => packet.length !== packets[0].length),

      countFrames: (packets) => packets.reduce((frames, packet) => frames + framesInPacket(packet), 0),

      *createDecoder(): Steps<PacketDecoder> {
        return yield* waitFor(() => loadOpusDecoder(header));
      },
    };
  },
};
