export type { CodecSetup, TrackDecoder, TrackEncoder } from './codec.js';
export type { Packet, PacketReader, PacketTrack } from './packet.js';
export { PacketStream } from './packet-stream.js';
