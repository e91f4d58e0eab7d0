// A FLAC frame doesn't state its size: only decoding it shows where it ends. So the native file type is given a parser
// by whoever sets it up, and passes the result on with the packet, so that no frame is decoded twice.

import type { Packet } from '@sampled/core';
import type { Flaw, FrameHeader } from './frame-header.js';
import type { AudioShape } from './stream-info.js';

/** An intact frame. */
export interface Frame {
  kind: 'frame';
  header: FrameHeader;
  byteCount: number;
  /** Its samples: interleaved, signed, little-endian, at the bottom of their bytes. Valid until its parser is next used. */
  pcm: Uint8Array;
}

/** Reads frames from memory. Frames are independent, so they may come in any order. */
export interface FrameParser {
  readonly shape: AudioShape;
  /** The frame at the start of `bytes`. */
  parse(bytes: Uint8Array): Frame | Flaw;
}

export type FrameParserClass = new (shape: AudioShape) => FrameParser;

/** A packet that may have been parsed already. */
export interface FlacPacket extends Packet {
  readonly frame?: Frame;
}
