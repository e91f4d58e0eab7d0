// The two ways to pass an encoder's packets on: as they are, or in groups such as Ogg's pages.
import type { AudioFileOutput, Packet, PacketReader, Steps } from '@sampled/core';
import type { EncodedAudio } from './packet-writer.js';

const GROUP_SECONDS = 1;
/** With the delays of an encoder and a resampler, live audio is then held for less than 100 ms. */
const LIVE_GROUP_SECONDS = 0.04;

/** Writes all the packets as they are, and returns the count of their frames, without the padding. */
export function* writePackets(
  reader: PacketReader,
  output: AudioFileOutput,
  onPacket?: (bytes: Uint8Array) => void,
): Steps<number> {
  let total = 0;
  for (let batch = yield* reader.read(Infinity); batch; batch = yield* reader.read(Infinity)) {
    for (const { bytes, frameCount = 0, paddingFrames = 0 } of batch) {
      onPacket?.(bytes);
      yield* output.writeBytes(bytes);
      total += frameCount - paddingFrames;
    }
  }
  return total;
}

/** Packets that follow one another, such as those of one Ogg page. */
export interface PacketGroup {
  readonly packets: readonly Required<Pick<Packet, 'bytes' | 'frameCount' | 'paddingFrames'>>[];
  /** The decoded frames before it, the encoder's delay included. */
  readonly startFrame: number;
  /** The last group has no packets if live audio has ended just where a group did. */
  readonly isLast: boolean;
}

/** Passes on all the packets in groups of a second, or less for live audio. Returns the count of audible frames. */
export function* writeInGroups(
  { track, reader, isLive }: EncodedAudio,
  writeGroup: (group: PacketGroup) => Steps<void>,
): Steps<number> {
  const groupFrames = track.format.getSampleRate() * (isLive ? LIVE_GROUP_SECONDS : GROUP_SECONDS);
  let packets: PacketGroup['packets'][number][] = [];
  let startFrame = 0;
  let endFrame = 0;
  function* endFullGroup(): Steps<void> {
    // Padding ends the audio, and Ogg can state it only in the last group.
    if (endFrame - startFrame < groupFrames || packets.at(-1)!.paddingFrames > 0) return;
    yield* writeGroup({ packets, startFrame, isLast: false });
    packets = [];
    startFrame = endFrame;
  }
  for (let batch = yield* reader.read(Infinity); batch; batch = yield* reader.read(Infinity)) {
    for (const { bytes, frameCount = 0, paddingFrames = 0 } of batch) {
      yield* endFullGroup();
      packets.push({ bytes: bytes.slice(), frameCount, paddingFrames });
      endFrame += frameCount - paddingFrames;
    }
    if (isLive) yield* endFullGroup();
  }
  yield* writeGroup({ packets, startFrame, isLast: true });
  return endFrame - (track.delayFrames ?? 0);
}
