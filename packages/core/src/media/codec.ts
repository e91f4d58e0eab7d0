// What a codec does for one track.

import type { AudioFormat } from '../format/audio-format.js';
import type { Bytes } from '../lang/bytes.js';
import type { Packet, PacketTrack } from './packet.js';

/**
 * The facts that a decoder finds in a track's set-up data. A file reader asks for them when the file's own header omits
 * them or can't be trusted. {@link PacketDecoder.inspect} returns them.
 */
export interface CodecSetup {
  /** The track's real format: the encoding, the rate, the channels, and properties such as `channelMask`. */
  readonly format: AudioFormat;
  /** The encoder's delay in frames, if the set-up data contains it. */
  readonly delayFrames?: number;
  /** The largest number of frames that one packet decodes to. */
  readonly maxPacketFrames: number;
  /**
   * Returns how many frames a freshly reset decoder produces from these packets. Omit this method if every packet
   * produces `maxPacketFrames`. It must not throw: count a bad packet as the decoder would.
   */
  countFrames?(packets: readonly Uint8Array[]): number;
  /**
   * Returns whether the bit rate varies, judging by the first packets. It is used if the format has no `vbr` property.
   */
  isVariableRate?(packets: readonly Uint8Array[]): boolean;
}

/**
 * Decodes the packets of one track, in order. Its methods never wait. {@link PacketDecoder.createDecoder} makes one.
 */
export interface TrackDecoder {
  /**
   * Decodes a packet, and returns its samples, interleaved in the channel order of WAV. The next call may reuse the
   * array.
   *
   * The samples are floats, or the bytes of signed little-endian integers. An integer that has fewer bits than its
   * bytes can hold is stored in the most significant bits.
   * @param startFrame - the position of the first decoded frame in the track.
   * @param unwantedFrames - how many frames at the start the caller will drop. They may hold any values.
   * @throws IOException with the code `'malformed'`, if the packet is damaged and should not be replaced by silence.
   */
  decode(packet: Packet, startFrame: number, unwantedFrames: number): Float32Array | Bytes;
  /** Clears the state that earlier packets left. */
  reset?(): void;
  /**
   * Returns a function that restores the current state. A codec whose pre-roll is Infinity needs this method to support
   * `mark`.
   */
  saveState?(): () => void;
  /** Frees any resources that the garbage collector doesn't. */
  close?(): void;
}

/**
 * Encodes one track. Its methods never wait, and the packets that they return are valid until the next call.
 * {@link PacketEncoder.createEncoder} makes one.
 */
export interface TrackEncoder {
  /**
   * The track that the packets belong to. `finish` may fill in the set-up data, for example with a checksum, but must
   * not change its size.
   */
  readonly track: PacketTrack;
  /** How many frames `encode` takes at a time. */
  readonly blockFrames: number;
  /**
   * Encodes `blockFrames` frames in the source format, or fewer in the last call, and returns the packets that are
   * ready. Each packet must have its `frameCount`, and its `paddingFrames` if it has padding.
   */
  encode(pcm: Uint8Array): readonly Packet[];
  /** Returns the packets that were held back. It is called when the audio has ended. */
  finish?(): readonly Packet[];
  /** Frees any resources that the garbage collector doesn't. */
  close?(): void;
}
