import type { CodecSetup } from '@sampled/core';
import type { Durations } from './runs.js';
import type { Track } from './track.js';
import { ticksToFrames } from './trim.js';

/** Every codec tells the length of a packet from its first bytes. */
const HEAD_BYTES = 32;

/** Counts the frames that packets decode to. The file's durations won't do, since recorders take them from a clock. */
export class PacketClock {
  /** The frames of all packets so far. */
  frameCount = 0;
  readonly #codec: CodecSetup;
  #previous: Uint8Array[] = [];

  constructor(codec: CodecSetup) {
    this.#codec = codec;
  }

  /** Returns the packet's frames. In Vorbis they depend on the packet before. */
  add(packet: Uint8Array): number {
    const codec = this.#codec;
    let frames = codec.maxPacketFrames;
    if (codec.countFrames) {
      frames = codec.countFrames([...this.#previous, packet]) - codec.countFrames(this.#previous);
      this.#previous = [packet.slice(0, HEAD_BYTES)];
    }
    this.frameCount += frames;
    return frames;
  }
}

/** What a newly reset decoder makes of one packet. */
export function framesAlone(codec: CodecSetup, packet: Uint8Array): number {
  return codec.countFrames?.([packet]) ?? codec.maxPacketFrames;
}

/** Whether the durations say that all packets but the last have that many frames. */
export function isSteady(durations: Durations, packetFrames: number, track: Track, sampleRate: number): boolean {
  return (
    durations.isEven && (durations.count === 1 || ticksToFrames(durations.first, track, sampleRate) === packetFrames)
  );
}

/** How many frames of a track's last packet are no padding. A writer says so by giving it a shorter duration. */
export function framesKeptOfLast(durations: Durations, packetFrames: number, track: Track, sampleRate: number): number {
  const stated = isSteady(durations, packetFrames, track, sampleRate)
    ? ticksToFrames(durations.last, track, sampleRate)
    : 0;
  return Math.min(packetFrames, stated || Infinity);
}
