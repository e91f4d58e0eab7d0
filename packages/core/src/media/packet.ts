// What a file type hands to a codec. Here a "frame" is always one decoded sample of every channel.

import type { AudioFormat } from '../format/audio-format.js';
import type { Steps } from '../steps/steps.js';

/**
 * Compressed audio that one encoder produced from start to end. A file that was joined from several files has one track
 * for each part. Frames are numbered from the track's first audible frame, so the frames of the encoder's delay have
 * negative numbers.
 */
export interface PacketTrack {
  /** The track's format. Its encoding names the codec, and its rate and channels are those of the decoded audio. */
  readonly format: AudioFormat;
  /** The set-up data, which the decoder needs before the first packet, such as the three headers of Vorbis. */
  readonly setup: readonly Uint8Array[];
  /** How many decoded frames at the start are not part of the audio. The default is 0. */
  readonly delayFrames?: number;
  /**
   * How many decoded frames at the end are not part of the audio. This field is used only by a PacketStream of known
   * length that has no reader of its own. A reader reports padding in its packets instead.
   */
  readonly paddingFrames?: number;
  /**
   * The position of the track's frame 0 in the whole stream. The default is the end of the previous track, but that
   * default can't be used after a jump.
   */
  readonly startFrame?: number;
  /** The offset at which the track starts in its file, for error messages. */
  readonly byteOffset?: number;
}

/** A piece of compressed audio that a codec decodes as a unit, such as one MP3 frame. */
export interface Packet {
  /** The compressed audio. A packet with no bytes isn't decoded: it only announces its `track` or its `resumeFrame`. */
  readonly bytes: Uint8Array;
  /**
   * The packet's track. Use the same object for all packets of a track, because a different object starts a new
   * decoder.
   */
  readonly track: PacketTrack;
  /**
   * How many frames the packet decodes to, including delay and padding. An encoder must set it, and a file reader may.
   */
  readonly frameCount?: number;
  /** How many frames at the end of the packet are padding. */
  readonly paddingFrames?: number;
  /**
   * The frame of the track at which padding starts. It is for file types that store this position in place of
   * `paddingFrames`.
   */
  readonly endFrame?: number;
  /**
   * Set this only on the first packet after a jump or after lost packets, to say where in the track the audio resumes.
   * The decoder is reset, and the first frame that it then produces gets this number. Frames that overlap earlier ones
   * are dropped, and a gap is filled with up to 2^21 frames of silence.
   */
  readonly resumeFrame?: number;
  /**
   * Set this with `resumeFrame` if that position may be wrong. No silence is then inserted, and the track's later
   * positions shift.
   */
  readonly hasDoubtfulTime?: boolean;
  /** Set this if invalid bytes came just before the packet, so that packets may be missing. The decoder isn't reset. */
  readonly followsJunk?: boolean;
}

/**
 * Reads the packets of a stream in order.
 *
 * A `Sync` call may fail at any wait, and the caller may then try again. So a method must not change its state before a
 * wait in a way that prevents it from being called again.
 */
export interface PacketReader {
  /**
   * The number of audible frames in all tracks, or `NOT_SPECIFIED`. The decoded stream ends after this many frames at
   * the latest. The length of a track with another sample rate is converted to the first track's rate, and rounded to
   * the nearest frame.
   */
  readonly frameLength: number;
  /**
   * Set this if `frameLength` comes from a header and can't be checked. If more packets follow that length, the decoded
   * stream continues, and its length becomes `NOT_SPECIFIED`.
   */
  readonly isLengthClaimed?: boolean;
  /**
   * Returns the next packet and any later ones that are already available, or null at the end. The packets are valid
   * until the next call of any method.
   * @param wantedFrames - how many frames the caller wants. It is only a hint.
   */
  read(wantedFrames: number): Steps<readonly Packet[] | null>;
  /**
   * Jumps forwards to a packet at or before `frame`, which is counted in the whole stream, and sets that packet's
   * `resumeFrame`. If there is no such packet ahead, it returns false and doesn't move.
   */
  skipTo?(frame: number): Steps<boolean>;
  /**
   * Goes back to the first packet. If you implement it, the decoded stream supports `mark` and `reset` with no read
   * limit.
   */
  rewind?(): void;
}
