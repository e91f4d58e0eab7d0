// RFC 3533, section 5: packets out of the segments of pages.

import { asUint8Array } from '@sampled/core';
import { joinBytes } from '@sampled/toolkit/streams';
import { FULL_SEGMENT, type Page } from './page.js';

/** Room for 255 channels of Vorbis or Opus at their highest rates, and for the largest FLAC frame stored verbatim. */
export const MAX_PACKET_BYTES = 2 ** 22;

/** As much of one packet as lies on one page. */
export interface Fragment {
  bytes: Uint8Array;
  endsPacket: boolean;
}

export function fragmentsOf({ lacing, body }: Page): Fragment[] {
  const fragments: Fragment[] = [];
  for (let segment = 0, start = 0, end = 0; segment < lacing.length; segment++) {
    end += lacing[segment];
    const endsPacket = lacing[segment] < FULL_SEGMENT;
    if (!endsPacket && segment < lacing.length - 1) continue;
    fragments.push({ bytes: body.subarray(start, end), endsPacket });
    start = end;
  }
  return fragments;
}

/** Whether some packet both starts and ends on the page. */
export function holdsWholePacket({ lacing, isContinued }: Page): boolean {
  return lacing.filter((size) => size < FULL_SEGMENT).length > (isContinued ? 1 : 0);
}

/** Joins fragments into packets. */
export class PacketAssembler {
  #parts: Uint8Array[] = [];
  #byteCount = 0;

  /** Whether it holds the start of a packet. */
  get isInsidePacket(): boolean {
    return this.#byteCount > 0;
  }

  /** The packet that this fragment completes, if any. One that is absurdly long comes out empty. */
  add({ bytes, endsPacket }: Fragment): Uint8Array | null {
    if (endsPacket && !this.isInsidePacket) return bytes;
    this.#byteCount += bytes.length;
    if (this.#byteCount <= MAX_PACKET_BYTES) this.#parts.push(bytes.slice());
    else this.#parts = [];
    if (!endsPacket) return null;

    const packet = asUint8Array(joinBytes(this.#parts));
    this.clear();
    return packet;
  }

  clear(): void {
    this.#parts = [];
    this.#byteCount = 0;
  }
}
