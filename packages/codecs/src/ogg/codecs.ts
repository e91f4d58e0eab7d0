import { opus } from '../opus/codec.js';
import { vorbis } from '../vorbis/codec.js';
import { startsWith } from '../shared/signature.js';
import { type OggCodec } from './codec.js';

export const CODECS: readonly OggCodec[] = [vorbis, opus];

/** What else Ogg carries, by the start of the first packet. */
const FOREIGN_SIGNATURES = {
  'Speex   ': 'Speex',
  '\x7fFLAC': 'FLAC',
  fLaC: 'FLAC',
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

/** The name of a codec that we don't decode, from its first packet. */
export function nameForeignCodec(packet: Uint8Array): string {
  return Object.entries(FOREIGN_SIGNATURES).find(([start]) => startsWith(packet, start))?.[1] ?? 'an unknown codec';
}
