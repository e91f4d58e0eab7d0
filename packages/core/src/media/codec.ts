// What a codec does for one track.

import type { AudioFormat } from '../format/audio-format.js';
import type { Bytes } from '../lang/bytes.js';
import type { Packet, PacketTrack } from './packet.js';

/** What a codec's set-up data says. File types ask for it where their own headers are silent or can't be trusted. */
export interface CodecSetup {
  /** The track's real format: the encoding, the rate, the channels, and properties such as `channelMask`. */
  readonly format: AudioFormat;
  /** The encoder's delay, where the set-up data states it. */
  readonly delayFrames?: number;
  /** The most frames that one packet decodes to. */
  readonly maxPacketFrames: number;
  /**
   * How many frames a newly reset decoder makes of these packets. Leave it out if each makes `maxPacketFrames`.
   * It never throws: a bad packet counts as the decoder would count it.
   */
  countFrames?(packets: readonly Uint8Array[]): number;
  /** Whether the bit rate varies, going by the first packets, where the format has no property `vbr`. */
  isVariableRate?(packets: readonly Uint8Array[]): boolean;
}

/** Decodes the packets of one track, in order. It never waits. */
export interface TrackDecoder {
  /**
   * A packet's samples, interleaved in WAV's channel order, in an array that the next call may reuse. They are floats,
   * or the bytes of signed little-endian integers that lie at the top of their bytes.
   * @param startFrame - the track's frame of the first of them.
   * @param unwantedFrames - how many frames at the start will be dropped. These may hold anything.
   * @throws IOException with the code `'malformed'`, if the packet is damaged and silence would be a wrong answer.
   */
  decode(packet: Packet, startFrame: number, unwantedFrames: number): Float32Array | Bytes;
  /** Forgets the packets so far. */
  reset?(): void;
  /** Returns a function that brings back the present state. A codec whose pre-roll is Infinity needs it for `mark`. */
  saveState?(): () => void;
  /** Frees what the garbage collector doesn't. */
  close?(): void;
}

/** Encodes one track. It never waits, and its packets are valid until its next call. */
export interface TrackEncoder {
  /** The track of its packets. `finish` may complete the set-up data, as with a checksum, without changing its size. */
  readonly track: PacketTrack;
  /** How many frames `encode` takes at a time. */
  readonly blockFrames: number;
  /**
   * Takes `blockFrames` frames in the source format, or fewer the last time, and gives the packets that are ready.
   * Each states its `frameCount`, and its `paddingFrames` if it has any.
   */
  encode(pcm: Uint8Array): readonly Packet[];
  /** Gives the packets that were held back, once the audio has ended. */
  finish?(): readonly Packet[];
  /** Frees what the garbage collector doesn't. */
  close?(): void;
}
