// Vorbis I, appendix A: Vorbis in Ogg.

import { AudioFormat, type Steps } from '@sampled/core';
import { type OggCodec, type PacketDecoder, type Track } from '../ogg/codec.js';
import { startsWith } from '../shared/signature.js';
import { checkHeader } from './header-check.js';
import { COMMON_HEADER_BYTES, modeOf, parseIdentification, parseSetup } from './headers.js';
import { VorbisPacketDecoder } from './packet-decoder.js';

export const vorbis: OggCodec = {
  name: 'Vorbis',
  encodingName: 'VORBISENC',
  signature: '\x01vorbis',
  commentPrefixBytes: COMMON_HEADER_BYTES,
  headerCount: 3,

  open([identificationPacket, setupPacket]): Track {
    const identification = parseIdentification(identificationPacket);
    checkHeader(startsWith(setupPacket, '\x05vorbis'), 'the third packet is no setup header');
    const setup = parseSetup(setupPacket, identification);
    const { maximum, nominal, minimum } = identification.bitrates;
    return {
      encoding: new AudioFormat.Encoding(vorbis.encodingName),
      sampleRate: identification.sampleRate,
      channels: identification.channels,
      hasSpeakerOrder: true,
      bitrate: nominal > 0 ? nominal : null,
      preSkipFrames: 0,
      // A seek lands on a page that ends in time and has a whole packet, and one packet is all the history there is.
      preRollFrames: 0,
      maxPacketFrames: identification.longBlockSize / 2,
      isVariableRate: () => !(minimum > 0 && minimum === maximum),

      countFrames(packets): number {
        const sizes = packets.flatMap((packet) => modeOf(packet, setup)?.blockSize ?? []);
        return sizes.slice(1).reduce((frames, size, previous) => frames + (sizes[previous] + size) / 4, 0);
      },

      *createDecoder(): Steps<PacketDecoder> {
        return new VorbisPacketDecoder(identification, setup);
      },
    };
  },
};
