// RFC 3533, section 6: lays packets into pages.

import { ByteBuilder, crc32 } from '@sampled/toolkit';
import { CHECKSUM_OFFSET, FLAG, FULL_SEGMENT, PAGE_START } from './page.js';

const MAX_SEGMENTS = 255;
/** The granule position of a page on which no packet ends. */
const NO_GRANULE = -1;

/** A packet, and the codec's clock at its end. */
export interface TimedPacket {
  readonly bytes: Uint8Array;
  readonly granule: number;
}

/** Builds the pages of one logical stream, in order. */
export class PageBuilder {
  readonly #serial: number;
  #sequence = 0;
  #granule = 0;
  #isContinued = false;
  #lacing: number[] = [];
  readonly #body = new ByteBuilder();

  constructor(serial: number) {
    this.#serial = serial;
  }

  /** As many pages as the packets need, and at least one. The next packets will start a new page. */
  build(packets: readonly TimedPacket[], endsStream = false): Uint8Array {
    const pages = new ByteBuilder();
    for (const { bytes, granule } of packets) {
      // A packet whose size is a multiple of a full segment ends with an empty one.
      for (let offset = 0; offset <= bytes.length; offset += FULL_SEGMENT) {
        if (this.#lacing.length === MAX_SEGMENTS) pages.bytes(this.#endPage(false));
        const segment = bytes.subarray(offset, offset + FULL_SEGMENT);
        this.#lacing.push(segment.length);
        this.#body.bytes(segment);
      }
      this.#granule = granule;
    }
    return pages.bytes(this.#endPage(endsStream)).build();
  }

  #endPage(isLast: boolean): Uint8Array {
    const lacing = this.#lacing;
    const flags = (this.#isContinued ? FLAG.continued : 0) | (this.#sequence === 0 ? FLAG.first : 0);
    const hasGranule = isLast || lacing.some((size) => size < FULL_SEGMENT);
    const page = new ByteBuilder('little-endian')
      .code(PAGE_START)
      .uint8(flags | (isLast ? FLAG.last : 0))
      .uint64(hasGranule ? this.#granule : NO_GRANULE)
      .uint32(this.#serial)
      .uint32(this.#sequence++)
      .uint32(0)
      .uint8(lacing.length)
      .bytes(lacing)
      .bytes(this.#body.build())
      .build();
    new DataView(page.buffer).setUint32(CHECKSUM_OFFSET, crc32(page, 0, page.length), true);
    this.#isContinued = lacing.at(-1) === FULL_SEGMENT;
    this.#lacing = [];
    this.#body.clear();
    return page;
  }
}
