import {
  AudioFileInput,
  type AudioInputStream,
  AudioSystem,
  breathe,
  type InputStream,
  type Packet,
  type PacketReader,
  PacketStream,
  type PacketTrack,
  type Steps,
  toPcm,
} from '@sampled/core';
import { joinBytes } from '../bytes.js';
import { TestSource } from '../test-source.js';
import { isDecodable } from './reading.js';
import { assume, ensure } from './verdicts.js';

const MOST_READS = 2 ** 20;

/** The reader of a stream's packets. A case whose stream has none isn't counted. */
export function packetsOf(stream: AudioInputStream): PacketReader {
  const packetStream =
    stream instanceof PacketStream ? stream : new PacketStream(stream, { format: stream.getFormat(), setup: [] }, -1);
  const reader = packetStream.openPackets();
  assume(reader);
  return reader;
}

/** Copies of the packets that are left, or of those from the first `mostReads` reads. */
export function* readPackets(reader: PacketReader, mostReads = Infinity): Steps<Packet[]> {
  const all: Packet[] = [];
  for (let readCount = 0; readCount < mostReads; readCount++) {
    const packets = yield* reader.read(4096);
    if (!packets) break;
    ensure(readCount < MOST_READS, `Its packets don't end: it has been read ${readCount} times`);
    // Only the public fields, since anything else may refer to memory that is reused.
    for (const packet of packets) {
      const { bytes, track, frameCount, paddingFrames, endFrame, resumeFrame, hasDoubtfulTime, followsJunk } = packet;
      const times = { frameCount, paddingFrames, endFrame, resumeFrame, hasDoubtfulTime };
      all.push({ bytes: bytes.slice(), track, followsJunk, ...times });
    }
    yield* breathe();
  }
  return all;
}

/** The packets that hold audio, as opposed to those that only announce something. */
export function withAudio(packets: readonly Packet[]): Packet[] {
  return packets.filter(({ bytes }) => bytes.length > 0);
}

/** The bytes of packets, one after another. */
export function bytesOf(packets: readonly Packet[]): Uint8Array {
  return joinBytes(packets.map(({ bytes }) => bytes));
}

/** A file type for any packets: it has their sizes and times in memory, and takes their bytes from `source`. */
export function replay(source: InputStream, track: PacketTrack, packets: readonly Packet[]): PacketStream {
  const input = new AudioFileInput(source);
  return new PacketStream(input, track, AudioSystem.NOT_SPECIFIED, () => {
    let index = 0;
    const seek = input.getExtent()?.seek;
    const rewind = (): void => {
      seek?.(0);
      index = 0;
    };
    return {
      frameLength: AudioSystem.NOT_SPECIFIED,
      rewind: seek && rewind,
      *read() {
        if (index === packets.length) return null;
        const byteCount = packets[index].bytes.length;
        const bytes = yield* input.peek(byteCount);
        if (bytes.length < byteCount) return null;
        input.consume(byteCount);
        return [{ ...packets[index++], bytes }];
      },
    };
  });
}

/** The packets as the registered decoders play them, with no stated length that could cut them short. */
export function decodePackets(track: PacketTrack, packets: readonly Packet[]): AudioInputStream {
  assume(isDecodable(track.format));
  return toPcm(replay(new TestSource(bytesOf(packets)), track, packets));
}
