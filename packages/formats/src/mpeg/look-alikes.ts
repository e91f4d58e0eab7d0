// What a search for frames must not mistake for an MP3 file.

import type { AudioFileInput, Steps } from '@sampled/core';
import { hasSignature } from '@sampled/toolkit';

/** Containers and archives, which can hold MP3 frames without being MP3 files. */
// prettier-ignore
const CONTAINER_SIGNATURES = [
  'RIFF', 'RIFX', 'RF64', 'BW64', 'riff', 'FORM', '.snd', 'dns.', 'caff', 'fLaC', 'OggS', 'MThd', 'FLV\x01', 'FWS',
  '.RMF', '\x1a\x45\xdf\xa3' /* Matroska */, '\x30\x26\xb2\x75' /* ASF */, '\0\0\x01\xba' /* MPEG program stream */,
  'PK\x03\x04', 'Rar!', '\x1f\x8b\x08' /* gzip */, '%PDF', '\x7fELF',
];
const TRANSPORT_PACKET_BYTES = 188;
const SIGNATURE_BYTES = 3 * TRANSPORT_PACKET_BYTES + 1;

const ADTS_HEADER_BYTES = 7;
const FRAMES_TO_NAME_A_CODEC = 4;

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

/** The name of the codec at the input's position, if it is one that shares MP3's sync word. Consumes nothing. */
export function* nameOtherCodec(input: AudioFileInput): Steps<string | null> {
  let name: string | null = null;
  for (let count = 0, offset = 0; count < FRAMES_TO_NAME_A_CODEC; count++) {
    const bytes = yield* input.peek(offset + ADTS_HEADER_BYTES);
    if (bytes.length <= offset) return count > 1 || bytes.length === offset ? name : null;
    const frame = adtsFrame(bytes, offset);
    if (!frame || (name !== null && frame.name !== name)) return null;
    name = frame.name;
    offset += frame.length;
  }
  return name;
}

function adtsFrame(bytes: Uint8Array, offset: number): { name: string; length: number } | null {
  if (bytes[offset] !== 0xff || (bytes[offset + 1] & 0xf6) !== 0xf0) return null;
  const length = ((bytes[offset + 3] & 3) << 11) | (bytes[offset + 4] << 3) | (bytes[offset + 5] >> 5);
  return length > ADTS_HEADER_BYTES ? { name: 'AAC (in ADTS frames)', length } : null;
}
