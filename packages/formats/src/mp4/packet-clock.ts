import type { CodecSetup } from '@sampled/core';
import { PACKET_START_BYTES } from '@sampled/toolkit';
import type { Durations } from './runs.js';
import type { Track } from './track.js';
import { ticksToFrames } from './trim.js';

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
      this.#previous = [packet.slice(0, PACKET_START_BYTES)];
    }
    this.frameCount += frames;
    return frames;
  }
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
