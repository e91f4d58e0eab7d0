// What the Ogg layer asks of a codec.

import type { AudioFormat, Steps } from '@sampled/core';

/** A codec with its mapping into Ogg. Its first packet identifies it, and its second holds a Vorbis comment. */
export interface OggCodec {
  readonly name: string;
  readonly encodingName: string;
  /** How the first packet starts. */
  readonly signature: string;
  /** What precedes the comment block in the second packet. */
  readonly commentPrefixBytes: number;
  readonly headerCount: number;
  /**
   * Parses the header packets, all but the comment.
   * @throws UnsupportedAudioFileException if they break the codec's rules
   */
  open(headers: Uint8Array[]): Track;
}

/** What the headers say about the audio. */
export interface Track {
  readonly encoding: AudioFormat.Encoding;
  readonly sampleRate: number;
  readonly channels: number;
  /** Whether the channels are speakers in the order of Vorbis. */
  readonly hasSpeakerOrder: boolean;
  /** In bits a second, where the headers state it. */
  readonly bitrate: number | null;
  /** Decoded frames at the start that are not part of the audio. */
  readonly preSkipFrames: number;
  /** How far ahead of a position decoding must start for the samples there to be right. */
  readonly preRollFrames: number;
  readonly maxPacketFrames: number;
  /** Whether the bit rate varies, given the first audio packets. */
  isVariableRate(packets: Uint8Array[]): boolean;
  /** How many frames a newly reset decoder would make of these packets. */
  countFrames(packets: Uint8Array[]): number;
  createDecoder(): Steps<PacketDecoder>;
}

export interface PacketDecoder {
  /** The samples of the last packet, for each channel in the codec's order. */
  readonly output: readonly Float32Array[];
  /** Gives the count of frames now in `output`. Never throws: a bad packet gives silence or nothing. */
  decode(packet: Uint8Array): number;
  /** Forgets the packets so far. */
  reset(): void;
  close(): void;
}
