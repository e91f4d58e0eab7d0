// ISO/IEC 14496-1, section 7.2.6: the descriptor of an elementary stream, as in MP4's `esds` and CAF's `kuki`.

import { ByteCursor } from '../bytes/byte-cursor.js';
import { malformed } from '../refusals.js';

const TAG = { stream: 3, decoderConfig: 4, decoderSpecificInfo: 5 };
const FLAG = { dependsOnStream: 0x80, hasUrl: 0x40, hasClockStream: 0x20 };
/** The stream's type, the buffer's size and two bit rates. */
const UNUSED_CONFIG_BYTES = 12;

export interface EsDescriptor {
  /** The codec's number, such as 0x40 for MPEG-4 audio. */
  objectType: number;
  /** The codec's set-up data, which may be empty. */
  config: Uint8Array;
}

/** @throws UnsupportedAudioFileException if it is cut short, or names no codec. */
export function parseEsDescriptor(bytes: Uint8Array): EsDescriptor {
  const cursor = new ByteCursor(bytes, 'MPEG-4 stream descriptor');
  let { tag } = readHead(cursor);
  if (tag === TAG.stream) {
    const flags = cursor.skip(2).uint8();
    if (flags & FLAG.dependsOnStream) cursor.skip(2);
    if (flags & FLAG.hasUrl) cursor.skip(cursor.uint8());
    if (flags & FLAG.hasClockStream) cursor.skip(2);
    ({ tag } = readHead(cursor));
  }
  if (tag !== TAG.decoderConfig) throw malformed(`MPEG-4 stream descriptor has the tag ${tag} in place of its codec`);
  const objectType = cursor.uint8();
  cursor.skip(UNUSED_CONFIG_BYTES);
  const next = cursor.remaining >= 2 ? readHead(cursor) : null;
  const configBytes = next?.tag === TAG.decoderSpecificInfo ? Math.min(next.size, cursor.remaining) : 0;
  return { objectType, config: cursor.bytes(configBytes) };
}

/** A size has seven bits in each of up to four bytes. */
function readHead(cursor: ByteCursor): { tag: number; size: number } {
  const tag = cursor.uint8();
  let size = 0;
  for (let count = 0; count < 4; count++) {
    const byte = cursor.uint8();
    size = (size << 7) | (byte & 0x7f);
    if (byte < 0x80) break;
  }
  return { tag, size };
}
