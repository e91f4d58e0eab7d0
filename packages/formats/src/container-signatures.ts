// What a search for frames must not look into.
import type { AudioFileInput, Steps } from '@sampled/core';
import { hasSignature } from '@sampled/toolkit';

/** Containers and archives, which can hold the frames of MP3, AAC or FLAC without being such files. */
// prettier-ignore
const CONTAINER_SIGNATURES = [
  'RIFF', 'RIFX', 'RF64', 'BW64', 'riff', 'FORM', '.snd', 'dns.', 'caff', 'fLaC', 'OggS', 'MThd', 'FLV\x01', 'FWS',
  '.RMF', '\x1a\x45\xdf\xa3' /* Matroska */, '\x30\x26\xb2\x75' /* ASF */, '\0\0\x01\xba' /* MPEG program stream */,
  'PK\x03\x04', 'Rar!', '\x1f\x8b\x08' /* gzip */, '%PDF', '\x7fELF',
];
const TRANSPORT_PACKET_BYTES = 188;
const SIGNATURE_BYTES = 3 * TRANSPORT_PACKET_BYTES + 1;

/** Whether the input is at the start of some container. */
export function* isAtContainer(input: AudioFileInput): Steps<boolean> {
  const bytes = yield* input.peek(SIGNATURE_BYTES);
  return (
    CONTAINER_SIGNATURES.some((signature) => hasSignature(bytes, signature)) ||
    ['ftyp', 'moov', 'mdat'].some((box) => hasSignature(bytes, box, 4)) ||
    hasSignature(bytes, 'ustar', 257) ||
    [0, 1, 2, 3].every((packet) => bytes[packet * TRANSPORT_PACKET_BYTES] === 0x47)
  );
}
