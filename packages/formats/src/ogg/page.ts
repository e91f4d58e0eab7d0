// RFC 3533, section 6: the page format.

import { type AudioFileInput, breathe, IOException, type Steps } from '@sampled/core';
import { ByteCursor, crc32, hasSignature } from '@sampled/toolkit';

/** The capture pattern and version 0. */
export const PAGE_START = 'OggS\0';
/** A lacing value below this ends a packet. */
export const FULL_SEGMENT = 255;
const HEADER_BYTES = 27;
export const CHECKSUM_OFFSET = 22;
export const FLAG = { continued: 1, first: 2, last: 4 };
const ZERO_CHECKSUM = new Uint8Array(4);
const MAX_WASTED_BYTES = 2 ** 27;
const WASTE_ALLOWED_PER_BYTE = 16;

/** By input, the bytes checksummed for false pages, less an allowance for each byte passed. All its readers share it. */
const wastedBytes = new WeakMap<AudioFileInput, number>();

export interface Page {
  position: number;
  byteCount: number;
  /** Its first segment goes on with a packet from the page before. */
  isContinued: boolean;
  isFirst: boolean;
  isLast: boolean;
  /** The codec's clock at the end of the last packet that ends here; null if none does. */
  granule: number | null;
  serial: number;
  sequence: number;
  /** Like `body`, a view that is valid until the input is next used. */
  lacing: Uint8Array;
  body: Uint8Array;
}

/** Finds the intact pages of an input. It keeps its own position, so that several can share one seekable input. */
export class PageReader {
  readonly input: AudioFileInput;
  position: number;

  constructor(input: AudioFileInput, position: number) {
    this.input = input;
    this.position = position;
  }

  /**
   * The next page that starts before `limit`, or null. Junk, cut pages and those with a wrong checksum are passed over.
   * @throws IOException if the junk is so dense with false page headers that checking them would take very long
   */
  *next(limit = Infinity): Steps<Page | null> {
    const { input } = this;
    const start = this.position;
    while (this.position < limit) {
      if (input.getPosition() !== this.position) yield* input.seek(this.position);
      let bytes = yield* input.peek(HEADER_BYTES);
      if (bytes.length < HEADER_BYTES) return null;

      if (hasSignature(bytes, PAGE_START)) {
        const bodyOffset = HEADER_BYTES + bytes[HEADER_BYTES - 1];
        bytes = yield* input.peek(bodyOffset);
        const byteCount = bytes.subarray(HEADER_BYTES, bodyOffset).reduce((sum, size) => sum + size, bodyOffset);
        bytes = (yield* input.peek(byteCount)).subarray(0, byteCount);
        if (bytes.length === byteCount && hasRightChecksum(bytes)) {
          const page = parsePage(bytes, this.position);
          this.#advance(byteCount);
          return page;
        }
        if (this.#addWaste(byteCount) > MAX_WASTED_BYTES) {
          throw new IOException(`The Ogg stream has only false pages from byte ${start} to byte ${this.position}`, {
            code: 'malformed',
          });
        }
      }
      this.#advance(distanceToCapture(input.buffered()));
      yield* breathe();
    }
    return null;
  }

  #advance(byteCount: number): void {
    this.input.consume(byteCount);
    this.position += byteCount;
    this.#addWaste(-WASTE_ALLOWED_PER_BYTE * byteCount);
  }

  #addWaste(byteCount: number): number {
    const total = Math.max(0, (wastedBytes.get(this.input) ?? 0) + byteCount);
    wastedBytes.set(this.input, total);
    return total;
  }
}

/** To the next "Og" after the first byte, or to the last byte, which may be its start. */
function distanceToCapture(bytes: Uint8Array): number {
  let distance = 1;
  while (distance < bytes.length - 1 && !(bytes[distance] === 0x4f && bytes[distance + 1] === 0x67)) distance++;
  return distance;
}

function parsePage(bytes: Uint8Array, position: number): Page {
  const cursor = new ByteCursor(bytes, 'Ogg page', 'little-endian').skip(PAGE_START.length);
  const flags = cursor.uint8();
  const granule = cursor.int64();
  const serial = cursor.uint32();
  const sequence = cursor.uint32();
  cursor.skip(ZERO_CHECKSUM.length);
  const lacing = cursor.bytes(cursor.uint8());
  return {
    position,
    byteCount: bytes.length,
    isContinued: (flags & FLAG.continued) !== 0,
    isFirst: (flags & FLAG.first) !== 0,
    isLast: (flags & FLAG.last) !== 0,
    granule: granule === -1 || Math.abs(granule) > 2 ** 52 ? null : granule,
    serial,
    sequence,
    lacing,
    body: cursor.bytes(),
  };
}

/** The checksum covers the whole page, with zeros in its own place. */
function hasRightChecksum(page: Uint8Array): boolean {
  const before = crc32(page, 0, CHECKSUM_OFFSET);
  const withZeros = crc32(ZERO_CHECKSUM, 0, ZERO_CHECKSUM.length, before);
  const actual = crc32(page, CHECKSUM_OFFSET + ZERO_CHECKSUM.length, page.length, withZeros);
  return actual === new ByteCursor(page, 'Ogg page', 'little-endian').skip(CHECKSUM_OFFSET).uint32();
}
