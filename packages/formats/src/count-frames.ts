import { breathe, type Packet, type PacketReader, type PacketTrack, type Steps } from '@sampled/core';
import { atFirstRate } from './joined-length.js';

/**
 * Reads all the packets, each of which states its `frameCount`, and gives the length that they decode to: without delays
 * and padding, and at the first track's rate. It is -1 if a track can't be brought to that rate.
 */
export function* countFrames(reader: PacketReader, onPacket?: (packet: Packet) => void): Steps<number> {
  let track: PacketTrack | undefined;
  let [firstRate, framesBefore, framesInTrack] = [0, 0, 0];
  const total = (): number =>
    framesBefore + (track ? atFirstRate(Math.max(0, framesInTrack), track.format.getSampleRate(), firstRate) : 0);

  for (let packets; (packets = yield* reader.read(Infinity));) {
    for (const packet of packets) {
      if (packet.track !== track) {
        framesBefore = total();
        track = packet.track;
        firstRate ||= track.format.getSampleRate();
        framesInTrack = -(track.delayFrames ?? 0);
      }
      framesInTrack += (packet.frameCount ?? 0) - (packet.paddingFrames ?? 0);
      onPacket?.(packet);
    }
    yield* breathe();
  }
  return Number.isNaN(total()) ? -1 : total();
}
