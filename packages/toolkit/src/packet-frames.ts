// How many frames packets decode to, found without decoding them.
import type { CodecSetup } from '@sampled/core';

/** Every codec's packet shows its length within this many bytes. */
export const PACKET_START_BYTES = 32;

/** What a newly reset decoder makes of these packets. */
export function framesIn(codec: CodecSetup, packets: readonly Uint8Array[]): number {
  return codec.countFrames?.(packets) ?? packets.length * codec.maxPacketFrames;
}
