// How codecs are laid into Ogg. Each starts with header packets, of which the first identifies it.

import { AudioFormat, type Codecs, type CodecTag } from '@sampled/core';
import {
  ByteBuilder,
  ByteCursor,
  collectFlacPicture,
  hasSignature,
  type TagCollector,
  unsupported,
} from '@sampled/toolkit';
import * as flac from '../flac/block-types.js';

export interface Mapping {
  /** For messages. */
  readonly name: string;
  readonly encodingName: string;
  /** How the first packet starts. */
  readonly signature: string;
  /** Where a Vorbis comment starts in the second packet, if that holds one. */
  readonly commentOffset?: number;
  /** Whether that comment may name the speakers. */
  readonly hasSpeakerTag?: boolean;
  isLastHeader(index: number, firstByte: number): boolean;
  /** Takes the header packets after the second, where they hold tags and no set-up data. */
  collectTags?(packet: Uint8Array, collector: TagCollector): void;
  /** The codec's set-up data, from the other header packets. */
  setupOf(headers: Uint8Array[]): Uint8Array[];
}

/** Vorbis I, appendix A. */
const VORBIS: Mapping = {
  name: 'Vorbis',
  encodingName: 'VORBISENC',
  signature: '\x01vorbis',
  commentOffset: '\x03vorbis'.length,
  isLastHeader: (index) => index === 2,
  setupOf([identification, setup]) {
    // The real comment may be megabytes of cover art. This one has no vendor and no fields, and ends with a framing bit.
    const comment = new ByteBuilder().code('\x03vorbis').uint32(0).uint32(0).uint8(1).build();
    return [identification, comment, setup];
  },
};

/** RFC 7845. */
const OPUS: Mapping = {
  name: 'Opus',
  encodingName: 'OPUS',
  signature: 'OpusHead',
  commentOffset: 'OpusTags'.length,
  isLastHeader: (index) => index === 1,
  setupOf: (headers) => headers,
};

/** RFC 9639, section 10.1. Each header packet after the first is a metadata block. */
const FLAC: Mapping = {
  name: 'FLAC',
  encodingName: 'FLAC',
  signature: flac.OGG_SIGNATURE,
  commentOffset: flac.BLOCK_HEADER_BYTES,
  hasSpeakerTag: true,
  isLastHeader: (index, firstByte) => index > 0 && firstByte >= flac.LAST_BLOCK_FLAG,
  collectTags(block, collector) {
    const type = block[0] & ~flac.LAST_BLOCK_FLAG;
    if (type === flac.PICTURE) collectFlacPicture(block.subarray(flac.BLOCK_HEADER_BYTES), collector);
  },
  setupOf([first]) {
    const cursor = new ByteCursor(first, 'The first packet of Ogg FLAC').skip(FLAC.signature.length);
    const majorVersion = cursor.uint8();
    if (majorVersion !== 1) throw unsupported(`Ogg FLAC of mapping version ${majorVersion} is not supported, only 1`);
    cursor.skip(3); // the minor version, and the count of header packets
    return [cursor.skip(flac.MARKER.length + flac.BLOCK_HEADER_BYTES).bytes()];
  },
};

function mappingOfTag({ id, encoding, headerCount = 1 }: CodecTag): Mapping {
  return {
    name: String(encoding),
    encodingName: String(encoding),
    signature: String(id),
    isLastHeader: (index) => index + 1 >= headerCount,
    setupOf: (headers) => headers,
  };
}

/** The mapping that a stream's first packet starts, be it ours or a plug-in's. */
export function findMapping(packet: Uint8Array, codecs: Codecs): Mapping | undefined {
  const fits = ({ signature }: Mapping): boolean => hasSignature(packet, signature);
  return [VORBIS, OPUS, FLAC].find(fits) ?? codecs.getTags('ogg').map(mappingOfTag).find(fits);
}

/** All that Ogg itself says about a stream's format: its encoding. */
export function bareFormatOf({ encodingName }: Mapping): AudioFormat {
  return new AudioFormat(new AudioFormat.Encoding(encodingName), -1, -1, -1, -1, -1, false);
}

/** What else Ogg carries, by the start of the first packet. */
const FOREIGN_SIGNATURES = {
  'Speex   ': 'Speex',
  fLaC: 'FLAC in its obsolete mapping',
  'CELT    ': 'CELT',
  'PCM     ': 'OggPCM',
  '\x80theora': 'Theora video',
  '\x80daala': 'Daala video',
  'BBCD\0': 'Dirac video',
  OVP80: 'VP8 video',
  '\x01video': 'OGM video',
  '\x01audio': 'OGM audio',
  '\x80kate': 'Kate text',
  'fishead\0': 'a Skeleton index',
};

/** The name of a codec that has no mapping, from its first packet. */
export function nameForeignCodec(packet: Uint8Array): string {
  return Object.entries(FOREIGN_SIGNATURES).find(([start]) => hasSignature(packet, start))?.[1] ?? 'an unknown codec';
}
