// What a file type hands to a codec. Here a "frame" is always one decoded sample of every channel.

import type { AudioFormat } from '../format/audio-format.js';
import type { Steps } from '../steps/steps.js';

/**
 * Compressed audio from one run of an encoder. A file that was joined from several has a track for each part. A
 * track's frames are numbered from its first audible one, so those of its delay are negative.
 */
export interface PacketTrack {
  /** The codec, as the encoding, with the rate and channels that it decodes to. */
  readonly format: AudioFormat;
  /** What the decoder needs before the first packet, such as the three headers of Vorbis. */
  readonly setup: readonly Uint8Array[];
  /** How many decoded frames at the start are not part of the audio. The default is 0. */
  readonly delayFrames?: number;
  /**
   * How many decoded frames at the end are not part of the audio. It counts only in a PacketStream of known length that
   * has no reader of its own. A reader states padding in its packets.
   */
  readonly paddingFrames?: number;
  /** Where its frame 0 lies in the whole stream. The default is the end of the track before, which a jump can't use. */
  readonly startFrame?: number;
  /** Where it starts in its file, for error messages. */
  readonly byteOffset?: number;
}

/** The unit in which a codec stores audio. */
export interface Packet {
  /** The coded audio. A packet with no bytes isn't decoded: it only announces its `track` or its `resumeFrame`. */
  readonly bytes: Uint8Array;
  /** The same object for all packets of a track. Another object starts a new decoder. */
  readonly track: PacketTrack;
  /** How many frames it decodes to, delay and padding included. An encoder states it, and a file type may. */
  readonly frameCount?: number;
  /** How many frames at its end are padding. */
  readonly paddingFrames?: number;
  /** The track's frame at which padding starts, for file types that state that in place of `paddingFrames`. */
  readonly endFrame?: number;
  /**
   * Only after a jump or a loss: the track's frame at which a newly reset decoder's output from this packet starts.
   * Frames that overlap those before are dropped, and missing ones become silence, up to 2^21 of them.
   */
  readonly resumeFrame?: number;
  /** Set with `resumeFrame` where that is not to be believed. No silence is put in, and the track's times shift. */
  readonly hasDoubtfulTime?: boolean;
  /** Set where junk came just before it, so that packets may or may not be missing. The decoder isn't reset. */
  readonly followsJunk?: boolean;
}

/**
 * One pass over the packets of a stream. A `Sync` call may fail at any wait, so each method changes its state only
 * when it can be called again.
 */
export interface PacketReader {
  /**
   * The audible frames of all its tracks, or NOT_SPECIFIED. The decoded stream ends there at the latest. A track of
   * another rate counts at the first track's, rounded to the nearest frame.
   */
  readonly frameLength: number;
  /**
   * Set where `frameLength` is a header's claim that the source gives no way to check. If packets follow that length,
   * the decoded stream goes on, and from then on states none.
   */
  readonly isLengthClaimed?: boolean;
  /**
   * The next packet and any that are at hand after it, or null at the end. They are valid until the next call of any
   * method.
   * @param wantedFrames - how much audio is being asked for. It is only a hint.
   */
  read(wantedFrames: number): Steps<readonly Packet[] | null>;
  /**
   * Jumps forwards to a packet at or before a frame of the whole stream, and gives that packet a `resumeFrame`.
   * Returns false, and stays where it is, if there is no such packet ahead.
   */
  skipTo?(frame: number): Steps<boolean>;
  /** Goes back to the first packet. With it the decoded stream has `mark` and `reset`, with no read limit. */
  rewind?(): void;
}
