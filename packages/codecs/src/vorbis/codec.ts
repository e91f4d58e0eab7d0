// Vorbis I. Its set-up data is the three header packets, of which the comment is not read.

import type { CodecSetup, Steps, TrackDecoder } from '@sampled/core';
import { hasSignature } from '@sampled/toolkit';
import { FloatInterleaver } from '../shared/float-interleaver.js';
import { channelOrder, type Channels, trackFormat, type XiphCodec } from '../shared/xiph-codec.js';
import { checkHeader } from './header-check.js';
import { type Identification, modeOf, parseIdentification, parseSetup, type Setup } from './headers.js';
import { VorbisPacketDecoder } from './packet-decoder.js';

const LARGEST_BLOCK_SIZE = 8192;

interface Headers {
  identification: Identification;
  setup: Setup;
  layout: Channels;
}

/** A track is inspected before it is decoded, and its codebooks take a while to parse. */
const parsedHeaders = new WeakMap<readonly Uint8Array[], Headers>();

function parseHeaders(packets: readonly Uint8Array[]): Headers {
  const known = parsedHeaders.get(packets);
  if (known) return known;
  checkHeader(packets.length === 3, `there are ${packets.length} header packets in place of 3`);
  const [identificationPacket, , setupPacket] = packets;
  const identification = parseIdentification(identificationPacket);
  checkHeader(hasSignature(setupPacket, '\x05vorbis'), 'the third packet is no setup header');
  const layout = { channels: identification.channels, hasSpeakerOrder: true };
  const headers = { identification, setup: parseSetup(setupPacket, identification), layout };
  parsedHeaders.set(packets, headers);
  return headers;
}

export const vorbis: XiphCodec = {
  encodingName: 'VORBISENC',
  // One packet is all the history there is.
  preRollFrames: LARGEST_BLOCK_SIZE / 2,

  inspect(headerPackets): CodecSetup {
    const { identification, setup, layout } = parseHeaders(headerPackets);
    const { maximum, nominal, minimum } = identification.bitrates;
    const vbr = !(minimum > 0 && minimum === maximum);
    const properties = nominal > 0 ? { vbr, bitrate: nominal } : { vbr };
    return {
      format: trackFormat(vorbis.encodingName, identification.sampleRate, layout, properties),
      maxPacketFrames: identification.longBlockSize / 2,
      countFrames(packets): number {
        const sizes = packets.flatMap((packet) => modeOf(packet, setup)?.blockSize ?? []);
        return sizes.slice(1).reduce((frames, size, previous) => frames + (sizes[previous] + size) / 4, 0);
      },
    };
  },

  *createDecoder(headerPackets): Steps<TrackDecoder> {
    const { identification, setup, layout } = parseHeaders(headerPackets);
    const decoder = new VorbisPacketDecoder(identification, setup);
    const interleaver = new FloatInterleaver(channelOrder(layout), identification.longBlockSize / 2);
    return {
      decode: ({ bytes }) => interleaver.pack(decoder.output, decoder.decode(bytes)),
      reset: () => decoder.reset(),
    };
  },
};
