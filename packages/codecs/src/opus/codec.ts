// Opus (RFC 6716). Its set-up data is the identification header of RFC 7845.

import { type CodecSetup, type Steps, type TrackDecoder, waitFor } from '@sampled/core';
import { trackFormat, type XiphCodec } from '../shared/xiph-codec.js';
import { parseOpusHeader } from './header.js';
import { loadOpusDecoder } from './packet-decoder.js';
import { framesInPacket, MAX_PACKET_FRAMES, OPUS_SAMPLE_RATE } from './packet.js';

/** Packets of silence are this small, and alike at any setting. */
const SILENCE_BYTES_PER_STREAM = 8;

export const opus: XiphCodec = {
  encodingName: 'OPUS',
  // RFC 7845, section 4.6, asks for 80 ms, which sounds right. The samples take longer to settle.
  preRollFrames: OPUS_SAMPLE_RATE,

  inspect([headerPacket]): CodecSetup {
    const header = parseOpusHeader(headerPacket);
    return {
      format: trackFormat(opus.encodingName, OPUS_SAMPLE_RATE, header),
      delayFrames: header.preSkipFrames,
      maxPacketFrames: MAX_PACKET_FRAMES,
      countFrames: (packets) => packets.reduce((frames, packet) => frames + framesInPacket(packet), 0),

      // No header says so, but a constant rate shows as packets of one size.
      isVariableRate: (packets) =>
        packets.length < 2 ||
        packets[0].length <= SILENCE_BYTES_PER_STREAM * header.streamCount ||
        packets.some((packet) => packet.length !== packets[0].length),
    };
  },

  *createDecoder([headerPacket]): Steps<TrackDecoder> {
    const header = parseOpusHeader(headerPacket);
    return yield* waitFor(() => loadOpusDecoder(header));
  },
};
