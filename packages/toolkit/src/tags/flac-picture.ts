// FLAC's picture block (RFC 9639, section 8.8), which Vorbis comments hold too, in Base64.

import { decodeText } from '@sampled/core';
import { ByteBuilder } from '../bytes/byte-builder.js';
import { ByteCursor } from '../bytes/byte-cursor.js';
import { FRONT_COVER, type Picture, type TagCollector } from './tags.js';

/** Width, height, colour depth and palette size. They only inform, and 0 means "not stated". */
const DIMENSION_BYTES = 16;

/** Gives the picture in a block's body to the collector. A damaged block is ignored. */
export function collectFlacPicture(block: Uint8Array, collector: TagCollector): void {
  const cursor = new ByteCursor(block, 'FLAC picture block');
  const countedBytes = (): Uint8Array | null => {
    const byteCount = cursor.remaining >= 4 ? cursor.uint32() : Infinity;
    return byteCount <= cursor.remaining ? cursor.bytes(byteCount) : null;
  };
  if (cursor.remaining < 4) return;
  const type = cursor.uint32();
  const mimeType = countedBytes();
  const description = countedBytes();
  if (!mimeType || !description || cursor.remaining < DIMENSION_BYTES) return;
  cursor.skip(DIMENSION_BYTES);
  const bytes = countedBytes();
  if (bytes) collector.addPicture(bytes, decodeText(mimeType), type === FRONT_COVER);
}

/** The body of a picture block for a front cover. */
export function buildFlacPicture({ mimeType, bytes }: Picture): Uint8Array {
  const descriptionBytes = 0;
  const block = new ByteBuilder().uint32(FRONT_COVER).uint32(mimeType.length).code(mimeType).uint32(descriptionBytes);
  return block.zeros(DIMENSION_BYTES).uint32(bytes.length).bytes(bytes).build();
}
